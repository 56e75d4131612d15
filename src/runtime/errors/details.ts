import { isThenable } from "../thenable.js";

/** A public field: its property, and the name of its shape unless it is a scalar or an enum. */
type FieldShape = readonly [property: string, shape?: string];

/** An object type's public fields by name, or the members of an interface or a union. */
export type DetailsShape =
  { readonly fields: Readonly<Record<string, FieldShape>> } | { readonly members: readonly string[] };

/** Describes which parts of an error's details are sent to clients. Generated catalogs use this type. */
export interface DetailsDefinition<Value = unknown> {
  readonly type: string;
  readonly shapes: Readonly<Record<string, DetailsShape>>;
  /** Exists only so that TypeScript can infer the type of the details. */
  readonly value?: Value;
}

/**
 * Copies only the fields that the schema exposes, under their schema names. The value itself may have hidden fields,
 * and a model may have any property.
 */
export function publicDetails({ type, shapes }: DetailsDefinition, details: unknown): unknown {
  const ancestors = new Set<unknown>();
  function project(value: unknown, shapeName: string | undefined): unknown {
    // GraphQL has no `undefined` and no cycles, and nothing can be awaited or called here.
    const isDeferred = typeof value === "function" || isThenable(value);
    if (value === undefined || value === null || isDeferred || ancestors.has(value)) return null;
    if (typeof value === "bigint") return String(value);
    if (shapeName === undefined && !Array.isArray(value)) return value;
    ancestors.add(value);
    const result = Array.isArray(value)
      ? value.map((item) => project(item, shapeName))
      : projectObject(value as Record<string, unknown>, shapeName ?? "");
    ancestors.delete(value);
    return result;
  }
  function projectObject(value: Record<string, unknown>, shapeName: string): object | null {
    const shape = shapes[shapeName];
    if (!shape) return null;
    if ("fields" in shape) {
      const read = (property: string): unknown =>
        value[property] === Reflect.get(Object.prototype, property) ? undefined : value[property];
      return Object.fromEntries(
        Object.entries(shape.fields).map(([name, [property, inner]]) => [name, project(read(property), inner)]),
      );
    }
    const member = shape.members.find((name) => name === value.__typename);
    return member === undefined ? null : { __typename: member, ...projectObject(value, member) };
  }
  return project(details, type);
}
