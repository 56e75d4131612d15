import { isAscii } from "node:buffer";

interface Decoded {
  /** The text, with `\n` for every line ending and no byte-order mark. */
  readonly text: string;
  /** Set if the bytes are not sound; the text is then only good for showing the place. */
  readonly fault?: { readonly reason: string; readonly offset: number };
}

/** The same memory, with Node's methods. */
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
  // SDL and JSON start with an ASCII character, so without a mark its zero bytes tell the width and the order.
  const [first, second, third, fourth] = bytes;
  if (first && second === 0) return third === 0 && fourth === 0 ? "utf-32" : "utf-16le";
  if (first === 0 && second) return "utf-16be";
  return first === 0 && second === 0 && third === 0 && fourth ? "utf-32" : "utf-8";
}

function withUnixLineEndings(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** Where the first byte that UTF-8 cannot explain stands, passing over replacement characters that were written. */
function firstBadByte(bytes: Uint8Array): number {
  const echo = new TextEncoder().encode(new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes));
  let index = 0;
  while (index < bytes.length && bytes[index] === echo[index]) index++;
  // The replacement character's own first bytes can match the start of a broken sequence.
  while (index > 0 && ((echo[index] ?? 0) & 0xc0) === 0x80) index--;
  return index;
}

export function decode(bytes: Uint8Array): Decoded {
  const encoding = detectEncoding(bytes);
  if (encoding === "utf-32") return { text: "", fault: { reason: "it is UTF-32", offset: 0 } };
  if (encoding === "utf-8" && isAscii(bytes)) return { text: withUnixLineEndings(asBuffer(bytes).toString("latin1")) };
  try {
    // The decoder drops one mark, and a tool that adds one without looking leaves two.
    return {
      text: withUnixLineEndings(new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\uFEFF+/, "")),
    };
  } catch {
    const lenient = (part: Uint8Array): string => withUnixLineEndings(new TextDecoder(encoding).decode(part));
    const text = lenient(bytes);
    if (encoding !== "utf-8") {
      return { text, fault: { reason: "it starts as UTF-16 and is broken here", offset: text.indexOf("\uFFFD") } };
    }
    const index = firstBadByte(bytes);
    const byte = `0x${bytes[index]?.toString(16).toUpperCase()}`;
    const reason = `the byte ${byte} is not UTF-8, which suggests a legacy code page such as Windows-1252`;
    return { text, fault: { reason, offset: lenient(bytes.subarray(0, index)).length } };
  }
}
