// Values are sent and received as text, so that neither a driver's parsers nor a time zone can change them.
import { StandardError } from "../errors/standard.js";
import { toJson } from "../json.js";
import { whyColumnLoses, whyTypeLoses } from "./exactness.js";
import { parseJson } from "./json-numbers.js";
import type { Column } from "./table.js";
import { fromPostgresTimestamp, toPostgresTimestamp, withBoundsInUtc } from "./timestamps.js";

export type Decode = (text: string) => unknown;

const NUMBER_TYPES = new Set(["int2", "int4", "float4", "float8"]);
const TIME_WITHOUT_ZONE = /^[\d:.]+$/;

export function typeNameOf({ type }: Column): string {
  return typeof type === "string" ? type : type[0] === "pg_catalog" ? type[1] : type.join(".");
}

export function isJson(column: Column): boolean {
  const type = typeNameOf(column);
  return type === "json" || type === "jsonb";
}

function hasInstantBounds(column: Column): boolean {
  return column.isInstantRange ?? /^tstz(multi)?range$/.test(typeNameOf(column));
}

function enumDecoder(type: string, labels: Readonly<Record<string, string>>): Decode {
  const values = new Map(Object.entries(labels).map(([value, label]) => [label, value]));
  return (text) => {
    const value = values.get(text);
    if (value !== undefined) return value;
    throw new Error(`The database returned "${text}", which is not among the labels of ${type}.`);
  };
}

function itemDecoder(column: Column): Decode {
  const type = typeNameOf(column);
  if (column.labels) return enumDecoder(type, column.labels);
  if (NUMBER_TYPES.has(type)) return column.asText ? String : Number;
  if (isJson(column)) return parseJson;
  if (type === "bool") return (text) => text === "true";
  if (type === "bytea") return (text) => Buffer.from(text.slice(2), "hex").toString("base64");
  if (type === "inet") return (text) => text.replace(text.includes(":") ? /\/128$/ : /\/32$/, "");
  if (type.startsWith("timestamp")) return (text) => fromPostgresTimestamp(text, type === "timestamptz");
  return hasInstantBounds(column) ? withBoundsInUtc : String;
}

/** Gives a rectangular array the depth that its field declares, by joining or adding outer lists. */
function withDimensions(array: unknown[], dimensions: number): unknown[] {
  let actual = 0;
  for (let level: unknown = array; Array.isArray(level); level = level[0]) actual++;
  let result = array.flat(Math.max(actual - dimensions, 0));
  for (; actual < dimensions && array.length > 0; actual++) result = [result];
  return result;
}

/** Returns the function that reads a column's values. An array arrives as a JSON array of its elements' text. */
export function decoderFor(column: Column): Decode {
  const decodeItem = itemDecoder(column);
  if (!column.isArray) return decodeItem;
  const decodeNested = (item: unknown): unknown =>
    Array.isArray(item) ? item.map(decodeNested) : item === null ? null : decodeItem(item as string);
  const { dimensions } = column;
  return (text) => decodeNested(dimensions ? withDimensions(JSON.parse(text), dimensions) : JSON.parse(text));
}

/** Where a value is going. Only a stored value has to fit its column's length and scale. */
interface Destination {
  readonly isStored?: boolean;
  /** The name that an error gives as `extensions.field`. */
  readonly field?: string | undefined;
}

function refuse(message: string, { field }: Destination): never {
  throw StandardError.INVALID_INPUT({ message, field });
}

function encodeBytes(text: string, destination: Destination): string {
  // Node skips whatever it cannot decode, so only encoding the bytes again shows that nothing was dropped.
  const bytes = Buffer.from(text, "base64");
  const canonical = bytes.toString("base64");
  const isWhole = text === canonical || text === canonical.replace(/=+$/, "");
  return isWhole ? `\\x${bytes.toString("hex")}` : refuse("Bytes must be in base64.", destination);
}

function encodeItem(column: Column, value: unknown, destination: Destination): string {
  if (isJson(column)) return toJson(value);
  if (value instanceof Uint8Array) return `\\x${Buffer.from(value).toString("hex")}`;
  const text = value instanceof Date ? value.toISOString() : Object.is(value, -0) ? "-0" : String(value);
  const { labels } = column;
  if (labels)
    return (Object.hasOwn(labels, text) ? labels[text] : undefined) ?? refuse("Unknown enum value.", destination);
  const type = typeNameOf(column);
  if (type === "bytea") return encodeBytes(text, destination);
  const loss = whyTypeLoses(type, text) ?? (destination.isStored ? whyColumnLoses(column, type, text) : undefined);
  if (loss) refuse(loss, destination);
  if (type.startsWith("timestamp")) return toPostgresTimestamp(text);
  if (type === "timetz" && TIME_WITHOUT_ZONE.test(text)) return `${text}Z`;
  return hasInstantBounds(column) ? withBoundsInUtc(text) : text;
}

function arrayLiteral(column: Column, items: readonly unknown[], destination: Destination, level = 1): string {
  // A JSON value can itself be a list, so only the declared dimensions tell it from a row of the array.
  const hasSubarrays = !isJson(column) || level < (column.dimensions ?? 1);
  const elements = items.map((item) => {
    if (item === null || item === undefined) return "NULL";
    if (Array.isArray(item) && hasSubarrays) return arrayLiteral(column, item, destination, level + 1);
    return `"${encodeItem(column, item, destination).replace(/["\\]/g, "\\$&")}"`;
  });
  return `{${elements.join(typeNameOf(column) === "box" ? ";" : ",")}}`;
}

export function encode(column: Column, value: unknown, destination: Destination = {}): string | null {
  if (value === null || value === undefined) return null;
  if (!column.isArray) return encodeItem(column, value, destination);
  if (!Array.isArray(value)) refuse("An array column needs a list.", destination);
  return arrayLiteral(column, value, destination);
}
