// Converts between offsets and the protocol's lines and characters. Both count UTF-16 code units.
import type { Position, Range } from "vscode-languageserver";
import { locationOf, type SourceText, type Span } from "../../../diagnostics/location.js";

/** A range in a file's decoded text, which has no byte-order mark. It is plain data, so a worker can send it. */
export interface Place {
  readonly path: string;
  readonly range: Range;
}

/** For a span inside a literal, the same part of the file around it. */
export function inFile(span: Span): Span {
  const { source, start, end } = span;
  if (!source.origin) return span;
  const { offsetOf } = source.origin;
  // The offset after the last character can belong to an interpolation, which maps to another part of the file.
  return inFile({
    source: source.origin.source,
    start: offsetOf(start),
    end: end > start ? offsetOf(end - 1) + 1 : offsetOf(start),
  });
}

function positionAt(source: SourceText, offset: number): Position {
  const { line, column } = locationOf({ source, start: offset, end: offset }).position;
  return { line: line - 1, character: column - 1 };
}

export function placeOf(span: Span): Place {
  const { source, start, end } = inFile(span);
  return { path: source.path, range: { start: positionAt(source, start), end: positionAt(source, end) } };
}

/** A position beyond the end of its line, or of the text, counts as that end. */
export function offsetAt({ body }: SourceText, { line, character }: Position): number {
  let start = 0;
  for (let index = 0; index < line; index++) {
    start = body.indexOf("\n", start) + 1;
    if (start === 0) return body.length;
  }
  const end = body.indexOf("\n", start);
  return Math.min(start + character, end < 0 ? body.length : end);
}

export function spanAt(source: SourceText, { start, end }: Range): Span {
  return { source, start: offsetAt(source, start), end: offsetAt(source, end) };
}

/** The lengths of what two texts have in common at their start, and then at their end. */
export function commonEnds(a: string, b: string): [start: number, end: number] {
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return [start, end];
}

/** The same text in a later version of the file. Undefined if it lies in the part that has changed. */
export function movedTo(current: SourceText, { source, start, end }: Span): Span | undefined {
  const [sameStart, sameEnd] = commonEnds(source.body, current.body);
  if (end <= sameStart) return { source: current, start, end };
  const shift = current.body.length - source.body.length;
  return start >= source.body.length - sameEnd
    ? { source: current, start: start + shift, end: end + shift }
    : undefined;
}
