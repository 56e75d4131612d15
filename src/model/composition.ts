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

/** The data that features have computed. Each feature adds its own key, in its own folder, with `declare module`. */
export interface FeatureData {
  readonly implicitDirectives: ImplicitDirectives;
}

/** Directives that a feature lets the project use without a definition. Unlike markers, their uses stay in the schema. */
export interface ImplicitDirectives {
  readonly directives: ReadonlyMap<string, DirectiveDefinition>;
  /** The types of their arguments. */
  readonly types: ReadonlyMap<string, SchemaType>;
  acceptsAnyUse(name: string): boolean;
  /** A better hint for an unknown directive, if the feature has one. */
  hintFor(name: string): string | undefined;
}

/** The composed schema, or the part of it that one audience sees. */
export interface Composition extends Omit<ErrorModel, "mentions"> {
  readonly project: Project;
  /** The modules that declare anything, sorted by name. */
  readonly modules: readonly Module[];
  /** Keyed and sorted by public name. It includes hidden types, and a built-in scalar only if a module defines it. */
  readonly types: ReadonlyMap<string, SchemaType>;
  /** The custom scalars that have a TypeScript type. */
  readonly scalars: ReadonlyMap<string, Scalar>;
  readonly directives: ReadonlyMap<string, DirectiveDefinition>;
  /** Undefined if no module has a `schema` block. */
  readonly schemaBlock: SchemaBlock | undefined;
  readonly roots: ReadonlyMap<Operation, TypeMention>;
  /** The keys are always elements of the whole schema, even in an audience's schema, whose elements are copies. */
  readonly restrictions: AudienceRestrictions;
  /** The markers that any module uses, so that the work for the others can be skipped. */
  readonly usedMarkers: ReadonlySet<string>;
  readonly featureData: Partial<FeatureData>;
  /** True for a subgraph of Federation, which needs no query root. */
  readonly isSubgraph: boolean;
  /** Set if this composition is one audience's schema. */
  readonly audience: string | undefined;
  /** The schema of each audience in the config. */
  readonly audienceSchemas: ReadonlyMap<string, Composition>;
  /** The contents of the next lock file: every error number ever assigned, by `Catalog.VALUE`. */
  readonly errorNumbers: ReadonlyMap<string, number>;
  /** For each module, the other modules whose types it uses or extends. */
  readonly usedModules: ReadonlyMap<Module, ReadonlySet<Module>>;
}

export { pathForAudience } from "../project/audience-paths.js";
