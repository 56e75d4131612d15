import { basename, dirname, extname, join } from "node:path";
import type { Module } from "../project/modules.js";
import type { Project } from "../project/project.js";
import type { ErrorModel } from "./errors.js";
import type {
  AudienceRestrictions,
  DirectiveDefinition,
  Operation,
  Scalar,
  SchemaBlock,
  SchemaType,
  TypeMention,
} from "./schema.js";

/** What features have worked out. Each feature declares its own key, in its own folder, with `declare module`. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be extended from other files
export interface FeatureData {}

/** The composed schema, or the part of it that one audience sees. */
export interface Composition extends Omit<ErrorModel, "mentions"> {
  readonly project: Project;
  /** The modules that declare anything, by name. */
  readonly modules: readonly Module[];
  /** By public name and in its order, hidden types included. A built-in scalar is here only if a module defines it. */
  readonly types: ReadonlyMap<string, SchemaType>;
  /** The custom scalars that have a TypeScript type. */
  readonly scalars: ReadonlyMap<string, Scalar>;
  readonly directives: ReadonlyMap<string, DirectiveDefinition>;
  /** Absent if no module wrote one. */
  readonly schemaBlock: SchemaBlock | undefined;
  readonly roots: ReadonlyMap<Operation, TypeMention>;
  /** In terms of the whole schema, also in a view. */
  readonly restrictions: AudienceRestrictions;
  /** The markers that any module uses, so that the work for the others can be skipped. */
  readonly usedMarkers: ReadonlySet<string>;
  readonly featureData: Partial<FeatureData>;
  /** Set if this is one audience's view. */
  readonly audience: string | undefined;
  /** The schema as each of the config's audiences has it. */
  readonly audienceSchemas: ReadonlyMap<string, Composition>;
  /** What the lock file must hold: every number ever given out, by `Catalog.VALUE`. */
  readonly errorNumbers: ReadonlyMap<string, number>;
  /** For each module, the other modules whose types it uses or extends. */
  readonly usedModules: ReadonlyMap<Module, ReadonlySet<Module>>;
}

/** `schema.graphql` for the audience `staff` is `schema.staff.graphql`. */
export function pathForAudience(path: string, audience: string | undefined): string {
  const extension = extname(path);
  return audience === undefined ? path : join(dirname(path), `${basename(path, extension)}.${audience}${extension}`);
}
