import { getOrCreate, lastIndexUpTo } from "../util/collections.js";

/** A decoded file, with `\n` for every line ending. */
export interface SourceText {
  /** The path as the user should see it: relative to the current directory, with `/`. */
  readonly name: string;
  /** The absolute path. */
  readonly path: string;
  readonly body: string;
  /** Set for SDL embedded in a code file: that file, and a mapping from offsets in `body` to offsets in the file. */
  readonly origin?: { readonly source: SourceText; offsetOf(offset: number): number };
}

/** A range of offsets in a file. A span is cheap to create, and becomes a `Location` only when it is reported. */
export interface Span {
  readonly source: SourceText;
  readonly start: number;
  readonly end: number;
}

/** A file, or a position in a file with the data to print a code frame. It is plain data, so that it can be cached. */
export interface Location {
  readonly file: string;
  readonly position?: {
    readonly line: number;
    readonly column: number;
    readonly length: number;
    /** The text of the line. For a long line, only the part around the column. */
    readonly excerpt: string;
    /** The index in `excerpt` that corresponds to `column`. */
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
  const lineIndex = lastIndexUpTo(starts, start, (lineStart) => lineStart);
  const lineStart = starts[lineIndex] ?? 0;
  const lineEnd = (starts[lineIndex + 1] ?? source.body.length + 1) - 1;
  const from = lineEnd - lineStart > EXCERPT_LENGTH ? Math.max(lineStart, start - EXCERPT_BEFORE) : lineStart;
  const to = Math.min(lineEnd, from + EXCERPT_LENGTH);
  return {
    file: source.name,
    position: {
      line: lineIndex + 1,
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
