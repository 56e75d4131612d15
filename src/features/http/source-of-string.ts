import type { SourceText, Span } from "../../diagnostics/location.js";

const CHARACTER = /\\u\{[\da-f]+\}|\\u[\da-f]{4}|\\.|./gis;

/**
 * Makes a source text from the value of a string literal, so that a diagnostic about a part of the string points to the
 * right position in the SDL file.
 */
export function sourceOfString({ value, span }: { readonly value: string; readonly span: Span }): SourceText {
  const { source, start, end } = span;
  const literal = source.body.slice(start, end);
  const text = (body: string, offsetOf: (offset: number) => number): SourceText => ({
    ...source,
    body,
    origin: { source, offsetOf },
  });
  // A block string differs from its value only in indentation.
  if (literal.startsWith('"""')) return text(literal.slice(3, -3).replaceAll('\\"""', ' """'), (at) => start + 3 + at);
  const offsets = [...literal.slice(1, -1).matchAll(CHARACTER)].flatMap(({ 0: character, index }) =>
    /^\\u\{0*[1-9a-f][\da-f]{4}/i.test(character) ? [index, index] : index,
  );
  return text(value, (at) => start + 1 + (offsets[at] ?? literal.length - 2));
}
