// Computes the fields of `@requires` that the same server has, so that a resolver gets what a gateway would send.
import {
  defaultFieldResolver,
  defaultTypeResolver,
  type FieldNode,
  type GraphQLFieldResolver,
  type GraphQLNamedType,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  getArgumentValues,
  getNullableType,
  isAbstractType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  type SelectionSetNode,
} from "graphql";
import type { ResolverMap } from "../schema/wiring.js";
import type { FieldSetReader, Values } from "./representations.js";

export class LocalFields {
  readonly #reader: FieldSetReader;
  readonly #resolverMap: ResolverMap;
  readonly #context: unknown;
  readonly #info: GraphQLResolveInfo;

  constructor(reader: FieldSetReader, resolverMap: ResolverMap, context: unknown, info: GraphQLResolveInfo) {
    this.#reader = reader;
    this.#resolverMap = resolverMap;
    this.#context = context;
    this.#info = info;
  }

  async read(
    selectionSet: SelectionSetNode,
    type: GraphQLNamedType,
    source: unknown,
    path = this.#info.path,
  ): Promise<Values> {
    const typeName = isAbstractType(type)
      ? await (type.resolveType ?? defaultTypeResolver)(source, this.#context, this.#info, type)
      : type.name;
    const parentType = this.#reader.schema.getType(String(typeName));
    if (!isObjectType(parentType)) throw new Error(`The type of a value of ${type.name} is not known.`);
    const entries = this.#reader.fieldsOf(selectionSet, type, typeName).map(async ({ node, property }) => {
      const fieldName = node.name.value;
      const field = parentType.getFields()[fieldName];
      // A hidden field is not in the schema of a project that runs as one server.
      const resolve =
        field?.resolve ??
        (this.#resolverMap.get(`${typeName}.${fieldName}`) as GraphQLFieldResolver<unknown, unknown> | undefined);
      const info = { ...this.#info, fieldName: resolve ? fieldName : property, fieldNodes: [node], parentType, path };
      const value = (resolve ?? defaultFieldResolver)(
        source,
        field ? getArgumentValues(field, node) : {},
        this.#context,
        info,
      );
      return [property, await (field ? this.#complete(value, field.type, node, path) : value)] as const;
    });
    return { ...(isAbstractType(type) && { __typename: typeName }), ...Object.fromEntries(await Promise.all(entries)) };
  }

  async #complete(
    result: unknown,
    type: GraphQLOutputType,
    node: FieldNode,
    path: GraphQLResolveInfo["path"],
  ): Promise<unknown> {
    const value = await result;
    if (value instanceof Error) throw value;
    if ((value === null || value === undefined) && isNonNullType(type))
      throw new Error(`The required field ${node.name.value} is null.`);
    if (value === null || value === undefined) return null;
    const nullable = getNullableType(type);
    if (isListType(nullable))
      return Promise.all(
        Array.from(value as Iterable<unknown>, (item) => this.#complete(item, nullable.ofType, node, path)),
      );
    if (isLeafType(nullable)) return nullable.parseValue(nullable.serialize(value));
    return (
      node.selectionSet &&
      this.read(node.selectionSet, nullable, value, { prev: path, key: node.name.value, typename: nullable.name })
    );
  }
}
