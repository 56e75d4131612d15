import { isGiven, type PageWindow, readPageWindow } from "./arguments.js";
import { CursorCodec, type Position } from "./cursor.js";
import { FieldLookup } from "./fields.js";
import { type Condition, readFilter } from "./filter.js";
import { type OrderTerm, readOrder } from "./order.js";
import { DEFAULT_PAGE_SIZES, type PageArgs, planOf } from "./plan.js";

/**
 * Describes a page, for an array or a table alike. Keep the rows that match `filter` and lie strictly between `after`
 * and `before` in `order`. Then, from the start (or from the end if `isBackward`), skip `offset` rows and take `size`.
 */
export interface PageRequest extends PageWindow {
  readonly filter: Condition;
  readonly order: readonly OrderTerm[];
  readonly after: Position | undefined;
  readonly before: Position | undefined;
  readonly cursors: CursorCodec;
}

interface RequestOptions {
  /** The properties that together identify a row. Default: the `id` field's property. */
  readonly key?: string | readonly string[] | undefined;
  /** Lists the rows' properties. Called only when there is no plan, to find the property that `CREATED_AT` means. */
  readonly properties?: (() => Iterable<string>) | undefined;
}

/** Validates and parses the arguments. Throws `INVALID_INPUT` for any mistake of the client's. */
export function readRequest(args: PageArgs, { key, properties }: RequestOptions = {}): PageRequest {
  const plan = planOf(args);
  const fields = new FieldLookup(plan, properties);
  const order = readOrder(args.orderBy?.length ? args.orderBy : (plan?.defaultOrder ?? []), key, fields);
  const cursors = new CursorCodec(order, plan?.typeName);
  return {
    ...readPageWindow(args, plan?.sizes ?? DEFAULT_PAGE_SIZES),
    filter: readFilter(args.filter, fields),
    order,
    after: isGiven(args.after) ? cursors.decode(args.after, "after") : undefined,
    before: isGiven(args.before) ? cursors.decode(args.before, "before") : undefined,
    cursors,
  };
}
