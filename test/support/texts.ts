import fc from "fast-check";

const SCALE = Number(process.env.GQLX_TEST_FUZZ ?? 1);
export const runs = (count: number) => ({ seed: 8, numRuns: count * SCALE });
const SPECIAL_TEXTS = ["\n", " ", "\\", '"', "'", "`", "*/", "\0", "\u2028", "é", "😀", "__proto__"];

export const textOf = (pieces: string[], maxLength = 7) =>
  fc
    .array(fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...pieces) }, fc.constantFrom(...SPECIAL_TEXTS)), {
      maxLength,
    })
    .map((chosen) => chosen.join(""));

/** A valid text with a few ranges replaced. */
export const damaged = (text: string, pieces: string[]) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(4), textOf(pieces, 2)), { maxLength: 2 })
    .map((edits) => edits.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), text));
