// The library's reader has no size limit, stalls after a bad header, and leaves a malformed request without an answer.
import type { Readable } from "node:stream";
import {
  AbstractMessageReader,
  type DataCallback,
  Disposable,
  ErrorCodes,
  type Message,
  type MessageReader,
} from "vscode-languageserver";
import { isRecord } from "../../../project/files/json-file.js";
import { inMebibytes, MAX_MESSAGE_BYTES } from "../../../util/size-limits.js";

/** Any text before the length is skipped, so that reading goes on after a message with a wrong length. */
const HEADERS = /content-length:[ \t]*(\d{1,15})[ \t]*\r\n(?:[^\r\n]{1,200}\r\n){0,8}\r\n/i;
const MAX_HEADER_BYTES = 2048;
/** How much of a message that is too large is searched for its ID and its file. */
const PREVIEW_BYTES = 4096;

export interface Refusal {
  readonly id: string | number | null;
  readonly code: number;
  readonly message: string;
  /** Set if the message had a new text for this file. */
  readonly uri?: string | undefined;
}

function isId(id: unknown): id is string | number {
  return typeof id === "string" || typeof id === "number";
}

function tooLarge(preview: string, length: number): Refusal {
  const id = /^\s*\{[^{[]*?"id"\s*:\s*(?:(-?\d+)|"([^"\\]*)")/.exec(preview);
  const hasText = /"(textDocument\/did(Open|Change)|text|contentChanges)"/.test(preview);
  return {
    id: id?.[1] ? Number(id[1]) : (id?.[2] ?? null),
    code: ErrorCodes.InvalidRequest,
    message: `This message has ${inMebibytes(length)}, and the limit is ${inMebibytes(MAX_MESSAGE_BYTES)}.`,
    uri: hasText ? /"uri"\s*:\s*"([^"]*)"/.exec(preview)?.[1]?.replaceAll("\\/", "/") : undefined,
  };
}

/** Splits the input into messages, and refuses those that are too large or malformed. */
export class LimitedMessageReader extends AbstractMessageReader implements MessageReader {
  readonly #input: Readable;
  readonly #refuse: (refusal: Refusal) => void;
  #chunks: Buffer[] = [];
  #buffered = 0;
  /** The length of the body that is being read. */
  #expected: number | undefined;
  #toSkip = 0;

  constructor(input: Readable, refuse: (refusal: Refusal) => void) {
    super();
    this.#input = input;
    this.#refuse = refuse;
  }

  listen(callback: DataCallback): Disposable {
    const onData = (chunk: Buffer): void => {
      this.#chunks.push(chunk);
      this.#buffered += chunk.length;
      while (this.#step(callback));
    };
    this.#input.on("data", onData);
    return Disposable.create(() => this.#input.off("data", onData));
  }

  /** Returns false if it needs more input. */
  #step(callback: DataCallback): boolean {
    if (this.#toSkip > 0) {
      this.#toSkip -= this.#take(this.#toSkip).length;
      return this.#toSkip === 0;
    }
    const length = this.#expected;
    if (length === undefined) return this.#readHeaders();
    const isTooLarge = length > MAX_MESSAGE_BYTES;
    if (this.#buffered < (isTooLarge ? PREVIEW_BYTES : length)) return false;
    this.#expected = undefined;
    if (isTooLarge) {
      this.#toSkip = length - PREVIEW_BYTES;
      this.#refuse(tooLarge(this.#take(PREVIEW_BYTES).toString(), length));
    } else this.#deliver(this.#take(length).toString(), callback);
    return true;
  }

  #readHeaders(): boolean {
    const match = HEADERS.exec(this.#joined().toString("latin1", 0, 2 * MAX_HEADER_BYTES));
    if (match) this.#expected = Number(match[1]);
    else if (this.#buffered < 2 * MAX_HEADER_BYTES) return false;
    this.#take(match ? match.index + match[0].length : MAX_HEADER_BYTES);
    return true;
  }

  #deliver(body: string, callback: DataCallback): void {
    let message: unknown;
    try {
      message = JSON.parse(body);
    } catch {
      this.#refuse({ id: null, code: ErrorCodes.ParseError, message: "This message is not valid JSON." });
      return;
    }
    const fields = isRecord(message) ? message : {};
    const id = isId(fields.id) ? fields.id : null;
    const isCall = typeof fields.method === "string" && (id !== null || fields.id === undefined);
    const isResponse = fields.method === undefined && ("result" in fields || "error" in fields);
    try {
      if (isCall || isResponse) callback(message as Message);
      else this.#refuse({ id, code: ErrorCodes.InvalidRequest, message: "This is not a JSON-RPC message." });
    } catch (error) {
      this.fireError(error);
    }
  }

  #joined(): Buffer {
    const joined = (this.#chunks.length === 1 && this.#chunks[0]) || Buffer.concat(this.#chunks);
    this.#chunks = [joined];
    return joined;
  }

  #take(maxLength: number): Buffer {
    const joined = this.#joined();
    const rest = joined.subarray(maxLength);
    this.#chunks = rest.length > 0 ? [rest] : [];
    this.#buffered = rest.length;
    return joined.subarray(0, maxLength);
  }
}
