// Values are sent and received as text, so that neither a driver's parsers nor a time zone can change them.
import { StandardError } from "../errors/standard.js";
import { toJson } from "../json.js";
import type { Column } from "./table.js";
import { toUtcTimestamp } from "./timestamps.js";

const NUMBER_TYPES = new Set(["int2", "int4", "float4", "float8"]);
const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;

export function typeNameOf({ type }: Column): string {
  return typeof type === "string" ? type : type[0] === "pg_catalog" ? type[1] : type.join(".");
}

function isJson(column: Column): boolean {
  const type = typeNameOf(column);
  return type === "json" || type === "jsonb";
}

function digitsOf(number: string): string {
  return number.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
}

/** A number that JavaScript would round becomes a string, and so keeps its digits. */
function parseJson(text: string): unknown {
  const isExact = (token: string): boolean => token[0] === '"' || digitsOf(token) === digitsOf(String(Number(token)));
  return JSON.parse(text.replace(JSON_TOKEN, (token) => (isExact(token) ? token : `"${token}"`)));
}

function decodeOne(column: Column, text: string): unknown {
  if (column.labels) {
    const value = Object.keys(column.labels).find((name) => column.labels?.[name] === text);
    if (value !== undefined) return value;
    throw new Error(`The database returned "${text}", which is not among the labels of ${typeNameOf(column)}.`);
  }
  const type = typeNameOf(column);
  if (NUMBER_TYPES.has(type)) return column.asText ? text : Number(text);
  if (isJson(column)) return parseJson(text);
  if (type === "bool") return text === "true";
  if (type === "bytea") return Buffer.from(text.slice(2), "hex").toString("base64");
  if (type === "inet") return text.replace(text.includes(":") ? /\/128$/ : /\/32$/, "");
  const timestamp = type.startsWith("timestamp") ? toUtcTimestamp(text) : undefined;
  return timestamp === undefined ? text : type === "timestamptz" ? `${timestamp}Z` : timestamp;
}

/** An array arrives as a JSON array of its elements' text. */
export function decode(column: Column, text: string | null): unknown {
  const decodeItem = (item: unknown): unknown =>
    Array.isArray(item) ? item.map(decodeItem) : item === null ? null : decodeOne(column, item as string);
  return decodeItem(column.isArray && text !== null ? JSON.parse(text) : text);
}

function throwInvalidInput(message: string): never {
  throw StandardError.INVALID_INPUT({ message });
}

function encodeOne(column: Column, value: unknown): string {
  if (isJson(column)) return toJson(value);
  if (value instanceof Uint8Array) return `\\x${Buffer.from(value).toString("hex")}`;
  const text = value instanceof Date ? value.toISOString() : Object.is(value, -0) ? "-0" : String(value);
  if (column.labels)
    return (
      (Object.hasOwn(column.labels, text) ? column.labels[text] : undefined) ?? throwInvalidInput("Unknown enum value.")
    );
  const type = typeNameOf(column);
  if (type === "bytea")
    return BASE64.test(text)
      ? `\\x${Buffer.from(text, "base64").toString("hex")}`
      : throwInvalidInput("Bytes must be in base64.");
  const timestamp = type.startsWith("timestamp") ? toUtcTimestamp(text) : undefined;
  return timestamp === undefined ? text : `${timestamp}Z`;
}

function arrayLiteral(column: Column, items: readonly unknown[]): string {
  const elements = items.map((item) => {
    if (item === null || item === undefined) return "NULL";
    if (Array.isArray(item) && !isJson(column)) return arrayLiteral(column, item);
    return `"${encodeOne(column, item).replace(/["\\]/g, "\\$&")}"`;
  });
  return `{${elements.join(typeNameOf(column) === "box" ? ";" : ",")}}`;
}

export function encode(column: Column, value: unknown): string | null {
  if (value === null || value === undefined) return null;
  if (!column.isArray) return encodeOne(column, value);
  return Array.isArray(value) ? arrayLiteral(column, value) : throwInvalidInput("An array column needs a list.");
}
