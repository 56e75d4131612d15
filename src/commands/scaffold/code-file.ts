import { isUtf8 } from "node:buffer";

export interface Insertion {
  /** An offset in the file's text. */
  readonly at: number;
  /** Set to replace the text up to this offset. */
  readonly end?: number;
  readonly text: string;
}

type Encoding = "utf8" | "utf16le" | "utf16be" | "latin1";

const BYTE_ORDER_MARKS: readonly (readonly [Encoding, Buffer])[] = [
  ["utf8", Buffer.of(0xef, 0xbb, 0xbf)],
  ["utf16le", Buffer.of(0xff, 0xfe)],
  ["utf16be", Buffer.of(0xfe, 0xff)],
];

/** A user's file, decoded so that each offset in its text maps back to an offset in its bytes. */
export class CodeFile {
  readonly bytes: Buffer;
  /** The text with its original line endings, without the byte-order mark. */
  readonly text: string;
  readonly #encoding: Encoding;
  readonly #markLength: number;

  constructor(bytes: Buffer) {
    const [encoding = "utf8", mark] =
      BYTE_ORDER_MARKS.find(([, start]) => start.equals(bytes.subarray(0, start.length))) ?? [];
    this.bytes = bytes;
    this.#markLength = mark?.length ?? 0;
    const body = bytes.subarray(this.#markLength);
    // Fall back to Latin-1: it maps each byte to one character, and TypeScript's punctuation is the same in every code
    // page.
    this.#encoding = encoding === "utf8" && !isUtf8(body) ? "latin1" : encoding;
    this.text =
      this.#encoding === "utf16be"
        ? Buffer.from(body.subarray(0, body.length - (body.length % 2)))
            .swap16()
            .toString("utf16le")
        : body.toString(this.#encoding);
  }

  /**
   * Returns a copy with the insertions, keeping every other byte. Insertions at the same offset keep their order.
   */
  with(insertions: readonly Insertion[]): CodeFile {
    const parts = [this.bytes.subarray(0, this.#markLength)];
    let [offset, byte] = [0, this.#markLength];
    for (const { at, end = at, text } of insertions.toSorted((a, b) => a.at - b.at)) {
      const keptEnd = byte + this.#encode(this.text.slice(offset, at)).length;
      parts.push(this.bytes.subarray(byte, keptEnd), this.#encode(text));
      [offset, byte] = [end, keptEnd + this.#encode(this.text.slice(at, end)).length];
    }
    return new CodeFile(Buffer.concat([...parts, this.bytes.subarray(byte)]));
  }

  #encode(text: string): Buffer {
    return this.#encoding === "utf16be" ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text, this.#encoding);
  }
}
