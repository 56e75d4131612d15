import { isAscii } from "node:buffer";

interface Decoded {
  /** The text, with `\n` for every line ending and no byte-order mark. */
  readonly text: string;
  /** Set if the bytes cannot be decoded. The text is then only good for showing where the error is. */
  readonly error?: { readonly reason: string; readonly offset: number };
}

/** Wraps the bytes in a Buffer without copying them. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function startsWith(bytes: Uint8Array, ...start: number[]): boolean {
  return start.every((byte, index) => bytes[index] === byte);
}

function detectEncoding(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | "utf-32" {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) return "utf-32";
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  // SDL and JSON start with an ASCII character. Without a byte-order mark, the zero bytes of that character reveal the
  // encoding's width and byte order.
  const [first, second, third, fourth] = bytes;
  if (first && second === 0) return third === 0 && fourth === 0 ? "utf-32" : "utf-16le";
  if (first === 0 && second) return "utf-16be";
  return first === 0 && second === 0 && third === 0 && fourth ? "utf-32" : "utf-8";
}

function withUnixLineEndings(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/**
 * The index of the first byte that is not valid UTF-8. A replacement character that the file really contains is valid.
 */
function firstBadByte(bytes: Uint8Array): number {
  const reencoded = new TextEncoder().encode(new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes));
  let index = 0;
  while (index < bytes.length && bytes[index] === reencoded[index]) index++;
  // The replacement character's own first bytes can match the start of a broken sequence.
  while (index > 0 && ((reencoded[index] ?? 0) & 0xc0) === 0x80) index--;
  return index;
}

export function decode(bytes: Uint8Array): Decoded {
  const encoding = detectEncoding(bytes);
  if (encoding === "utf-32") return { text: "", error: { reason: "it is UTF-32", offset: 0 } };
  if (encoding === "utf-8" && isAscii(bytes)) return { text: withUnixLineEndings(asBuffer(bytes).toString("latin1")) };
  try {
    // The decoder drops one byte-order mark, but a tool that adds one without checking leaves two.
    return {
      text: withUnixLineEndings(new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\uFEFF+/, "")),
    };
  } catch {
    const decodeLeniently = (part: Uint8Array): string => withUnixLineEndings(new TextDecoder(encoding).decode(part));
    const text = decodeLeniently(bytes);
    if (encoding !== "utf-8") {
      return {
        text,
        error: { reason: "it starts as UTF-16, but is not valid UTF-16 here", offset: text.indexOf("\uFFFD") },
      };
    }
    const index = firstBadByte(bytes);
    const byte = `0x${bytes[index]?.toString(16).toUpperCase()}`;
    const reason = `the byte ${byte} is not UTF-8, which suggests a legacy code page such as Windows-1252`;
    return { text, error: { reason, offset: decodeLeniently(bytes.subarray(0, index)).length } };
  }
}
