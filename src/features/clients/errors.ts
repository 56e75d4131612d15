// The errors that each operation can get, from the `@throws` of the fields that it selects.
import { type GraphQLCompositeType, type GraphQLObjectType, getNamedType, Kind, type SelectionSetNode } from "graphql";
import type { ImportScope } from "../../emit/typescript/import-scope.js";
import { jsDoc, stringLiteral } from "../../emit/typescript/syntax.js";
import type { Composition } from "../../model/composition.js";
import { BUILT_IN_SCALARS, isAbstract } from "../../model/elements.js";
import { detailFieldsOf, isVisibleToAll } from "../../model/error-details.js";
import { type DeclaredError, thrownByCoordinate } from "../../model/errors.js";
import type { SchemaType, TypeRef } from "../../model/schema.js";
import { needsNoConversion } from "../../project/type-reference.js";
import { compareText, getOrCreate } from "../../util/collections.js";
import { scopesOf } from "../auth/scopes.js";
import type { CheckedClient, NamedOperation } from "./check-client.js";
import { fieldOf, possibleTypesOf } from "./types/collect-fields.js";
import { after, listOf, objectOf, typeAlias, unionOf } from "./types/layout.js";

export class OperationErrors {
  readonly #whole: Composition;
  readonly #client: CheckedClient;
  readonly #scope: ImportScope;
  readonly #thrown: ReadonlyMap<string, readonly DeclaredError[]>;
  readonly #detailNames = new Map<SchemaType, string>();

  constructor(whole: Composition, client: CheckedClient, scope: ImportScope) {
    this.#whole = whole;
    this.#client = client;
    this.#scope = scope;
    this.#thrown = thrownByCoordinate(client.server.composition);
  }

  /** Without the standard errors, which any operation can get. */
  declaredBy({ operation, selectionSet }: NamedOperation): DeclaredError[] {
    const { schema, fragments } = this.#client;
    const errors = new Set<DeclaredError>();
    const seen = new Map<SelectionSetNode, Set<GraphQLObjectType>>();
    const visit = (selections: SelectionSetNode, possible: readonly GraphQLObjectType[]): void => {
      const done = getOrCreate(seen, selections, () => new Set());
      const types = possible.filter((type) => !done.has(type));
      for (const type of types) done.add(type);
      for (const node of types.length > 0 ? selections.selections : []) {
        if (node.kind !== Kind.FIELD) {
          const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node;
          const on = fragment?.typeCondition && schema.getType(fragment.typeCondition.name.value);
          const members = new Set(on ? possibleTypesOf(schema, on as GraphQLCompositeType) : types);
          if (fragment)
            visit(
              fragment.selectionSet,
              types.filter((type) => members.has(type)),
            );
          continue;
        }
        const results = new Set<GraphQLCompositeType>();
        for (const type of types) {
          for (const { name } of [type, ...type.getInterfaces()])
            for (const error of this.#thrown.get(`${name}.${node.name.value}`) ?? []) errors.add(error);
          const field = node.selectionSet && fieldOf(type, node.name.value);
          if (field) results.add(getNamedType(field.type) as GraphQLCompositeType);
        }
        for (const result of results) visit(node.selectionSet as SelectionSetNode, possibleTypesOf(schema, result));
      }
    };
    if (this.#thrown.size > 0) visit(selectionSet, [schema.getRootType(operation) as GraphQLObjectType]);
    return [...errors].filter(({ value }) => value).sort((a, b) => compareText(a.code, b.code));
  }

  typeOf(errors: readonly DeclaredError[]): string {
    const members = errors.map(({ code, details }) => {
      const type = details && this.#whole.types.get(details.name);
      return `{ code: ${stringLiteral(code)}; details: ${type ? this.#detailsName(type) : "undefined"} }`;
    });
    return unionOf([...new Set(members)]);
  }

  /** Call it last. It declares the types of the details that were used so far. */
  declarations(): string[] {
    const declarations: string[] = [];
    for (const [type, name] of this.#detailNames)
      declarations.push(
        jsDoc(isVisibleToAll(this.#whole, type.name) ? type.description : undefined, undefined, "") +
          typeAlias(name, this.#definitionOf(type)),
      );
    return declarations;
  }

  /** A type that some audiences may not see has no fields in details, and its name must not reach a client either. */
  #detailsName(type: SchemaType): string {
    if (!isVisibleToAll(this.#whole, type.name)) return "unknown";
    return getOrCreate(this.#detailNames, type, () => this.#scope.claim(`${type.name}Details`));
  }

  #definitionOf(type: SchemaType): string {
    const whole = this.#whole;
    if (isAbstract(type)) {
      const members = type.members.filter((link) => !whole.restrictions.has(link) && isVisibleToAll(whole, link.name));
      return unionOf([...members.map(({ name }) => `({ __typename: "${name}" } & ${this.#namedType(name)})`), "null"]);
    }
    const fields = detailFieldsOf(whole, type, scopesOf(whole));
    return objectOf(fields.map((field) => after(`${field.name}:`, this.#fieldType(field.type))));
  }

  #fieldType({ name, nonNull }: TypeRef): string {
    let text = this.#namedType(name);
    for (let level = nonNull.length - 1; level >= 0; level--) {
      if (level < nonNull.length - 1) text = listOf(text, false);
      if (!nonNull[level]) text += " | null";
    }
    return text;
  }

  /** Details do not pass through a scalar's or an enum's `serialize`. A client gets the JSON of the server's value. */
  #namedType(name: string): string {
    if (BUILT_IN_SCALARS.has(name))
      return name === "Boolean" ? "boolean" : /Int|Float/.test(name) ? "number" : "string";
    const type = this.#whole.types.get(name);
    if (type?.kind === "enum")
      return type.model ? "unknown" : type.values.map((value) => `"${value.name}"`).join(" | ");
    if (type && type.kind !== "scalar") return this.#detailsName(type);
    const value = this.#whole.scalars.get(name)?.output;
    if (value?.kind !== "global") return "unknown";
    const text = [
      ...new Set(value.text.split(/\s*\|\s*/).map((part) => part.replace(/^(Date|URL|bigint)$/, "string"))),
    ].join(" | ");
    return needsNoConversion({ ...value, text }) ? text : "unknown";
  }
}
