// The kinds of value that Codegen's options take. zod would do this too, but this feature is a bundle of its own, and
// would have to load a second copy.
import { listOf, quoted } from "../../../diagnostics/wording.js";
import { isRecord } from "../../../project/files/json-file.js";

export interface Shape<Value> {
  /** Completes "It must be …". */
  readonly expected: string;
  accepts(value: unknown): value is Value;
}

export type ValueOf<Of> = Of extends Shape<infer Value> ? Value : never;

export function shape<Value>(expected: string, test: (value: unknown) => boolean): Shape<Value> {
  return { expected, accepts: (value): value is Value => test(value) };
}

export const flag: Shape<boolean> = shape("true or false", (value) => typeof value === "boolean");
export const text: Shape<string> = shape("a string", (value) => typeof value === "string");
export const texts: Shape<readonly string[]> = shape(
  "a list of strings",
  (value) => Array.isArray(value) && value.every(text.accepts),
);

export function oneOf<const Value extends string>(...values: Value[]): Shape<Value> {
  return shape(listOf(values.map(quoted), "or"), (value) => values.includes(value as Value));
}

export function either<First, Second>(first: Shape<First>, second: Shape<Second>): Shape<First | Second> {
  return shape(`${first.expected}, or ${second.expected}`, (value) => first.accepts(value) || second.accepts(value));
}

export function recordOf<Value>(item: Shape<Value>): Shape<Readonly<Record<string, Value>>> {
  return shape(
    `an object in which each value is ${item.expected}`,
    (value) => isRecord(value) && Object.values(value).every(item.accepts),
  );
}

/** An object with any of these keys, and no others. */
export function objectWith<Shapes extends Record<string, Shape<unknown>>>(
  shapes: Shapes,
): Shape<{ readonly [Key in keyof Shapes]?: ValueOf<Shapes[Key]> }> {
  return shape(
    `an object with any of the keys ${listOf(Object.keys(shapes), "and")}`,
    (value) =>
      isRecord(value) &&
      Object.entries(value).every(([key, item]) => Object.hasOwn(shapes, key) && shapes[key]?.accepts(item)),
  );
}
