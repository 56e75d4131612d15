// Reads the fields that a gateway sends for an entity, and gives them the shape that their generated types describe.
import {
  type FieldNode,
  type GraphQLNamedType,
  type GraphQLOutputType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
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

/** Copies fields from what a gateway sent into `values`, and returns `values`. */
export type ReadFields = (source: Values, values: Values) => Values;
type ReadValue = (value: unknown) => unknown;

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

  /** Makes a function that reads these fields. It throws `INVALID_INPUT` if one is missing or has a wrong value. */
  compile(selectionSet: SelectionSetNode, type: GraphQLNamedType): ReadFields {
    if (!isAbstractType(type)) return this.#compileFor(selectionSet, type, type.name);
    const byType = new Map(
      this.schema
        .getPossibleTypes(type)
        .map(({ name }) => [name as unknown, this.#compileFor(selectionSet, type, name)]),
    );
    const forOthers = this.#compileFor(selectionSet, type, undefined);
    return (source, values) => {
      values.__typename ??= source.__typename;
      return (byType.get(source.__typename) ?? forOthers)(source, values);
    };
  }

  #compileFor(selectionSet: SelectionSetNode, type: GraphQLNamedType, typeName: string | undefined): ReadFields {
    const fields = this.fieldsOf(selectionSet, type, typeName).map(({ node, parent, property }) => {
      const name = node.name.value;
      const field = "getFields" in parent ? parent.getFields()[name] : undefined;
      const coordinate = `${parent.name}.${name}`;
      const read: ReadValue = field
        ? this.#compileValue(field.type as GraphQLOutputType, node, coordinate)
        : () => {
            throw invalidReference(`The reference has no field ${coordinate}.`);
          };
      return { name, property, read };
    });
    return (source, values) => {
      for (const { name, property, read } of fields)
        values[property] = read(Object.hasOwn(source, name) ? source[name] : undefined);
      return values;
    };
  }

  #compileValue(type: GraphQLOutputType, node: FieldNode, coordinate: string): ReadValue {
    const isRequired = isNonNullType(type);
    const read = this.#compileNonNull(getNullableType(type), node, coordinate);
    return (value) => {
      if (value === null || value === undefined) {
        if (isRequired) throw invalidReference(`The reference has no value for ${coordinate}.`);
        return null;
      }
      return read(value);
    };
  }

  #compileNonNull(type: GraphQLOutputType, node: FieldNode, coordinate: string): ReadValue {
    const refuse = (cause?: unknown): never => {
      throw invalidReference(`The reference has an invalid value for ${coordinate}.`, cause);
    };
    if (isListType(type)) {
      const readItem = this.#compileValue(type.ofType, node, coordinate);
      return (value) => (Array.isArray(value) ? value.map((item) => readItem(item)) : refuse());
    }
    if (!isLeafType(type)) {
      const read = node.selectionSet && this.compile(node.selectionSet, getNamedType(type));
      return (value) => (read && isValues(value) ? read(value, {}) : refuse());
    }
    return (value) => {
      let parsed: unknown;
      try {
        parsed = type.parseValue(value);
      } catch (error) {
        refuse(error);
      }
      return parsed === undefined ? refuse() : parsed;
    };
  }
}
