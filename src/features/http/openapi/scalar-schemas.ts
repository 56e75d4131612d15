import { NON_FINITE_FLOATS } from "../../../compose/scalars/postgres-scalars.js";
import { primitiveScalars } from "../../../compose/scalars/primitive-scalars.js";
import type { Composition } from "../../../model/composition.js";
import { directiveOn, stringArgument } from "../../../model/elements.js";
import type { SchemaType } from "../../../model/schema.js";
import type { Json } from "./json.js";

export const BUILT_IN_SCHEMAS: ReadonlyMap<string, Json> = new Map<string, Json>([
  ["String", { type: "string" }],
  ["ID", { type: "string" }],
  ["Int", { type: "integer", format: "int32" }],
  ["Float", { type: "number" }],
  ["Boolean", { type: "boolean" }],
]);

const formatted = (format: string): Json => ({ type: "string", format });

/** The scalars of graphql-scalars whose JSON Schema cannot be inferred from their TypeScript type. */
const GRAPHQL_SCALARS_SCHEMAS: ReadonlyMap<string, Json> = new Map<string, Json>([
  ["Date", formatted("date")],
  ["LocalDate", formatted("date")],
  ["Time", formatted("time")],
  ["DateTime", formatted("date-time")],
  ["DateTimeISO", formatted("date-time")],
  ["URL", formatted("uri")],
  ["UUID", formatted("uuid")],
  ["EmailAddress", formatted("email")],
  ["Timestamp", { type: "integer" }],
  ["BigInt", { type: ["integer", "string"] }],
  ["Long", { type: ["integer", "string"] }],
  ["USCurrency", { type: "string" }],
  ["JSONObject", { type: "object" }],
  ["GeoJSON", { type: "object" }],
  ["Void", { type: "null" }],
]);

/** The scalars of `gqlx postgres` that are more than any string. Dates have no format, because they can be `infinity`. */
const POSTGRES_SCHEMAS: ReadonlyMap<string, Json> = new Map<string, Json>([
  ["PgFloat", { anyOf: [{ type: "number" }, { type: "string", enum: [...NON_FINITE_FLOATS] }] }],
  ["PgUUID", formatted("uuid")],
]);

/**
 * A custom scalar's JSON Schema. It comes from the config, or else from the scalar's implementation or TypeScript type.
 * If none of those applies, the schema allows any value.
 */
function jsonSchemaOf({ project, scalars }: Composition, name: string): Json {
  const configured = project.config.openapi?.scalars ?? {};
  if (Object.hasOwn(configured, name)) return configured[name] ?? {};
  const scalar = scalars.get(name);
  const known = GRAPHQL_SCALARS_SCHEMAS.get(name);
  if (known && scalar?.implementation) return known;
  const postgres = POSTGRES_SCHEMAS.get(name);
  if (postgres && !project.config.scalars.has(name)) return postgres;
  const type = scalar?.input.kind === "global" ? scalar.input.text : undefined;
  if (type === "string" || type === "number" || type === "boolean") return { type };
  if (type === "Date") return /timestamp|epoch|unix/i.test(name) ? { type: ["number", "string"] } : { type: "string" };
  return {};
}

export function scalarSchema(composition: Composition, type: SchemaType): Json {
  const url = stringArgument(directiveOn(type, "specifiedBy"), "url")?.value;
  return { description: type.description, externalDocs: url && { url }, ...jsonSchemaOf(composition, type.name) };
}

/** Whether the scalar's text in a URL or a header must be parsed as JSON. */
export function isWrittenAsJson(composition: Composition, name: string): boolean {
  const primitive = composition.project.config.strict ? primitiveScalars(composition).get(name) : undefined;
  const { type } = jsonSchemaOf(composition, name);
  if (primitive && type === undefined) {
    // Text that is not JSON stays text, so only a string that could be read as JSON rules this out.
    const mayBeJson = (value: unknown): boolean =>
      typeof value === "string" && /^([-\d"[{]|(true|false|null)$)/.test(value);
    return !primitive.types?.includes("string") && !primitive.values?.some(mayBeJson);
  }
  return type === undefined ? /^json$/i.test(name) || name === "PgFloat" : ![type].flat().includes("string");
}
