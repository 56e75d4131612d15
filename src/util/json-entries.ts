// Adds and removes an object's entries in JSON text. A formatter would also rewrite the lines around them.
import { findNodeAtLocation, type Node, parseTree } from "jsonc-parser";

const BYTE_ORDER_MARK = /^\uFEFF/;

const endOf = ({ offset, length }: Node): number => offset + length;
const keyOf = (property: Node): string => property.children?.[0]?.value;

function nodeAt(text: string, path: readonly string[]): Node | undefined {
  const root = parseTree(text.replace(BYTE_ORDER_MARK, " "));
  return root && findNodeAtLocation(root, [...path]);
}

function splice(text: string, start: number, end: number, inserted: string): string {
  return text.slice(0, start) + inserted + text.slice(end);
}

function spaceBefore(text: string, { offset }: Node): string {
  return text.slice(text.slice(0, offset).trimEnd().length, offset);
}

/** The line break and indentation for the entries of an object, or a space if the whole file is on one line. */
function lineStart(text: string, depth: number): string {
  const [, lineBreak, indent] = /(\r?\n)([ \t]*)"/.exec(text) ?? [];
  return lineBreak === undefined ? " " : lineBreak + (indent ?? "").repeat(depth);
}

function entryText(text: string, key: string, value: unknown, space: string): string {
  const step = lineStart(text, 1).replace(/^\r?\n/, "");
  const isMultiline = space.includes("\n");
  const printed = JSON.stringify(value, null, step || " ").replace(isMultiline ? /\n/g : /\n\s*/g, space || " ");
  return `${JSON.stringify(key)}: ${printed}`;
}

/** Adds an entry to the object at `path`, in order if the keys are sorted, as package managers keep them. */
export function addEntry(text: string, path: readonly string[], key: string, value: unknown): string {
  const object = nodeAt(text, path);
  const name = path.at(-1);
  if (!object) return name === undefined ? text : addEntry(text, path.slice(0, -1), name, { [key]: value });
  if (object.type !== "object") return text;
  const entries = object.children ?? [];
  const last = entries.at(-1);
  if (!last) {
    const [inner, outer] = [lineStart(text, path.length + 1), lineStart(text, path.length)];
    return splice(text, object.offset + 1, endOf(object) - 1, inner + entryText(text, key, value, inner) + outer);
  }
  const space = spaceBefore(text, last);
  const entry = entryText(text, key, value, space);
  const keys = entries.map(keyOf);
  const isSorted = path.length > 0 && keys.every((other, at) => other.localeCompare(keys[at - 1] ?? "", "en") >= 0);
  const next = isSorted ? entries.find((other) => keyOf(other).localeCompare(key, "en") > 0) : undefined;
  return next
    ? splice(text, next.offset, next.offset, `${entry},${space}`)
    : splice(text, endOf(last), endOf(last), `,${space}${entry}`);
}

export function removeEntry(text: string, path: readonly string[]): string {
  const entry = nodeAt(text, path)?.parent;
  const object = entry?.parent;
  if (!entry || !object?.children) return text;
  const position = object.children.indexOf(entry);
  const [previous, next] = [object.children[position - 1], object.children[position + 1]];
  if (next) return splice(text, entry.offset, next.offset, "");
  return previous
    ? splice(text, endOf(previous), endOf(entry), "")
    : splice(text, object.offset + 1, endOf(object) - 1, "");
}

/** Replaces the value at `path` with an object that has the value under `key`. */
export function nestValue(text: string, path: readonly string[], key: string): string {
  const node = nodeAt(text, path);
  if (!node) return text;
  const [inner, outer] = [lineStart(text, path.length + 1), lineStart(text, path.length)];
  const value = text.slice(node.offset, endOf(node)).replace(/\r?\n/g, lineStart(text, 1));
  return splice(text, node.offset, endOf(node), `{${inner}${JSON.stringify(key)}: ${value}${outer}}`);
}
