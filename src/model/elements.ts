// Helpers that read types, directives and directive arguments from the model.

import type { Span } from "../diagnostics/location.js";
import { getOrCreate, indexByName } from "../util/collections.js";
import type { Composition } from "./composition.js";
import type { DirectiveUse, Element, Field, InputValue, Literal, SchemaType, TypeKind, TypeRef } from "./schema.js";

export const BUILT_IN_SCALARS: ReadonlySet<string> = new Set(["String", "Int", "Float", "Boolean", "ID"]);

export const KEYWORDS: Readonly<Record<TypeKind, string>> = {
  object: "type",
  interface: "interface",
  union: "union",
  enum: "enum",
  input: "input",
  scalar: "scalar",
};

export const KIND_NOUNS: Readonly<Record<TypeKind, string>> = {
  object: "an object type",
  interface: "an interface",
  union: "a union",
  enum: "an enum",
  input: "an input type",
  scalar: "a scalar",
};

export function kindOf({ types }: Pick<Composition, "types">, name: string): TypeKind | undefined {
  return BUILT_IN_SCALARS.has(name) ? "scalar" : types.get(name)?.kind;
}

export function isAbstract({ kind }: SchemaType): boolean {
  return kind === "interface" || kind === "union";
}

export function isNonNull(type: TypeRef): boolean {
  return type.nonNull[0] === true;
}

export function isList(type: TypeRef): boolean {
  return type.nonNull.length > 1;
}

export function isRequired({ type, defaultValue }: InputValue): boolean {
  return isNonNull(type) && defaultValue === undefined;
}

export function publicFields({ fields }: SchemaType): Field[] {
  return fields.filter((field) => !field.hidden);
}

function findUse(uses: readonly DirectiveUse[], name: string): DirectiveUse | undefined {
  return uses.find((use) => use.name === name);
}

export function directiveOn({ directives }: Element, name: string): DirectiveUse | undefined {
  return directives.length === 0 ? undefined : findUse(directives, name);
}

export function markerOn({ markers }: Element, name: string): DirectiveUse | undefined {
  return markers.length === 0 ? undefined : findUse(markers, name);
}

export function argumentOf(use: DirectiveUse | undefined, name: string): Literal | undefined {
  const value = use?.args.find((arg) => arg.name.value === name)?.value;
  return value?.kind === "NullValue" ? undefined : value;
}

/** A value of another type counts as absent here, because the `directiveUses` rule reports it. */
export function stringArgument(use: DirectiveUse | undefined, name: string): { value: string; span: Span } | undefined {
  const literal = argumentOf(use, name);
  return literal?.kind === "StringValue" ? { value: literal.value, span: spanOf(literal) } : undefined;
}

/** Reads a list of strings. As in any GraphQL list, a single string counts as a list of one. */
export function stringsArgument(use: DirectiveUse | undefined, name: string): { value: string; span: Span }[] {
  const literal = argumentOf(use, name);
  const items = literal?.kind === "ListValue" ? literal.values : [literal];
  return items.flatMap((item) => (item?.kind === "StringValue" ? { value: item.value, span: spanOf(item) } : []));
}

export function intArgument(use: DirectiveUse | undefined, name: string): { value: number; span: Span } | undefined {
  const literal = argumentOf(use, name);
  return literal?.kind === "IntValue" ? { value: Number(literal.value) + 0, span: spanOf(literal) } : undefined;
}

export function enumArgument(use: DirectiveUse | undefined, name: string): string | undefined {
  const literal = argumentOf(use, name);
  return literal?.kind === "EnumValue" ? literal.value : undefined;
}

export function deprecationOf(element: Element): string | undefined {
  const use = directiveOn(element, "deprecated");
  return use && (stringArgument(use, "reason")?.value ?? "No longer supported");
}

/** `SdlParser` stores a span as each node's `loc`. */
export function spanOf(node: { readonly loc?: unknown }): Span {
  return node.loc as Span;
}

const EXECUTABLE_LOCATION = /^(QUERY|MUTATION|SUBSCRIPTION|FIELD|FRAGMENT_\w+|INLINE_FRAGMENT|VARIABLE_DEFINITION)$/;

/** Whether a directive with this location is written in clients' operations, and not in SDL. */
export function isExecutableLocation(location: string): boolean {
  return EXECUTABLE_LOCATION.test(location);
}

const memberIndexes = new WeakMap<readonly Element[], ReadonlyMap<string, Element>>();

/** The index is cached for each array, so the array must not change afterwards. */
export function membersByName<Member extends Element>(members: readonly Member[]): ReadonlyMap<string, Member> {
  return getOrCreate(memberIndexes, members, () => indexByName(members)) as ReadonlyMap<string, Member>;
}
