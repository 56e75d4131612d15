// Parsing both versions of a file is slow. After an SDL edit, most files that differ have different words right where
// their bytes first differ, and this check finds that without parsing.

/** A byte-order mark, the header, and the imports, which tools may sort and merge. */
const PREAMBLE = /(?:\xEF\xBB\xBF)?(?:\s*(?:\/\/.*|import[^;"']*(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*');?))*/y;
const MAX_PREAMBLE_BYTES = 2 ** 16;
/**
 * What a formatter may reorder or spell differently: lists of imports or exports, exponents, and escapes other than
 * those of a template literal.
 */
const MAY_BE_REWRITTEN = /(?:import|export)\s*(?:type\s*)?\{|\\(?![`$])|\d\.?e/;
/** Everything except the characters that a formatter never adds or removes. */
const LAYOUT = /[^A-Za-z!?[]+/g;
const WINDOW_BYTES = 200;
const CHUNK_BYTES = 4096;

function afterPreamble(bytes: Buffer): Buffer {
  PREAMBLE.lastIndex = 0;
  PREAMBLE.test(bytes.toString("latin1", 0, MAX_PREAMBLE_BYTES));
  return bytes.subarray(PREAMBLE.lastIndex);
}

function commonPrefixLength(a: Buffer, b: Buffer): number {
  const maxLength = Math.min(a.length, b.length);
  let length = 0;
  while (
    length + CHUNK_BYTES <= maxLength &&
    a.compare(b, length, length + CHUNK_BYTES, length, length + CHUNK_BYTES) === 0
  )
    length += CHUNK_BYTES;
  while (length < maxLength && a[length] === b[length]) length++;
  return length;
}

/** True if two SDL or TypeScript files have different words at their first difference. False proves nothing. */
export function obviouslyDiffers(planned: Buffer, found: Buffer): boolean {
  const texts = [afterPreamble(planned), afterPreamble(found)] as const;
  if (texts.some((text) => /^[;\s]*import/.test(text.toString("latin1", 0, WINDOW_BYTES)))) return false;
  const firstDifference = commonPrefixLength(...texts);
  const lineStart = texts[0].subarray(0, firstDifference).lastIndexOf("\n") + 1;
  // This looks further than the compared words, so that it cannot miss a pattern at the edge of the window.
  if (
    texts.some((text) => MAY_BE_REWRITTEN.test(text.toString("latin1", lineStart, firstDifference + 2 * WINDOW_BYTES)))
  )
    return false;
  const [a = "", b = ""] = texts.map((text) =>
    text.toString("latin1", firstDifference, firstDifference + WINDOW_BYTES).replace(LAYOUT, ""),
  );
  return !a.startsWith(b) && !b.startsWith(a);
}
