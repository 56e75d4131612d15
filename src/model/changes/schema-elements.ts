import {
  type GraphQLArgument,
  type GraphQLDirective,
  type GraphQLEnumValue,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLNamedType,
  type GraphQLSchema,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
  isSpecifiedDirective,
  isSpecifiedScalarType,
} from "graphql";

/** Anything in a schema that has a coordinate. */
export type SchemaElement =
  | { readonly noun: "type"; readonly element: GraphQLNamedType }
  | { readonly noun: "directive"; readonly element: GraphQLDirective }
  | { readonly noun: "field"; readonly element: GraphQLField<unknown, unknown> }
  | { readonly noun: "enum value"; readonly element: GraphQLEnumValue }
  | InputElement;

export interface InputElement {
  readonly noun: "argument" | "input field";
  readonly element: GraphQLArgument | GraphQLInputField;
}

export function isInput(entry: SchemaElement | undefined): entry is InputElement {
  return entry?.noun === "argument" || entry?.noun === "input field";
}

/** Indexes a schema's elements by coordinate, leaving out the types and directives that GraphQL itself defines. */
export function schemaElementsOf(schema: GraphQLSchema): Map<string, SchemaElement> {
  const elements = new Map<string, SchemaElement>();
  function add(prefix: string, entry: SchemaElement): void {
    const coordinate = prefix + entry.element.name;
    elements.set(coordinate, entry);
    if (!("args" in entry.element)) return;
    for (const element of entry.element.args) add(`${coordinate}.`, { noun: "argument", element });
  }
  for (const element of schema.getDirectives()) {
    if (!isSpecifiedDirective(element)) add("@", { noun: "directive", element });
  }
  for (const type of Object.values(schema.getTypeMap())) {
    if (isIntrospectionType(type) || isSpecifiedScalarType(type)) continue;
    add("", { noun: "type", element: type });
    const prefix = `${type.name}.`;
    if (isEnumType(type)) {
      for (const element of type.getValues()) add(prefix, { noun: "enum value", element });
    } else if (isInputObjectType(type)) {
      for (const element of Object.values(type.getFields())) add(prefix, { noun: "input field", element });
    } else if (isObjectType(type) || isInterfaceType(type)) {
      for (const element of Object.values(type.getFields())) add(prefix, { noun: "field", element });
    }
  }
  return elements;
}

/** Returns the subject of a message, such as `The field "User.name"`. */
export function describeElement(coordinate: string, entry: SchemaElement | undefined): string {
  return `The ${entry?.noun ?? "member"} "${coordinate}"`;
}
