import { reasonForResolver } from "../../compose/resolvers/resolver-needs.js";
import { isNonNull, KIND_NOUNS, markerOn } from "../../model/elements.js";
import { printType } from "../../model/print.js";
import type { SchemaType } from "../../model/schema.js";

const SUPPLIED = new Map([
  ["hasNextPage", ["Boolean!", "Boolean"]],
  ["hasPreviousPage", ["Boolean!", "Boolean"]],
  ["startCursor", ["String"]],
  ["endCursor", ["String"]],
]);

/** Why a page's `pageInfo` is no value of the project's own `PageInfo`. Nothing if it is one. */
export function whyUnfit(type: SchemaType): string | undefined {
  if (type.kind !== "object") return `it is ${KIND_NOUNS[type.kind]}`;
  if (markerOn(type, "hidden")) return "it is hidden";
  const data = type.fields.filter((field) => !reasonForResolver(type, field));
  if ([type, ...data].some((element) => markerOn(element, "property"))) return "it renames properties";
  for (const { name, type: given } of data) {
    const wanted = SUPPLIED.get(name);
    if (wanted && !wanted.includes(printType(given))) return `\`${name}\` is not of type \`${wanted[0]}\``;
    if (!wanted && isNonNull(given)) return `a page has no \`${name}\``;
  }
  return undefined;
}
