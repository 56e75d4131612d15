/** A part of the OpenAPI document. Entries that are `undefined` are dropped when it is serialized. */
export type Json = Readonly<Record<string, unknown>>;

/** An object that must have each of `properties`, and may have those of `optional`. */
export function objectOf(properties: Json, optional: Json = {}): Json {
  return { type: "object", required: Object.keys(properties), properties: { ...properties, ...optional } };
}

export function oneOf(schemas: readonly Json[]): Json {
  return schemas.length > 1 ? { oneOf: schemas } : (schemas[0] ?? { not: {} });
}
