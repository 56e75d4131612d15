// Reads the fields that a gateway sends for an entity, and gives them the shape that their generated types describe.
import {
  type FieldNode,
  type GraphQLNamedType,
  type GraphQLOutputType,
  type GraphQLSchema,
  isAbstractType,
  isLeafType,
  isListType,
  isNonNullType,
  Kind,
  type OperationDefinitionNode,
  parse,
  type SelectionSetNode,
} from "graphql";
import { StandardError } from "../errors/standard.js";

export type Values = Record<string, unknown>;

export interface SelectedField {
  readonly node: FieldNode;
  /** The type that declares the field. */
  readonly parent: GraphQLNamedType;
  readonly property: string;
}

export function isValues(value: unknown): value is Values {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `gqlx build` has already checked the field set. */
export function parseFieldSet(text: string): SelectionSetNode {
  return (parse(`{${text}\n}`, { noLocation: true }).definitions[0] as OperationDefinitionNode).selectionSet;
}

export function invalidReference(message: string, cause?: unknown): Error {
  return StandardError.INVALID_INPUT({ message }, { cause });
}

export class FieldSetReader {
  readonly schema: GraphQLSchema;
  readonly #properties: ReadonlyMap<string, string>;

  constructor(schema: GraphQLSchema, properties: Readonly<Record<string, string>> = {}) {
    this.schema = schema;
    this.#properties = new Map(Object.entries(properties));
  }

  /** The fields that apply to a value whose type has this name, with those of its fragments. */
  fieldsOf({ selections }: SelectionSetNode, parent: GraphQLNamedType, typeName: unknown): SelectedField[] {
    const actual = this.schema.getType(String(typeName));
    return selections.flatMap((node) => {
      if (node.kind === Kind.FIELD) {
        const { value: name } = node.name;
        return name === "__typename"
          ? []
          : { node, parent, property: this.#properties.get(`${parent.name}.${name}`) ?? name };
      }
      if (node.kind !== Kind.INLINE_FRAGMENT) return [];
      const condition = node.typeCondition ? this.schema.getType(node.typeCondition.name.value) : parent;
      const applies =
        condition === parent ||
        (actual &&
          (condition === actual || (isAbstractType(condition) && this.schema.isSubType(condition, actual as never))));
      return condition && applies ? this.fieldsOf(node.selectionSet, condition, typeName) : [];
    });
  }

  /** It throws `INVALID_INPUT` if a field is missing or has a wrong value. */
  read(selectionSet: SelectionSetNode, type: GraphQLNamedType, source: Values): Values {
    const values: Values = isAbstractType(type) ? { __typename: source.__typename } : {};
    for (const { node, parent, property } of this.fieldsOf(
      selectionSet,
      type,
      isAbstractType(type) ? source.__typename : type.name,
    )) {
      const name = node.name.value;
      const field = "getFields" in parent ? parent.getFields()[name] : undefined;
      if (!field) throw invalidReference(`The reference has no field ${parent.name}.${name}.`);
      const given = Object.hasOwn(source, name) ? source[name] : undefined;
      values[property] = this.#readValue(given, field.type as GraphQLOutputType, node, `${parent.name}.${name}`);
    }
    return values;
  }

  #readValue(value: unknown, type: GraphQLOutputType, node: FieldNode, coordinate: string): unknown {
    if (value === null || value === undefined) {
      if (isNonNullType(type)) throw invalidReference(`The reference has no value for ${coordinate}.`);
      return null;
    }
    if (isNonNullType(type)) return this.#readValue(value, type.ofType, node, coordinate);
    let cause: unknown;
    if (isListType(type)) {
      if (Array.isArray(value)) return value.map((item) => this.#readValue(item, type.ofType, node, coordinate));
    } else if (!isLeafType(type)) {
      if (isValues(value) && node.selectionSet) return this.read(node.selectionSet, type, value);
    } else {
      try {
        const parsed = type.parseValue(value);
        if (parsed !== undefined) return parsed;
      } catch (error) {
        cause = error;
      }
    }
    throw invalidReference(`The reference has an invalid value for ${coordinate}.`, cause);
  }
}
