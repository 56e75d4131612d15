// The composed schema. Stages in this folder fill it in; everything after them only reads it.

import type { ConstArgumentNode, ConstValueNode } from "graphql";
import type { Span } from "../diagnostics/place.js";
import type { Module } from "../project/modules.js";
import type { Project } from "../project/project.js";
import type { TypeReference } from "../project/type-reference.js";
import type { Limits } from "./access/limits.js";
import type { Scopes } from "./access/scopes.js";
import type { ErrorModel } from "./errors/model.js";
import type { Route } from "./http/model.js";
import type { Paging } from "./paging/model.js";
import type { Scalar } from "./scalars.js";

/** A value as it was written. */
export type Literal = ConstValueNode;
export type Operation = "query" | "mutation" | "subscription";
export type TypeKind = "object" | "interface" | "union" | "enum" | "input" | "scalar";

/** A mention of a type. Once cores are resolved, `name` is the public one. */
export interface TypeName {
  name: string;
  readonly span: Span;
}

export interface TypeRef extends TypeName {
  /** One entry for each list from the outside in, then one for the named type: `[Int!]` is `[false, true]`. */
  readonly nonNull: readonly boolean[];
}

/** An entry of `implements` or of a union, and the module that wrote it. */
export interface Link extends TypeName {
  readonly module: Module;
}

export interface DirectiveUse {
  /** For a marker, the name without `gqlx_`. */
  readonly name: string;
  readonly args: readonly ConstArgumentNode[];
  readonly span: Span;
  readonly module: Module;
}

/** What everything that SDL declares has in common. */
export interface Element {
  name: string;
  /** The name's place. */
  readonly span: Span;
  /** The owner. For a root type, which has none, the first module that mentions it. */
  readonly module: Module;
  description: string | undefined;
  /** The uses that reach the composed schema. */
  directives: readonly DirectiveUse[];
  markers: readonly DirectiveUse[];
}

export type EnumValue = Element;

/** An argument or an input field. */
export interface InputValue extends Element {
  readonly type: TypeRef;
  readonly defaultValue: Literal | undefined;
  /** The TypeScript property behind it. */
  property: string;
}

/** Whether the field's module must write a resolver. With `unless-model` the compiler decides. */
export type ResolverNeed = "required" | "optional" | "unless-model" | "none";

export interface Field extends Element {
  readonly type: TypeRef;
  readonly args: readonly InputValue[];
  property: string;
  hidden: boolean;
  /** Whether the type's value holds it. */
  isData: boolean;
  resolver: ResolverNeed;
  /** On a derived field: the value may hold a function in its place, which runs only if a client asks. */
  isLazy?: boolean;
  /** On a derived field that several modules own. */
  takesNoResolver?: boolean;
  /** Set if `@inherit` brought it in. */
  readonly inheritedFrom: { readonly type: SchemaType; readonly field: Field } | undefined;
}

/** Every kind has one shape; the lists that a kind does not have are empty. */
export interface SchemaType extends Element {
  readonly kind: TypeKind;
  fields: Field[];
  inputFields: InputValue[];
  values: EnumValue[];
  interfaces: Link[];
  /** A union's members, or the object types that implement an interface. */
  members: Link[];
  /** The operation whose root it is. */
  root: Operation | undefined;
  isCore: boolean;
  /** The name that a core was defined under, if that is not the public one. */
  coreName: string | undefined;
  hidden: boolean;
  model: TypeReference | undefined;
  /** Whether the owner writes `__resolveType`. */
  resolveType: ResolverNeed;
  /** The other modules that define the same scalar, or need the same derived type. */
  coOwners: Module[];
}

/** One `type`, `extend type` or the like, as a module wrote it. */
export interface Declaration extends SchemaType {
  /** Set on a definition that was reported as one too many. What it repeats or contradicts is no news. */
  isRefused?: boolean;
  readonly isExtension: boolean;
  /** Each mention of a type inside it. */
  readonly mentions: readonly TypeName[];
}

export interface DirectiveDefinition extends Element {
  readonly args: readonly InputValue[];
  readonly repeatable: boolean;
  readonly locations: readonly string[];
  readonly mentions: readonly TypeName[];
}

/** One `schema` or `extend schema` block, or all of them together. */
export interface SchemaBlock extends Element {
  readonly isExtension: boolean;
  readonly operations: readonly (TypeName & { readonly operation: Operation })[];
}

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
  readonly roots: ReadonlyMap<Operation, TypeName>;
  readonly scopes: Scopes;
  /** By path, then method. A view has its own. */
  readonly routes: readonly Route[];
  /** In terms of the whole schema, also in a view. */
  readonly limits: Limits;
  /** Absent if no module uses `@paginate`, `@filterable` or `@sortable`. */
  readonly paging: Paging | undefined;
  /** Set if this is one audience's view. */
  readonly audience: string | undefined;
  /** The schema as each of the config's audiences has it. */
  readonly views: ReadonlyMap<string, Composition>;
  /** What the lock file must hold: every number ever given out, by `Catalog.VALUE`. */
  readonly numbers: ReadonlyMap<string, number>;
  /** For each module, the other modules whose types it uses or extends. */
  readonly uses: ReadonlyMap<Module, ReadonlySet<Module>>;
}
