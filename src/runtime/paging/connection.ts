import type { Position } from "./cursor.js";
import type { PageRequest } from "./request.js";

/** The value of a derived connection type. `Count` may be a function, which graphql calls only if a client asks. */
export interface Connection<Row, Count = number> {
  edges: { cursor: string; node: Row }[];
  nodes: Row[];
  pageInfo: { hasNextPage: boolean; hasPreviousPage: boolean; startCursor: string | null; endCursor: string | null };
  totalCount: Count;
}

interface Found<Row> {
  readonly row: Row;
  readonly position: Position;
}

/** `found` is in the order of the walk and starts after the offset. One row beyond `size` shows that there are more. */
export function toConnection<Row, Count>(
  { size, offset, isBackward, after, before, cursors }: PageRequest,
  found: readonly Found<Row>[],
  totalCount: Count,
): Connection<Row, Count> {
  const edges = found.slice(0, size).map(({ row, position }) => ({ cursor: cursors.encode(position), node: row }));
  if (isBackward) edges.reverse();
  const hasMore = found.length > size;
  // To know for sure would cost a table a second query for each page.
  const hasPassed = offset > 0 || (isBackward ? before : after) !== undefined;
  return {
    edges,
    nodes: edges.map(({ node }) => node),
    pageInfo: {
      hasNextPage: isBackward ? hasPassed : hasMore,
      hasPreviousPage: isBackward ? hasMore : hasPassed,
      startCursor: edges[0]?.cursor ?? null,
      endCursor: edges.at(-1)?.cursor ?? null,
    },
    totalCount,
  };
}
