import type { Position } from "./cursor.js";
import type { PageRequest } from "./request.js";

/**
 * One page of rows, in the shape of a generated connection type. `Count` may be a function, which graphql calls only if
 * the client selects `totalCount`.
 */
export interface Connection<Row, Count = number> {
  edges: { cursor: string; node: Row }[];
  nodes: Row[];
  pageInfo: { hasNextPage: boolean; hasPreviousPage: boolean; startCursor: string | null; endCursor: string | null };
  totalCount: Count;
}

interface PositionedRow<Row> {
  readonly row: Row;
  readonly position: Position;
}

/** `hasMore` says whether there are rows beyond the page, in paging direction. */
export function pageInfoOf(
  { offset, isBackward, after, before }: PageRequest,
  hasMore: boolean,
  startCursor: string | undefined,
  endCursor: string | undefined,
): Connection<never>["pageInfo"] {
  // This is an assumption: checking it against a table would take a second query for each page.
  const hasSkippedRows = offset > 0 || (isBackward ? before : after) !== undefined;
  return {
    hasNextPage: isBackward ? hasSkippedRows : hasMore,
    hasPreviousPage: isBackward ? hasMore : hasSkippedRows,
    startCursor: startCursor ?? null,
    endCursor: endCursor ?? null,
  };
}

/**
 * `rows` start after the offset and are in paging direction, so they are reversed for a backward page. An extra row
 * beyond `size` shows that there are more.
 */
export function toConnection<Row, Count>(
  request: PageRequest,
  rows: readonly PositionedRow<Row>[],
  totalCount: Count,
): Connection<Row, Count> {
  const { size, isBackward, cursors } = request;
  const edges = rows.slice(0, size).map(({ row, position }) => ({ cursor: cursors.encode(position), node: row }));
  if (isBackward) edges.reverse();
  const pageInfo = pageInfoOf(request, rows.length > size, edges[0]?.cursor, edges.at(-1)?.cursor);
  return { edges, nodes: edges.map(({ node }) => node), pageInfo, totalCount };
}
