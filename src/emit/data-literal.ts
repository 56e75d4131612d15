import { bracketed, propertyKey } from "./syntax.js";

/** Plain data as a TypeScript expression. An entry that is `undefined` is left out. */
export function dataLiteral(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (Array.isArray(value))
    return bracketed(
      "[",
      value.map((item) => dataLiteral(item, inner)),
      indent,
    );
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return bracketed(
    "{",
    entries.map(([key, item]) => `${propertyKey(key)}: ${dataLiteral(item, inner)}`),
    indent,
  );
}

/** The list or the table, unless it is empty. */
export function unlessEmpty<Collection extends object>(collection: Collection): Collection | undefined {
  return Object.keys(collection).length > 0 ? collection : undefined;
}
