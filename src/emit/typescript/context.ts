import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Composition } from "../../model/composition.js";
import type { Contribution, Feature } from "../../model/feature.js";
import { featuresInUse } from "../../model/feature.js";
import type { Field } from "../../model/schema.js";
import { OpenTypes } from "./open-types.js";
import { Specifiers } from "./specifiers.js";

/**
 * The parts of the composition that the emitters of a module's `types.ts` and `resolvers.ts` may read. The watcher
 * compares exactly these parts to decide which modules to emit again, so add any new part to `module-files-cache.ts`
 * too.
 */
export interface ModuleInputs extends Pick<Composition, "project" | "scalars" | "catalogs" | "throws" | "usedModules"> {
  /** Only lookup by name is allowed, so that the watcher can record which types a module used. */
  readonly types: Pick<Composition["types"], "get">;
}

/** What the emitters of the modules' `types.ts` and `resolvers.ts` share. */
export interface ModuleEmitContext {
  readonly composition: ModuleInputs;
  readonly specifiers: Specifiers;
  readonly openTypes: OpenTypes;
}

/** What all emitters of one build share. */
export interface EmitContext extends ModuleEmitContext {
  readonly composition: Composition;
  /** One for each feature that the project uses. */
  readonly contributions: readonly Contribution[];
  readonly guardedFields: ReadonlySet<Field>;
}

export function createEmitContext(
  composition: Composition,
  allFeatures: readonly Feature[],
  diagnostics: Diagnostics,
): EmitContext {
  const features = featuresInUse(allFeatures, composition.usedMarkers);
  const contributions = features.flatMap((feature) => feature.emit?.(composition, diagnostics) ?? []);
  return {
    composition,
    specifiers: new Specifiers(composition.project, diagnostics),
    openTypes: new OpenTypes(composition),
    contributions,
    guardedFields: new Set(contributions.flatMap(({ guardedFields = [] }) => guardedFields)),
  };
}
