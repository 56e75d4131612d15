// A large schema is encoded piece by piece. Building one string first would cost several times more: the pieces would
// survive the garbage collector's young generation, and one character outside Latin-1 would double the size of every
// copy.

/** Joins the texts as UTF-8. `expectedLength` is the buffer's initial size; the buffer grows if necessary. */
export function encodeUtf8(texts: Iterable<string | Buffer>, expectedLength: number): Buffer {
  let bytes = Buffer.allocUnsafe(expectedLength);
  let length = 0;
  for (const text of texts) {
    const maxLength = length + text.length * 3;
    if (maxLength > bytes.length) {
      const larger = Buffer.allocUnsafe(maxLength * 2);
      bytes.copy(larger, 0, 0, length);
      bytes = larger;
    }
    length += typeof text === "string" ? bytes.write(text, length) : text.copy(bytes, length);
  }
  return bytes.subarray(0, length);
}

const BACKSLASH = Buffer.from("\\");

/** Escapes UTF-8 text for use inside a template literal. Returns chunks to concatenate. */
export function escapeForTemplate(text: Buffer): Buffer[] {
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
