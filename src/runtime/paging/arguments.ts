import { StandardError } from "../errors/standard.js";
import { MAX_FILTER_DEPTH, type PageArgs, type PageSizes } from "./plan.js";

export function invalidArgument(field: keyof PageArgs, message: string): Error {
  return StandardError.INVALID_INPUT({ field, message });
}

export function isGiven<Value>(value: Value): value is NonNullable<Value> {
  return value !== null && value !== undefined;
}

export interface PageWindow {
  readonly size: number;
  /** True if the page is taken from the end of the rows between the cursors, rather than from the start. */
  readonly isBackward: boolean;
  /** How many rows to skip, counted from the side that the page is taken from. */
  readonly offset: number;
}

export function readPageWindow(args: PageArgs, sizes: PageSizes): PageWindow {
  const { first, last, after, before } = args;
  const offset = args.offset ?? 0;
  if (isGiven(first) && isGiven(last)) throw invalidArgument("last", "Give either first or last, not both.");
  const size = first ?? last ?? sizes.default;
  const name = isGiven(last) ? "last" : "first";
  if (!Number.isInteger(size) || size < 0 || size > sizes.max)
    throw invalidArgument(name, `${name} must be a whole number from 0 to ${sizes.max}.`);
  if (!Number.isSafeInteger(offset) || offset < 0)
    throw invalidArgument("offset", "offset must be a whole number, 0 or more.");
  return { size, offset, isBackward: isGiven(last) || (!isGiven(first) && isGiven(before) && !isGiven(after)) };
}

export function checkFilterDepth(filter: unknown, level = 1): void {
  if (!isGiven(filter)) return;
  if (level > MAX_FILTER_DEPTH)
    throw invalidArgument("filter", `A filter may be at most ${MAX_FILTER_DEPTH} levels deep.`);
  const { and, or, not } = filter as Record<string, unknown>;
  for (const inner of [and, or, not].flat()) checkFilterDepth(inner, level + 1);
}
