// The composed schema as plain data. The stages in compose/ fill it in, and all later code only reads it.

import type { ConstArgumentNode, ConstValueNode } from "graphql";
import type { Span } from "../diagnostics/location.js";
import type { ScalarTypes } from "../project/config/scalars.js";
import type { Module } from "../project/modules.js";
import type { UserType } from "../project/type-reference.js";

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
  /** The location of the name. */
  readonly span: Span;
  /** The owning module. A root type has no owner, so there it is the first module that declares the type. */
  readonly module: Module;
  description: string | undefined;
  /** The directives that appear in the composed schema. gqlx's own directives are in `markers`. */
  directives: readonly DirectiveUse[];
  markers: readonly DirectiveUse[];
}

export type EnumValue = Element;

/** An argument or an input field. */
export interface InputValue extends Element {
  readonly type: TypeRef;
  readonly defaultValue: Literal | undefined;
  /** The name of the TypeScript property that resolvers receive. */
  property: string;
}

/**
 * Whether a module must write a resolver. `unless-model` means that the resolver is required unless the type's model
 * provides the value, which only the TypeScript compiler can tell.
 */
export type ResolverNeed = "required" | "optional" | "unless-model" | "none";

/** A field in one of Federation's field sets. */
export interface SelectedField {
  readonly property: string;
  readonly type: TypeRef;
  /** True inside a fragment that applies only to some of the values. */
  readonly isConditional: boolean;
  readonly fields: readonly SelectedField[];
}

/** A type that other subgraphs can refer to. */
interface Entity {
  /** The keys by which a gateway can ask for it. */
  readonly keys: readonly (readonly SelectedField[])[];
  readonly resolveReference: ResolverNeed;
}

export interface Field extends Element {
  readonly type: TypeRef;
  /** The type in the SDL, if a feature has replaced it with another. */
  readonly writtenType?: TypeRef;
  readonly args: readonly InputValue[];
  property: string;
  hidden: boolean;
  /** True for a data field: one that is read from the parent value. */
  isData: boolean;
  resolver: ResolverNeed;
  /** Set on a generated field whose property may be a function, which runs only if a client selects the field. */
  isLazy?: boolean;
  /** Set on a field of a generated type that several modules own, so that none of them can supply a resolver. */
  takesNoResolver?: boolean;
  /** Set on a field whose value comes from another subgraph. */
  isExternal?: boolean;
  /** The fields that its resolver finds on the parent, in addition to the parent's own. */
  requires?: readonly SelectedField[];
  /** The fields that its result must have, in addition to the result's own. */
  provides?: readonly SelectedField[];
  /** Set if `@inherit` copied the field from an interface. */
  readonly inheritedFrom: { readonly type: SchemaType; readonly field: Field } | undefined;
}

/** All kinds of type share this shape. The lists that do not apply to a kind are empty. */
export interface SchemaType extends Element {
  readonly kind: TypeKind;
  fields: Field[];
  inputFields: InputValue[];
  values: EnumValue[];
  interfaces: TypeLink[];
  /** A union's members, or the object types that implement an interface. */
  members: TypeLink[];
  /** For an object type: its visible interfaces, and the unions of its own module that list it. */
  memberOf: readonly string[];
  /** Set if this is the root type of an operation. */
  root: Operation | undefined;
  isCore: boolean;
  /** The name that a core was defined under, if that is not the public one. */
  coreName: string | undefined;
  /** If there is a `coreName`: the name that each of the type's declarations was written with. Only for messages. */
  writtenNames: readonly { readonly name: string; readonly span: Span }[];
  hidden: boolean;
  model: UserType | undefined;
  /** Whether the owner writes `__resolveType`. */
  resolveType: ResolverNeed;
  /** The other modules that define the same scalar, or need the same generated type. */
  coOwners: Module[];
  /** The co-owners of a scalar that need an implementation of their own, because they run in other subgraphs. */
  implementedBy?: readonly Module[];
  entity?: Entity;
  /** Set if the project only extends the type, and another subgraph defines it. */
  readonly isBaseElsewhere?: boolean;
}

/** One `type`, `extend type` or the like, as a module wrote it. */
export interface Declaration extends SchemaType, Pick<TypeMention, "writtenName"> {
  /** True once this definition has been reported as a duplicate. Later checks skip it, to avoid follow-up errors. */
  isDuplicate?: boolean;
  readonly isExtension: boolean;
  /** Every mention of a type inside this declaration. */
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
  /** The export of graphql-scalars that is used unless the owner supplies its own implementation. */
  readonly implementation?: string | undefined;
}

/** What the modules wrote, in the model's terms but not yet merged. */
export interface Declarations {
  readonly types: Declaration[];
  readonly directives: DirectiveDefinition[];
  readonly schemaBlocks: SchemaBlock[];
}

/** A type's declarations: the definition, then the owner's other ones, then the rest in order of module name. */
export type TypeParts = readonly [Declaration, ...Declaration[]];

export interface MergedTypes {
  readonly types: Map<string, SchemaType>;
  readonly parts: ReadonlyMap<SchemaType, TypeParts>;
  /** Extensions of types that no module defines. */
  readonly orphanExtensions: readonly Declaration[];
}

export type Restrictable = Element | TypeLink | DirectiveUse;

/** The audiences of everything that `@audience` restricts. Anything that is not a key is visible to all audiences. */
export type AudienceRestrictions = ReadonlyMap<Restrictable, readonly string[]>;
