import type { GraphQLEnumType, GraphQLInputObjectType } from "graphql";
import type { Names } from "../names.js";

export type Direction = "input" | "output";

/** Everything in which gqlx's own types for operations differ from those of Codegen's versions and options. */
export interface Style {
  readonly names: Names;
  /** Whether an object has `__typename` although the operation does not select it. */
  readonly typename: "never" | "optional" | "required";
  readonly skipsRootTypename: boolean;
  /** Whether a nullable field may be absent. */
  readonly isNullableOptional: boolean;
  readonly isReadonly: boolean;
  /** Whether the members of an interface or a union share a branch if their selections are equal. */
  readonly mergesMembers: boolean;
  /** If set, a fragment on an interface or a union has a type for each member. */
  readonly memberTypes: "exported" | "private" | undefined;
  /** Whether such a fragment's type leaves out the members of which it selects nothing. */
  readonly omitsEmptyMembers: boolean;
  /** Which `@skip` and `@include` make a field optional. Only "exact" compares their variables. */
  readonly conditions: "exact" | "all" | "on-fields";
  /** The type of an object of which nothing is selected. */
  readonly emptyObject: string;
  /** Whether a variable of a list type also takes a single item. */
  readonly coercesLists: boolean;
  orNull(type: string, direction: Direction): string;
  inputList(item: string): string;
  isInputOptional(kind: "variable" | "field", isNullable: boolean, hasDefault: boolean): boolean;
  scalar(name: string, direction: Direction): string;
  /** The name of an enum or an input. Without a `declaration`, gqlx's own is written. */
  schemaType(type: GraphQLEnumType | GraphQLInputObjectType): { readonly name: string; readonly declaration?: string };
}
