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

/**
 * `rows` start after the offset and are in paging direction, so they are reversed for a backward page. An extra row
 * beyond `size` shows that there are more.
 */
export function toConnection<Row, Count>(
  { size, offset, isBackward, after, before, cursors }: PageRequest,
  rows: readonly PositionedRow<Row>[],
  totalCount: Count,
): Connection<Row, Count> {
  const edges = rows.slice(0, size).map(({ row, position }) => ({ cursor: cursors.encode(position), node: row }));
  if (isBackward) edges.reverse();
  const hasMore = rows.length > size;
  // This is an assumption: checking it against a table would take a second query for each page.
  const hasSkippedRows = offset > 0 || (isBackward ? before : after) !== undefined;
  return {
    edges,
    nodes: edges.map(({ node }) => node),
    pageInfo: {
      hasNextPage: isBackward ? hasSkippedRows : hasMore,
      hasPreviousPage: isBackward ? hasMore : hasSkippedRows,
      startCursor: edges[0]?.cursor ?? null,
      endCursor: edges.at(-1)?.cursor ?? null,
    },
    totalCount,
  };
}
