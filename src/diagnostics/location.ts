import { getOrCreate, lastIndexUpTo } from "../util/collections.js";

/** A decoded file, with `\n` for every line ending. */
export interface SourceText {
  /** The path as the user should see it: relative to the current directory, with `/`. */
  readonly name: string;
  /** The absolute path. */
  readonly path: string;
  readonly body: string;
  /** For SDL out of a script: the script, and where each offset of `body` lies in it. */
  readonly origin?: { readonly source: SourceText; offsetOf(offset: number): number };
}

/** A stretch of a file, by offset. It is cheap to make; only a reported one is turned into a `Place`. */
export interface Span {
  readonly source: SourceText;
  readonly start: number;
  readonly end: number;
}

/** A file, or a position in it with what a code frame needs. Plain data, so that it can be stored. */
export interface Location {
  readonly file: string;
  readonly position?: {
    readonly line: number;
    readonly column: number;
    readonly length: number;
    /** The line's text; of a long line, the part around the column. */
    readonly excerpt: string;
    /** Where the column lies in the excerpt. */
    readonly offset: number;
  };
}

const EXCERPT_BEFORE = 80;
const EXCERPT_LENGTH = 140;
const lineStartsBySource = new WeakMap<SourceText, number[]>();

function findLineStarts(body: string): number[] {
  const starts = [0];
  for (let at = body.indexOf("\n"); at !== -1; at = body.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

export function locationOf({ source, start, end }: Span): Required<Location> {
  const { origin } = source;
  if (origin) return locationOf({ source: origin.source, start: origin.offsetOf(start), end: origin.offsetOf(end) });
  const starts = getOrCreate(lineStartsBySource, source, () => findLineStarts(source.body));
  const low = lastIndexUpTo(starts, start, (lineStart) => lineStart);
  const lineStart = starts[low] ?? 0;
  const lineEnd = (starts[low + 1] ?? source.body.length + 1) - 1;
  const from = lineEnd - lineStart > EXCERPT_LENGTH ? Math.max(lineStart, start - EXCERPT_BEFORE) : lineStart;
  const to = Math.min(lineEnd, from + EXCERPT_LENGTH);
  return {
    file: source.name,
    position: {
      line: low + 1,
      column: start - lineStart + 1,
      length: Math.max(1, Math.min(end, to) - start),
      excerpt: source.body.slice(from, to),
      offset: start - from,
    },
  };
}

export function formatLocation({ file, position }: Location): string {
  return position ? `${file}:${position.line}:${position.column}` : file;
}
