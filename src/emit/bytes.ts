// A large schema is turned into bytes piece by piece. As one string it would cost several times more: the pieces
// would outlive the young generation, and one character outside Latin-1 would double the width of every copy.

/** Texts in a row, as UTF-8. `expectedLength` only saves growing. */
export function encode(texts: Iterable<string>, expectedLength: number): Buffer {
  let bytes = Buffer.allocUnsafe(expectedLength);
  let length = 0;
  for (const text of texts) {
    const atMost = length + text.length * 3;
    if (atMost > bytes.length) {
      const larger = Buffer.allocUnsafe(atMost * 2);
      bytes.copy(larger, 0, 0, length);
      bytes = larger;
    }
    length += bytes.write(text, length);
  }
  return bytes.subarray(0, length);
}

const BACKSLASH = Buffer.from("\\");

/** UTF-8 text as it must stand between the backticks of a template literal, in parts. */
export function inTemplate(text: Buffer): Buffer[] {
  const escapes: number[] = [];
  for (const special of ["\\", "`", "${"]) {
    for (let at = text.indexOf(special); at !== -1; at = text.indexOf(special, at + 1)) escapes.push(at);
  }
  escapes.sort((a, b) => a - b);
  return [
    text.subarray(0, escapes[0]),
    ...escapes.flatMap((at, index) => [BACKSLASH, text.subarray(at, escapes[index + 1])]),
  ];
}

export function concatenate(parts: readonly (string | Buffer)[]): Buffer {
  return Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part) : part)));
}
