import type { SourceText, Span } from "../../diagnostics/location.js";

const CHARACTER = /\\u\{[\da-f]+\}|\\u[\da-f]{4}|\\.|./gis;

/** A string's value as a text of its own, whose places lead back into the file. */
export function textInside({ value, span }: { readonly value: string; readonly span: Span }): SourceText {
  const { source, start, end } = span;
  const written = source.body.slice(start, end);
  const text = (body: string, offsetOf: (offset: number) => number): SourceText => ({
    ...source,
    body,
    origin: { source, offsetOf },
  });
  // A block string differs from its value only in indentation.
  if (written.startsWith('"""')) return text(written.slice(3, -3).replaceAll('\\"""', ' """'), (at) => start + 3 + at);
  const offsets = [...written.slice(1, -1).matchAll(CHARACTER)].flatMap(({ 0: character, index }) =>
    /^\\u\{0*[1-9a-f][\da-f]{4}/i.test(character) ? [index, index] : index,
  );
  return text(value, (at) => start + 1 + (offsets[at] ?? written.length - 2));
}
