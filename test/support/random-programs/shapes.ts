// What a TypeScript type promises, as data that a running program can check a value against.

/** A number refers to another shape in the same table. */
export type Shape =
  | { is: "anything" | "object" | "date" }
  | { is: "primitive"; typeOf: string }
  | { is: "literal"; value: unknown }
  | { is: "union"; of: number[] }
  | { is: "array"; of: number }
  | { is: "record"; properties: Record<string, number> };

/** With `isExact`, a record may have no other properties, so an argument cannot arrive under another name. */
export function fits(value: unknown, index: number, table: readonly Shape[], isExact: boolean): boolean {
  const shape = table[index] as Shape;
  switch (shape.is) {
    case "anything":
      return true;
    case "object":
      return Object(value) === value;
    case "date":
      return value instanceof Date;
    case "primitive":
      return typeof value === shape.typeOf;
    case "literal":
      return value === shape.value;
    case "union":
      return shape.of.some((branch) => fits(value, branch, table, isExact));
    case "array":
      return Array.isArray(value) && value.every((item) => fits(item, shape.of, table, isExact));
    case "record": {
      if (value === null || value === undefined) return false;
      const promised = Object.entries(shape.properties);
      if (isExact && promised.length > 0 && Object.keys(value).some((key) => !(key in shape.properties))) return false;
      return promised.every(([key, property]) => fits(Object(value)[key], property, table, isExact));
    }
  }
}
