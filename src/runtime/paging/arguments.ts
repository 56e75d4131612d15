import { StandardError } from "../errors/standard.js";
import { MAX_FILTER_DEPTH, type PageArgs, type Sizes } from "./plan.js";

export function invalid(field: keyof PageArgs, message: string): Error {
  return StandardError.INVALID_INPUT({ field, message });
}

export function isGiven<Value>(value: Value): value is NonNullable<Value> {
  return value !== null && value !== undefined;
}

export interface Extent {
  readonly size: number;
  /** Whether the page is the end of the rows between the cursors, and not their start. */
  readonly isBackward: boolean;
  /** How many rows to pass over, from the same side. */
  readonly offset: number;
}

export function readExtent(args: PageArgs, sizes: Sizes): Extent {
  const { first, last, after, before } = args;
  const offset = args.offset ?? 0;
  if (isGiven(first) && isGiven(last)) throw invalid("last", "Give either first or last, not both.");
  const size = first ?? last ?? sizes.default;
  const name = isGiven(last) ? "last" : "first";
  if (!Number.isInteger(size) || size < 0 || size > sizes.max)
    throw invalid(name, `${name} must be a whole number from 0 to ${sizes.max}.`);
  if (!Number.isSafeInteger(offset) || offset < 0) throw invalid("offset", "offset must be a whole number from 0.");
  return { size, offset, isBackward: isGiven(last) || (!isGiven(first) && isGiven(before) && !isGiven(after)) };
}

export function checkFilterDepth(filter: unknown, level = 1): void {
  if (!isGiven(filter)) return;
  if (level > MAX_FILTER_DEPTH) throw invalid("filter", `A filter may be at most ${MAX_FILTER_DEPTH} levels deep.`);
  const { and, or, not } = filter as Record<string, unknown>;
  for (const inner of [and, or, not].flat()) checkFilterDepth(inner, level + 1);
}
