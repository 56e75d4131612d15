import { isThenable } from "../type-guards.js";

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

function propertiesOf(shape: DetailsShape): string[] {
  return "fields" in shape ? Object.values(shape.fields).map(([property]) => property) : ["__typename"];
}

/**
 * Shapes do not say which fields are lists. So an iterable is a list unless it can be a single value: a model with a
 * property of the shape, or a scalar's value such as a buffer.
 */
function isList(value: unknown, shape: DetailsShape | undefined): value is Iterable<unknown> {
  if (typeof value !== "object" || value === null || !(Symbol.iterator in value)) return false;
  if (Array.isArray(value) || value instanceof Set || typeof Reflect.get(value, "next") === "function") return true;
  if (shape) return !propertiesOf(shape).some((property) => property in value);
  return !(ArrayBuffer.isView(value) || value instanceof Map || "toJSON" in value);
}

/** Whether a list's item is an error in place of a value, as from `DataLoader.loadMany`. A model may extend `Error`. */
function isFailedItem(item: unknown, shape: DetailsShape | undefined): boolean {
  if (!(item instanceof Error)) return false;
  if (!shape) return !("toJSON" in item);
  const properties = propertiesOf(shape);
  const hasData = properties.some((property) => Object.prototype.propertyIsEnumerable.call(item, property));
  return !(hasData || properties.every((property) => property in item));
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
    const shape = shapeName === undefined ? undefined : shapes[shapeName];
    const isListValue = isList(value, shape);
    if (shapeName === undefined && !isListValue) return value;
    ancestors.add(value);
    const result = isListValue
      ? Array.from(value, (item) => (isFailedItem(item, shape) ? null : project(item, shapeName)))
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
