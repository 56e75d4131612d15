// The text of what is derived.

import { parseModule } from "../../compose/parse/declarations.js";
import { createMarkerLookup } from "../../compose/parse/predefined-directives.js";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { directiveOn } from "../../model/elements.js";
import { printDirectiveUse } from "../../model/print.js";
import type { Declaration, Declarations, DirectiveUse, Field } from "../../model/schema.js";
import { MAX_FILTER_DEPTH } from "../../runtime/paging/plan.js";
import type { Covered, Listed, PagedList } from "./model.js";
import { hasRanges } from "./value-kinds.js";

export const PAGE_INFO = `"Where a page lies in its list."
type PageInfo { hasNextPage: Boolean! hasPreviousPage: Boolean! startCursor: String endCursor: String }`;

function deprecation(field: Field): string {
  const use = directiveOn(field, "deprecated");
  return use ? printDirectiveUse(use) : "";
}

export function comparisonName({ field }: Covered): string {
  return `${field.type.name}Comparison`;
}

export function comparisonSdl(covered: Covered): string {
  const { name } = covered.field.type;
  const ranges = hasRanges(covered.kind) ? ["greaterThan", "greaterThanEqual", "lessThan", "lessThanEqual"] : [];
  return `"Conditions on a field of type ${name}. All must hold."
    input ${comparisonName(covered)} {
      equal: ${name} notEqual: ${name} in: [${name}!] isNull: Boolean ${ranges.map((range) => `${range}: ${name}`).join(" ")}
    }`;
}

/** `markers` stand on each type. */
export function connectionSdl(item: string, markers: string): string {
  return `"A page of ${item} values."
    type ${item}Connection ${markers} {
      edges: [${item}Edge!]! nodes: [${item}!]! pageInfo: PageInfo!
      "How many match the filter, on all pages." totalCount: Int!
    }
    type ${item}Edge ${markers} { cursor: String! node: ${item}! }`;
}

export function filterSdl(name: string, markers: string, fields: readonly Covered[]): string {
  const lines = fields.map((one) => `${one.field.name}: ${comparisonName(one)} ${deprecation(one.field)}`);
  return `"All conditions must hold. Filters nest at most ${MAX_FILTER_DEPTH} levels deep."
    input ${name} ${markers} { ${lines.join("\n")} and: [${name}!] or: [${name}!] not: ${name} }`;
}

export function orderSdl(name: string, markers: string, fields: ReadonlyMap<string, Field>): string {
  const lines = [...fields].map(
    ([stem, field]) => `${stem}_ASC ${deprecation(field)} ${stem}_DESC ${deprecation(field)}`,
  );
  return `enum ${name} ${markers} { ${lines.join("\n")} }`;
}

/** With `keepsNames`, a `@property(case:)` on the field leaves these as `paginate` reads them. */
export function argumentsSdl({ filter, order }: Listed, list: PagedList, keepsNames: boolean): string {
  const usualOrder = list.orderBy.length > 0 ? `"By default ${list.orderBy.join(", ")}."` : "";
  const args = [
    ["", "filter", filter],
    [usualOrder, "orderBy", order && `[${order}!]`],
    [`"By default ${list.default}, and at most ${list.max}."`, "first", "Int"],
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

/** Declares derived SDL for the marker's module. Every place in it is reported as the marker's. */
export function declareAt({ span, module }: DirectiveUse, body: string, diagnostics: Diagnostics): Declaration[] {
  const { source, start } = span;
  const text = { name: source.name, path: source.path, body, origin: { source, offsetOf: () => start } };
  const into: Declarations = { types: [], directives: [], schemaBlocks: [] };
  parseModule(module, createMarkerLookup([]), into, diagnostics, [text]);
  return into.types;
}
