// The SDL of the types and arguments that paging generates.

import { parseModule } from "../../compose/parse/declarations.js";
import { createMarkerLookup } from "../../compose/parse/predefined-directives.js";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { directiveOn } from "../../model/elements.js";
import { printDirectiveUse } from "../../model/print.js";
import type { Declaration, Declarations, DirectiveUse, Field } from "../../model/schema.js";
import { MAX_FILTER_DEPTH } from "../../runtime/paging/plan.js";
import { hasRanges } from "./classify-scalars.js";
import type { ComparableField, ItemType, PageSettings } from "./model.js";

export const PAGE_INFO = `"Where a page lies in its list."
type PageInfo { hasNextPage: Boolean! hasPreviousPage: Boolean! startCursor: String endCursor: String }`;

const TEXT_OPERATORS = ["contains", "startsWith", "containsInsensitive", "startsWithInsensitive"];

function deprecation(field: Field): string {
  const use = directiveOn(field, "deprecated");
  return use ? printDirectiveUse(use) : "";
}

export function comparisonName({ field }: ComparableField): string {
  return `${field.type.name}Comparison`;
}

export function comparisonSdl(comparable: ComparableField, hasTextFilters: boolean): string {
  const { name } = comparable.field.type;
  const ranges = hasRanges(comparable.kind) ? ["greaterThan", "greaterThanEqual", "lessThan", "lessThanEqual"] : [];
  const operators = [...ranges, ...(hasTextFilters && name === "String" ? TEXT_OPERATORS : [])];
  return `"Conditions on a field of type ${name}. All must hold."
    input ${comparisonName(comparable)} {
      equal: ${name} notEqual: ${name} in: [${name}!] isNull: Boolean ${operators.map((operator) => `${operator}: ${name}`).join(" ")}
    }`;
}

/** `markers` is the SDL of the directives to put on both types. */
export function connectionSdl(item: string, markers: string): string {
  return `"A page of ${item} values."
    type ${item}Connection ${markers} {
      edges: [${item}Edge!]! nodes: [${item}!]! pageInfo: PageInfo!
      "How many match the filter, on all pages." totalCount: Int!
    }
    type ${item}Edge ${markers} { cursor: String! node: ${item}! }`;
}

export function filterSdl(name: string, markers: string, fields: readonly ComparableField[]): string {
  const lines = fields.map(
    (comparable) => `${comparable.field.name}: ${comparisonName(comparable)} ${deprecation(comparable.field)}`,
  );
  return `"All conditions must hold. Filters nest at most ${MAX_FILTER_DEPTH} levels deep."
    input ${name} ${markers} { ${lines.join("\n")} and: [${name}!] or: [${name}!] not: ${name} }`;
}

export function orderSdl(name: string, markers: string, fields: ReadonlyMap<string, Field>): string {
  const lines = [...fields].map(
    ([prefix, field]) => `${prefix}_ASC ${deprecation(field)} ${prefix}_DESC ${deprecation(field)}`,
  );
  return `enum ${name} ${markers} { ${lines.join("\n")} }`;
}

/**
 * The paging arguments. With `keepsNames`, each gets its own `@property`, so that a `@property(case:)` on the field
 * does not change the names that `paginate` reads.
 */
export function argumentsSdl({ filter, order }: ItemType, settings: PageSettings, keepsNames: boolean): string {
  const orderDescription = settings.orderBy.length > 0 ? `"By default ${settings.orderBy.join(", ")}."` : "";
  const args = [
    ["", "filter", filter],
    [orderDescription, "orderBy", order && `[${order}!]`],
    [`"By default ${settings.default}, and at most ${settings.max}."`, "first", "Int"],
    ["", "after", "String"],
    ["", "last", "Int"],
    ["", "before", "String"],
    ["", "offset", "Int"],
  ];
  return args
    .filter(([, , type]) => type)
    .map(([doc, name, type]) => `${doc} ${name}: ${type} ${keepsNames ? `@gqlx_property(name: "${name}")` : ""}`)
    .join("\n");
}

/** Parses generated SDL as part of the marker's module. Any diagnostic inside that SDL points to the marker. */
export function declareAt({ span, module }: DirectiveUse, body: string, diagnostics: Diagnostics): Declaration[] {
  const { source, start } = span;
  const text = { name: source.name, path: source.path, body, origin: { source, offsetOf: () => start } };
  const into: Declarations = { types: [], directives: [], schemaBlocks: [] };
  parseModule(module, createMarkerLookup([]), into, diagnostics, [text]);
  return into.types;
}
