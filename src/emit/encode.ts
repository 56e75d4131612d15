/**
 * Texts in a row, as UTF-8. Joining them first would cost several times more on a large schema:
 * one character outside Latin-1 doubles the width of the whole string, and of each copy of it.
 */
export function encode(parts: readonly string[]): Buffer {
  let length = 0;
  for (const part of parts) length += Buffer.byteLength(part);
  const bytes = Buffer.allocUnsafe(length);
  let offset = 0;
  for (const part of parts) offset += bytes.write(part, offset);
  return bytes;
}
