import type { Composition } from "../../model/composition.js";
import { BUILT_IN_SCALARS } from "../../model/elements.js";
import type { Contribution } from "../../model/feature.js";
import { printInputSignature } from "../../model/print.js";
import type { HttpWiring } from "../../runtime/schema/http-wiring.js";
import { unlessEmpty } from "../../util/collections.js";
import { type Route, routesOf, sendsErrorsAs200 } from "./model.js";
import { openApiFile, openApiOf } from "./openapi/document.js";
import type { Json } from "./openapi/json.js";
import { isWrittenAsJson } from "./openapi/scalar-schemas.js";
import { printSelection } from "./print-selection.js";

/** The GraphQL operation that a route runs, with a variable for each argument. */
function printOperation({ operation, field: { name, args }, selection }: Route): string {
  const parenthesized = (items: readonly string[]): string => (items.length > 0 ? `(${items.join(", ")})` : "");
  const variables = parenthesized(args.map((arg) => `$${printInputSignature(arg)}`));
  const call = name + parenthesized(args.map((arg) => `${arg.name}: $${arg.name}`));
  return `${operation} ${name}${variables} { ${call}${selection ? ` ${printSelection(selection)}` : ""} }`;
}

/** The data that `createHttpHandler` needs in addition to the schema. */
function httpWiringOf(audienceSchema: Composition, document: Json): HttpWiring {
  const jsonScalars = [...audienceSchema.types.values()]
    .filter(({ kind, name, hidden }) => kind === "scalar" && !hidden && !BUILT_IN_SCALARS.has(name))
    .flatMap(({ name }) => (isWrittenAsJson(audienceSchema, name) ? name : []));
  const { config } = audienceSchema.project;
  return {
    audience: audienceSchema.audience,
    errorFormat: config.errorFormat,
    errorsAs200: sendsErrorsAs200(config) || undefined,
    strict: config.strict || undefined,
    routes: routesOf(audienceSchema).map((route) => ({
      method: route.method,
      path: route.path,
      status: route.status,
      operation: printOperation(route),
      parameters: route.parameters.map(({ arg, ...rest }) => ({ variable: arg.name, ...rest })),
      message: route.message,
      eventNames: unlessEmpty(Object.fromEntries([...route.eventNames].filter(([type, name]) => type !== name))),
    })),
    jsonScalars: unlessEmpty(jsonScalars),
    openapi: JSON.stringify(document),
  };
}

/** An OpenAPI file and a route table for each audience, or for the whole schema if there are no audiences. */
export function emitHttp(composition: Composition): Contribution {
  if (routesOf(composition).length === 0) return {};
  const schemas = composition.audienceSchemas.size > 0 ? [...composition.audienceSchemas.values()] : [composition];
  const documents = schemas.map((schema) => ({ schema, document: openApiOf(schema, composition) }));
  return {
    files: documents.map(({ schema, document }) => openApiFile(schema, document)),
    server: { extras: { http: documents.map(({ schema, document }) => httpWiringOf(schema, document)) } },
  };
}
