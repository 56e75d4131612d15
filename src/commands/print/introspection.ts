import type * as Library from "graphql";
import { printDefinitions } from "../../emit/sdl.js";
import type { Composition } from "../../model/composition.js";
import { printLiteral } from "../../model/print.js";
import type { InputValue } from "../../model/schema.js";
import { SERVICE_TYPE } from "../../runtime/federation/federate.js";

export type GraphQL = typeof Library;

/** The part of an introspection result that is changed in place. */
interface IntrospectedInput {
  readonly name: string;
  defaultValue: string | null | undefined;
}

function restoreDefaults(results: readonly IntrospectedInput[], values: readonly InputValue[] = []): void {
  const defaults = new Map(values.map(({ name, defaultValue }) => [name, defaultValue]));
  for (const result of results) {
    const literal = defaults.get(result.name);
    if (literal) result.defaultValue = printLiteral(literal);
  }
}

/**
 * Prints the result of the full introspection query. graphql 16 throws if a custom scalar has an object as its default,
 * and it rounds long numbers. So the schema is built without defaults, and they are added back afterwards as written.
 */
export function printIntrospection(composition: Composition, graphql: GraphQL): string {
  // A subgraph may have only entities, but introspection needs a query root.
  const root = composition.roots.has("query") ? "" : `type Query { _service: _Service! } ${SERVICE_TYPE}`;
  const sdl = `${printDefinitions(composition)}\n${root}`;
  const document = graphql.visit(graphql.parse(sdl, { noLocation: true }), {
    InputValueDefinition: { leave: ({ defaultValue: _, ...node }) => node },
  });
  const result = graphql.introspectionFromSchema(graphql.buildASTSchema(document, { assumeValid: true }));
  for (const type of result.__schema.types) {
    const declared = composition.types.get(type.name);
    if (type.kind === "INPUT_OBJECT") restoreDefaults(type.inputFields, declared?.inputFields);
    if (type.kind !== "OBJECT" && type.kind !== "INTERFACE") continue;
    const argsByField = new Map(declared?.fields.map(({ name, args }) => [name, args]));
    for (const { name, args } of type.fields) restoreDefaults(args, argsByField.get(name));
  }
  for (const { name, args } of result.__schema.directives)
    restoreDefaults(args, composition.directives.get(name)?.args);
  return `${JSON.stringify(result, null, 2)}\n`;
}
