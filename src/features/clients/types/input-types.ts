// The types of variables, and the enums and inputs that a client's operations use.
import {
  type GraphQLEnumType,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLLeafType,
  type GraphQLSchema,
  getNullableType,
  isEnumType,
  isListType,
  isNonNullType,
  isScalarType,
  type OperationDefinitionNode,
  typeFromAST,
} from "graphql";
import { jsDoc, stringLiteral } from "../../../emit/typescript/syntax.js";
import { compareText, getOrCreate } from "../../../util/collections.js";
import { after, objectOf, typeAlias, unionOf } from "./layout.js";
import type { Style } from "./style.js";

type SchemaType = GraphQLEnumType | GraphQLInputObjectType;

export class InputTypes {
  readonly #schema: GraphQLSchema;
  readonly #style: Style;
  readonly #used = new Map<SchemaType, ReturnType<Style["schemaType"]>>();
  readonly #leaves = new Map<GraphQLLeafType, string>();
  readonly #inputScalars = new Map<string, string>();

  constructor(schema: GraphQLSchema, style: Style) {
    this.#schema = schema;
    this.#style = style;
  }

  /** The type of a scalar or an enum in a result. */
  leaf(type: GraphQLLeafType): string {
    return getOrCreate(this.#leaves, type, () =>
      isScalarType(type) ? this.#style.scalar(type.name, "output") : this.#nameOf(type),
    );
  }

  variablesOf({ variableDefinitions = [] }: OperationDefinitionNode): string {
    const properties = variableDefinitions.map(({ variable, type: node, defaultValue }) => {
      const type = typeFromAST(this.#schema, node) as GraphQLInputType;
      const isOptional = this.#style.isInputOptional("variable", !isNonNullType(type), defaultValue !== undefined);
      return this.#property(variable.name.value, this.#typeOf(type, this.#style.coercesLists), isOptional);
    });
    return properties.length > 0 ? objectOf(properties) : "{ [name: string]: never }";
  }

  /** Call it last. It declares the types that were used so far, and those that they use in turn. */
  declarations(): string[] {
    const declared: [string, string][] = [];
    for (const [type, { name, declaration }] of this.#used) {
      const doc = jsDoc(type.description ?? undefined, undefined, "");
      declared.push([name, declaration ?? doc + typeAlias(name, this.#definitionOf(type))]);
    }
    return declared.sort(([a], [b]) => compareText(a, b)).flatMap(([, text]) => text || []);
  }

  #inputScalar(name: string): string {
    return getOrCreate(this.#inputScalars, name, () => this.#style.scalar(name, "input"));
  }

  #nameOf(type: SchemaType): string {
    return getOrCreate(this.#used, type, () => this.#style.schemaType(type)).name;
  }

  #typeOf(type: GraphQLInputType, isCoerced = false): string {
    const text = this.#nonNullTypeOf(type, isCoerced);
    return isNonNullType(type) ? text : this.#style.orNull(text, "input");
  }

  /** Only a list of single values is coerced. The specification is stricter than servers are about nested lists. */
  #nonNullTypeOf(type: GraphQLInputType, isCoerced = false): string {
    const inner = getNullableType(type);
    if (!isListType(inner)) return isScalarType(inner) ? this.#inputScalar(inner.name) : this.#nameOf(inner);
    const list = this.#style.inputList(this.#typeOf(inner.ofType));
    return isCoerced && !isListType(getNullableType(inner.ofType))
      ? `${list} | ${this.#nonNullTypeOf(inner.ofType)}`
      : list;
  }

  /** With `exactOptionalPropertyTypes`, an optional property takes undefined only if its type says so. */
  #property(name: string, type: string, isOptional: boolean): string {
    const needsUndefined = isOptional && !/\bundefined$|^(unknown|any)$/.test(type);
    return after(`${name}${isOptional ? "?" : ""}:`, needsUndefined ? `${type} | undefined` : type);
  }

  #definitionOf(type: SchemaType): string {
    if (isEnumType(type)) return unionOf(type.getValues().map(({ name }) => stringLiteral(name)));
    const fields = Object.values(type.getFields());
    const start = this.#style.isReadonly ? "readonly " : "";
    const docOf = ({ description, deprecationReason }: (typeof fields)[number]): string =>
      jsDoc(description ?? undefined, deprecationReason ?? undefined, "") + start;
    if (!type.isOneOf) {
      return objectOf(
        fields.map((field) => {
          const isOptional = this.#style.isInputOptional(
            "field",
            !isNonNullType(field.type),
            field.defaultValue !== undefined,
          );
          return docOf(field) + this.#property(field.name, this.#typeOf(field.type), isOptional);
        }),
      );
    }
    const branchOf = (chosen: (typeof fields)[number]): string =>
      objectOf(
        fields.map((field) =>
          field === chosen
            ? `${docOf(field)}${field.name}: ${this.#nonNullTypeOf(field.type)}`
            : `${start}${field.name}?: never`,
        ),
      );
    return unionOf(fields.map(branchOf));
  }
}
