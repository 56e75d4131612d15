import { isRecord } from "../../../project/files/json-file.js";

export function recordOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

/** Codegen writes a list as one item or several, and an item as a name or as `{ name: options }`. */
export function itemsOf(list: unknown): [name: string, options: unknown][] {
  return [list].flat().flatMap((item) => (typeof item === "string" ? [[item, {}]] : Object.entries(recordOf(item))));
}
