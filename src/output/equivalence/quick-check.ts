// After an edit, nearly every file that differs also says something else, and comparing by tokens is slow.

/** A byte-order mark, the header, and the imports, which tools sort and merge. */
const OPENING = /(?:\xEF\xBB\xBF)?(?:\s*(?:\/\/.*|import[^;"']*(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*');?))*/y;
const LONGEST_OPENING = 2 ** 16;
/** What a formatter may write with other letters or in another order: lists of names, escapes and exponents. */
const RESPELT = /(?:import|export)\s*(?:type\s*)?\{|\\|\d\.?e/;
/** All but the signs that a formatter neither adds nor drops. */
const LAYOUT = /[^A-Za-z!?[]+/g;
const GLANCE = 200;
const STRIDE = 4096;

function afterOpening(bytes: Buffer): Buffer {
  OPENING.lastIndex = 0;
  OPENING.test(bytes.toString("latin1", 0, LONGEST_OPENING));
  return bytes.subarray(OPENING.lastIndex);
}

function sharedLength(a: Buffer, b: Buffer): number {
  const most = Math.min(a.length, b.length);
  let length = 0;
  while (length + STRIDE <= most && a.compare(b, length, length + STRIDE, length, length + STRIDE) === 0)
    length += STRIDE;
  while (length < most && a[length] === b[length]) length++;
  return length;
}

/** Whether two texts of SDL or TypeScript have other words where they first part. If not, they may still differ. */
export function obviouslyDiffers(planned: Buffer, found: Buffer): boolean {
  const texts = [afterOpening(planned), afterOpening(found)] as const;
  if (texts.some((text) => /^[;\s]*import/.test(text.toString("latin1", 0, GLANCE)))) return false;
  const parting = sharedLength(...texts);
  const lineStart = texts[0].subarray(0, parting).lastIndexOf("\n") + 1;
  // Further than the words that are compared, so that nothing is cut in two.
  if (texts.some((text) => RESPELT.test(text.toString("latin1", lineStart, parting + 2 * GLANCE)))) return false;
  const [a = "", b = ""] = texts.map((text) => text.toString("latin1", parting, parting + GLANCE).replace(LAYOUT, ""));
  return !a.startsWith(b) && !b.startsWith(a);
}
