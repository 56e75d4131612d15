import { type Extent, isGiven, readExtent } from "./arguments.js";
import { Cursors, type Position } from "./cursor.js";
import { Fields } from "./fields.js";
import { type Condition, readFilter } from "./filter.js";
import { type OrderTerm, readOrder } from "./order.js";
import { DEFAULT_PAGE_SIZES, type PageArgs, planOf } from "./plan.js";

/**
 * A page, whatever holds the rows: keep those that pass `filter` and lie strictly between `after` and `before`
 * in `order`, walk them from the start (from the end if `isBackward`), pass over `offset` and take `size`.
 */
export interface PageRequest extends Extent {
  readonly filter: Condition;
  readonly order: readonly OrderTerm[];
  readonly after: Position | undefined;
  readonly before: Position | undefined;
  readonly cursors: Cursors;
}

interface RequestOptions {
  /** The properties that together tell rows apart. By default the one behind `id`. */
  readonly key?: string | readonly string[] | undefined;
  /** The rows' properties. Asked only for arguments without a schema, to find the one that `CREATED_AT` means. */
  readonly properties?: (() => Iterable<string>) | undefined;
}

/** Throws `INVALID_INPUT` for whatever a client got wrong. */
export function readRequest(args: PageArgs, { key, properties }: RequestOptions = {}): PageRequest {
  const plan = planOf(args);
  const fields = new Fields(plan, properties);
  const order = readOrder(args.orderBy?.length ? args.orderBy : (plan?.defaultOrder ?? []), key, fields);
  const cursors = new Cursors(order, plan?.typeName);
  return {
    ...readExtent(args, plan?.sizes ?? DEFAULT_PAGE_SIZES),
    filter: readFilter(args.filter, fields),
    order,
    after: isGiven(args.after) ? cursors.decode(args.after, "after") : undefined,
    before: isGiven(args.before) ? cursors.decode(args.before, "before") : undefined,
    cursors,
  };
}
