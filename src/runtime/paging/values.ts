// How values compare. Each rule is chosen so that PostgreSQL can sort in the same way.
import type { PageField } from "./plan.js";

/** `digits` times ten to the `exponent`. */
interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** A value in the form in which it is compared. */
export type Comparable = null | string | number | Decimal;

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i;
const TIMESTAMP =
  /^(\d{4}|[+-]\d{6})(-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?(?:Z|([+-]\d\d)(?::?(\d\d))?)?)?$/i;
const NOT_FINITE = new Map([
  ["infinity", Infinity],
  ["-infinity", -Infinity],
  ["nan", Number.NaN],
]);

function parseDecimal(text: string): Decimal | undefined {
  const [match, sign, whole, fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  if (!match) return undefined;
  return { digits: BigInt(`${sign}${whole}${fraction}`), exponent: Number(exponent) - fraction.length };
}

/** Returns milliseconds since 1970, keeping every fractional digit. Text without a time zone is read as UTC. */
function parseTimestamp(text: string): Decimal | undefined {
  const [match, year, day, time = "00:00", seconds = "00", fraction = "", hours = "+00", minutes = "00"] =
    TIMESTAMP.exec(text) ?? [];
  const whole = match ? Date.parse(`${year}${day}T${time}:${seconds}${hours}:${minutes}`) : Number.NaN;
  if (Number.isNaN(whole)) return undefined;
  const fractionDigits = fraction.padEnd(3, "0");
  return {
    digits: BigInt(whole) * 10n ** BigInt(fractionDigits.length - 3) + BigInt(fractionDigits),
    exponent: 3 - fractionDigits.length,
  };
}

function sortedKeys(_: string, value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => compareCodePoints(a, b)));
}

/** Whether the value has a `toString` method of its own, as a URL or a decimal does. In JSON, that name is only data. */
export function hasOwnText(value: unknown): boolean {
  const method: unknown = Object(value).toString;
  return typeof method === "function" && method !== Object.prototype.toString && !Array.isArray(value);
}

export function textOf(value: unknown): string {
  return hasOwnText(value) ? String(value) : JSON.stringify(value, sortedKeys);
}

export function enumIndexOf({ name, values = [] }: PageField, value: unknown): number {
  const position = values.indexOf(value);
  if (position === -1) throw new Error(`"${name}" is ${textOf(value)}, which is not a value of its enum.`);
  return position;
}

export function toComparable(field: PageField, value: unknown): Comparable {
  if (value === null || value === undefined) return null;
  if (field.kind === "enum") return enumIndexOf(field, value);
  if (field.kind === "json") return JSON.stringify(value, sortedKeys);
  if (value instanceof Date) return field.kind === "string" ? value.toISOString() : value.getTime();
  if (field.kind === "string") return textOf(value);
  if (typeof value === "number" || typeof value === "boolean") return Number(value);
  if (typeof value === "bigint") return { digits: value, exponent: 0 };
  const text = textOf(value);
  if (field.kind !== "number" && field.kind !== "date") return text;
  return (
    (field.kind === "date" ? parseTimestamp(text) : parseDecimal(text)) ?? NOT_FINITE.get(text.toLowerCase()) ?? text
  );
}

/** Converts a filter's value to the kind of the row's value: an ID arrives as a string even if rows have numbers. */
export function toComparableLike(field: PageField, value: unknown, rowValue: unknown): Comparable {
  if (field.kind !== "id" && field.kind !== "unknown") return toComparable(field, value);
  return toComparable({ ...field, kind: kindOfValue(rowValue) }, value);
}

function kindOfValue(value: unknown): PageField["kind"] {
  if (value instanceof Date) return "date";
  if (typeof value === "number" || typeof value === "bigint") return "number";
  return typeof value === "string" ? "string" : "unknown";
}

/** By code point, as `COLLATE "C"` orders UTF-8. JavaScript's own order puts U+FFFD after an emoji. */
function compareCodePoints(a: string, b: string): number {
  if (a === b) return 0;
  let index = 0;
  while (a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

function sign<Value extends number | bigint>(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function compareNumbers(a: number | Decimal, b: number | Decimal): number {
  if (typeof a === "number" && typeof b === "number")
    return sign(a, b) || Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  const [x, y] = [a, b].map((value) => (typeof value === "number" ? parseDecimal(String(value)) : value));
  // Compared with an infinity or NaN, all finite numbers behave alike, so 0 replaces the finite one.
  if (!x || !y) return compareNumbers(x ? 0 : a, y ? 0 : b);
  const minExponent = Math.min(x.exponent, y.exponent);
  return sign(x.digits * 10n ** BigInt(x.exponent - minExponent), y.digits * 10n ** BigInt(y.exponent - minExponent));
}

/** A total order over all values: numbers, then NaN, then strings, then null. */
export function compare(a: Comparable, b: Comparable): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if (typeof a === "string") return typeof b === "string" ? compareCodePoints(a, b) : 1;
  return typeof b === "string" ? -1 : compareNumbers(a, b);
}
