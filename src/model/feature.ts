import type { Diagnostics } from "../diagnostics/collector.js";
import type { Reader } from "../project/files/reader.js";
import type { Package } from "../project/packages.js";
import type { Project, ProjectHooks } from "../project/project.js";
import type { Wiring } from "../runtime/schema/wiring.js";
import type { Composition, FeatureData } from "./composition.js";
import type { Declarations, Field, MergedTypes } from "./schema.js";

/** What the modules declared, before the types are merged. */
export interface DeclaredSchema {
  readonly project: Project;
  /** `expand` may add types to these, and replace types in them. */
  readonly declarations: Declarations;
  readonly roots: Composition["roots"];
  readonly schemaBlock: Composition["schemaBlock"];
}

/** What a feature adds to the generated `server` file. */
export interface ServerFileAdditions {
  /** Type declarations that the options refer to, by the type's name. */
  readonly types?: Readonly<Record<string, string>>;
  /** Lines for the type of `createSchema`'s options. They may refer to the type `Context`. */
  readonly options?: readonly string[];
  readonly wiring?: Partial<Wiring>;
  /** Plain data for `assembleSchema`'s last argument. Each entry becomes a constant of the same name. */
  readonly extras?: Readonly<Record<string, unknown>>;
  /** An export of gqlx/runtime that makes a `SchemaPlugin`, and the plain data to call it with. */
  readonly plugin?: { readonly name: string; readonly wiring: object };
  /** The interfaces whose renamed properties the runtime reads. Normally it needs only those of object types. */
  readonly interfacesWithProperties?: readonly string[];
}

/** A server that runs some of the modules. */
export interface PartialServer {
  /** The file that exports its `createSchema`. */
  readonly path: string;
  readonly package: Package | undefined;
  readonly schema: Composition;
  readonly additions: ServerFileAdditions;
}

/** What a feature adds to the generated output. */
export interface Contribution {
  /** Files of its own, by absolute path. */
  readonly files?: readonly { readonly path: string; readonly bytes: Buffer }[];
  /** Planned paths that another tool used to write. A build overwrites them although they lack gqlx's header. */
  readonly takenOverPaths?: readonly string[];
  readonly server?: ServerFileAdditions;
  /** These take the place of the project's one server. */
  readonly partialServers?: readonly PartialServer[];
  /** Fields that only some callers may read. They are left out of error details, which any caller can get. */
  readonly guardedFields?: readonly Field[];
}

/**
 * An optional part of gqlx, as hooks in the order that a build calls them. What a hook returns is added to
 * `Composition.featureData`. Add a hook together with the first feature that needs it.
 */
export interface Feature extends ProjectHooks {
  /** The feature is skipped unless the project uses one of these. A feature that the config turns on has none. */
  readonly markers?: readonly string[];
  /** Those of its markers that only the module which owns a type may put on that type. */
  readonly ownerOnlyMarkers?: readonly string[];
  /** Runs before the merge, to add or replace declarations. */
  expand?(declared: DeclaredSchema, diagnostics: Diagnostics): Partial<FeatureData>;
  /** Runs after the merge and before the rules, so the schema may still be invalid. */
  read?(
    merged: MergedTypes,
    diagnostics: Diagnostics,
    expanded: Pick<Composition, "project" | "featureData">,
  ): Partial<FeatureData>;
  /**
   * Converts the whole schema's data for one audience. Without this hook, each audience shares the whole schema's data.
   * `visibleFields` maps each field that the audience sees to its copy in the audience's schema.
   */
  forAudience?(whole: Composition, visibleFields: ReadonlyMap<Field, Field>): Partial<FeatureData>;
  /** Runs on a valid schema: first on the whole schema, then on each audience's. */
  finish?(composition: Composition, diagnostics: Diagnostics): Partial<FeatureData>;
  /** Runs on a valid schema, if files are to be generated. It reads the other files that `emit` depends on. */
  readFiles?(composition: Composition, reader: Reader): Partial<FeatureData>;
  emit?(composition: Composition, diagnostics: Diagnostics): Contribution;
}

export function featuresInUse(features: readonly Feature[], usedMarkers: ReadonlySet<string>): Feature[] {
  return features.filter(({ markers }) => markers?.some((marker) => usedMarkers.has(marker)) ?? true);
}

/** Calls one hook of each feature, and returns the data with everything that those calls added. */
export function addFeatureData(
  data: Partial<FeatureData>,
  features: readonly Feature[],
  callHook: (feature: Feature) => Partial<FeatureData> | undefined,
): Partial<FeatureData> {
  let all = data;
  for (const feature of features) all = { ...all, ...callHook(feature) };
  return all;
}
