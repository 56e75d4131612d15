// Converts the JSON of a compiled statement to rows and connections. A relation is converted only when its field is
// resolved, so each alias gets objects of its own, and a value that cannot be read fails the right field.
import type { GraphQLResolveInfo } from "graphql";
import { executionKey } from "../../execution-key.js";
import { pageInfoOf } from "../../paging/connection.js";
import { mayChangeArguments } from "../../schema/resolver-source.js";
import { batchName } from "../batcher.js";
import { decodeRow } from "../text-rows.js";
import type { FieldPlan, RowPlan, TableField } from "./plan.js";

type RowValues = readonly unknown[];

/** The relations that were read together with a row. */
interface Prefetched {
  readonly plan: RowPlan;
  readonly values: RowValues;
  /** A resolver may keep a row, and return it to a later request that has other variables or another role. */
  readonly execution: object;
}

const PREFETCHED = Symbol("prefetched");

function toRow(plan: RowPlan, values: RowValues, execution: object): object {
  const row = decodeRow<{ [PREFETCHED]?: Prefetched }>(plan.columns, values);
  if (plan.relations.length === 0) return row;
  const prefetched = { plan, values, execution };
  // A resolver may copy a row and change its foreign key, so the copy must not get the relations.
  if (plan.isWhole) return Object.defineProperty(row, PREFETCHED, { value: prefetched });
  row[PREFETCHED] = prefetched;
  return row;
}

function toPage(plan: RowPlan, page: NonNullable<FieldPlan["page"]>, value: unknown, execution: object): object {
  const { request, positionColumns } = page.query;
  const [found, totalCount] = value as [RowValues[], number?];
  const rows = found.slice(0, request.size);
  if (request.isBackward) rows.reverse();
  const nodes = rows.map((values) => toRow(plan, values, execution));
  const { cursors, hasEdges } = page.parts;
  function cursorOf(values: RowValues | undefined): string | undefined {
    const texts = values?.slice(-positionColumns.length) as (string | null)[] | undefined;
    const position = texts?.map((text, index) => (text === null ? null : positionColumns[index]?.decode(text)));
    return position && request.cursors.encode(position);
  }
  const [startCursor, endCursor] = cursors === "none" ? [] : [cursorOf(rows[0]), cursorOf(rows.at(-1))];
  return {
    nodes,
    edges: hasEdges && nodes.map((node, index) => ({ node, cursor: cursors === "all" && cursorOf(rows[index]) })),
    pageInfo: pageInfoOf(request, found.length > request.size, startCursor, endCursor),
    totalCount,
  };
}

export function toResult({ row, page }: FieldPlan, value: unknown, info: GraphQLResolveInfo): object | null {
  if (page) return toPage(row, page, value, executionKey(info));
  return value === null ? null : toRow(row, value as RowValues, executionKey(info));
}

/** Returns the field's result if the statement that read the parent has read it too, and otherwise undefined. */
export function prefetchedResult(
  parent: unknown,
  source: TableField,
  args: object,
  info: GraphQLResolveInfo,
): object | null | undefined {
  const prefetched = (parent as { [PREFETCHED]?: Prefetched } | undefined)?.[PREFETCHED];
  if (prefetched?.execution !== executionKey(info)) return undefined;
  const { slots, relations, columns } = prefetched.plan;
  let slot: number | undefined;
  for (const node of info.fieldNodes) {
    const nodeSlot = slots.get(node);
    if (nodeSlot === undefined || nodeSlot !== (slot ?? nodeSlot)) return undefined;
    slot = nodeSlot;
  }
  const relation = relations[slot ?? -1];
  if (relation?.source !== source) return undefined;
  if (relation.page && mayChangeArguments(info.schema) && relation.argumentsName !== batchName([args]))
    return undefined;
  return toResult(relation, prefetched.values[columns.length + (slot as number)], info);
}
