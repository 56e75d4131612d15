// The composed schema. Stages in this folder fill it in; everything after them only reads it.

import type { ConstArgumentNode, ConstValueNode } from "graphql";
import type { Span } from "../diagnostics/location.js";
import type { ScalarTypes } from "../project/config/config.js";
import type { Module } from "../project/modules.js";
import type { TypeReference } from "../project/type-reference.js";

/** A value as it was written. */
export type Literal = ConstValueNode;
export type Operation = "query" | "mutation" | "subscription";
export type TypeKind = "object" | "interface" | "union" | "enum" | "input" | "scalar";

/** A mention of a type. Once cores are resolved, `name` is the public one. */
export interface TypeMention {
  name: string;
  /** Set if the SDL has a core's own name here, such as `UserCore` for `User`. */
  writtenName?: string;
  readonly span: Span;
}

export interface TypeRef extends TypeMention {
  /** One entry for each list from the outside in, then one for the named type: `[Int!]` is `[false, true]`. */
  readonly nonNull: readonly boolean[];
}

/** An entry of `implements` or of a union, and the module that wrote it. */
export interface TypeLink extends TypeMention {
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
  /** The type in the SDL, if a feature has replaced it with another. */
  readonly writtenType?: TypeRef;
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
  interfaces: TypeLink[];
  /** A union's members, or the object types that implement an interface. */
  members: TypeLink[];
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
export interface Declaration extends SchemaType, Pick<TypeMention, "writtenName"> {
  /** Set on a definition that was reported as one too many. What it repeats or contradicts is no news. */
  isDuplicate?: boolean;
  readonly isExtension: boolean;
  /** Each mention of a type inside it. */
  readonly mentions: readonly TypeMention[];
}

export interface DirectiveDefinition extends Element {
  readonly args: readonly InputValue[];
  readonly repeatable: boolean;
  readonly locations: readonly string[];
  readonly mentions: readonly TypeMention[];
}

/** One `schema` or `extend schema` block, or all of them together. */
export interface SchemaBlock extends Element {
  readonly isExtension: boolean;
  readonly operations: readonly (TypeMention & { readonly operation: Operation })[];
}

export interface Scalar extends ScalarTypes {
  /** The export of graphql-scalars that serves unless the owner supplies its own. */
  readonly implementation?: string | undefined;
}

/** What the modules wrote, in the model's terms but not yet merged. */
export interface Declarations {
  readonly types: Declaration[];
  readonly directives: DirectiveDefinition[];
  readonly schemaBlocks: SchemaBlock[];
}

/** A type's declarations: the defining one first, then the rest of the owner's, then the other modules' by name. */
export type TypeParts = readonly [Declaration, ...Declaration[]];

export interface MergedTypes {
  readonly types: Map<string, SchemaType>;
  readonly parts: ReadonlyMap<SchemaType, TypeParts>;
  /** Extensions of types that nobody defines. */
  readonly orphans: readonly Declaration[];
}

export type Restrictable = Element | TypeLink | DirectiveUse;

/** The audiences of everything that `@audience` limits. Whatever is absent is for all. */
export type AudienceRestrictions = ReadonlyMap<Restrictable, readonly string[]>;
