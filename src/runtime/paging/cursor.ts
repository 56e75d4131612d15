// A cursor encodes a row's value for each term of the order. It is opaque, but neither secret nor signed.
import { invalidArgument } from "./arguments.js";
import { normalizeName } from "./fields.js";
import type { OrderTerm } from "./order.js";
import type { PageField } from "./plan.js";
import { enumIndexOf, textOf, toComparable } from "./values.js";

/** A row's value for each term of the order. Values are not converted, so a numeric string keeps all its digits. */
export type Position = readonly unknown[];

const ASCII = /^[ -~]*$/;

/** FNV-1a. */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}

function toBase64Url(text: string): string {
  // ASCII is already valid UTF-8, and encoding it anyway would be most of a cursor's cost.
  const bytes = ASCII.test(text)
    ? text
    : Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
  return btoa(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): string {
  const bytes = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
}

/**
 * Packs a value as a string whose first letter gives its type. An enum value is packed as its index, because its name
 * may be hidden from some audiences.
 */
function pack(field: PageField, value: unknown): unknown {
  if (value === null || value === undefined) return null;
  if (field.kind === "enum") return enumIndexOf(field, value);
  if (typeof value === "boolean") return value;
  if (typeof value === "number") return `n${value}`;
  if (typeof value === "bigint") return `b${value}`;
  return value instanceof Date ? `d${value.toISOString()}` : `s${textOf(value)}`;
}

function unpack(field: PageField, packed: unknown): unknown {
  if (typeof packed === "number") return field.values?.[packed];
  if (typeof packed !== "string") return packed;
  const text = packed.slice(1);
  if (packed.startsWith("n")) return Number(text);
  if (packed.startsWith("b")) return BigInt(text);
  return packed.startsWith("d") ? new Date(text) : text;
}

function isValidValue(field: PageField, value: unknown): boolean {
  return field.kind !== "number" || typeof toComparable(field, value) !== "string";
}

/** Writes and reads the cursors of one order. */
export class CursorCodec {
  readonly #order: readonly OrderTerm[];
  readonly #signature: string;

  constructor(order: readonly OrderTerm[], typeName = "") {
    this.#order = order;
    const terms = order.map(({ field, isDescending }) => [
      normalizeName(field.name),
      isDescending,
      field.values?.map(textOf),
    ]);
    this.#signature = hashOf(JSON.stringify([typeName, terms]));
  }

  encode(position: Position): string {
    const values = this.#order.map(({ field }, index) => pack(field, position[index]));
    // The checksum catches a cursor that was damaged or edited by hand before its values reach a database.
    return toBase64Url(JSON.stringify([this.#signature, hashOf(JSON.stringify(values)), ...values]));
  }

  decode(cursor: string, argument: "after" | "before"): Position {
    const position = this.#read(cursor);
    if (position) return position;
    throw invalidArgument(argument, `${argument} is not a cursor of this list in this order.`);
  }

  #read(cursor: string): Position | undefined {
    try {
      const [, , ...values] = JSON.parse(fromBase64Url(cursor));
      const position = this.#order.map(({ field }, index) => unpack(field, values[index]));
      const isValid = this.#order.every(({ field }, index) => isValidValue(field, position[index]));
      // Encoding the position again rejects any cursor that `encode` would not have written.
      return isValid && this.encode(position) === cursor ? position : undefined;
    } catch {
      return undefined;
    }
  }
}
