import { handlerError, invalidInput } from "./errors.js";

export type Body = Readonly<Record<string, unknown>>;

export interface BodySettings {
  readonly maxBodyBytes: number;
  readonly isStrict: boolean;
}

const PARSER_ADVICE = "Mount the handler before any body parser, such as express.json().";
/** The length of `{}`, which many clients send when they have nothing to send. */
const EMPTY_OBJECT_BYTES = 2;
/** The content types that clients give to JSON or to a form, on purpose or by default. */
const TEXT_CONTENT = /json|^text\/plain|x-www-form-urlencoded/i;

function announcedLength({ headers }: Request): number | undefined {
  const length = headers.get("content-length");
  return length === null ? undefined : Number(length);
}

const isChunked = ({ headers }: Request): boolean => headers.has("transfer-encoding");

function alreadyRead(): Error {
  return handlerError("BODY_ALREADY_READ", `The body was read before it reached the handler. ${PARSER_ADVICE}`);
}

/** Stops at the limit without cancelling the stream, because Node would close the socket before the response. */
async function readStream(body: ReadableStream<Uint8Array>, maxBytes: number): Promise<string | undefined> {
  const reader = body.getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [text, size] = ["", 0];
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      size += chunk.value.byteLength;
      if (size > maxBytes) return undefined;
      text += decoder.decode(chunk.value, { stream: true });
    }
    return text + decoder.decode();
  } catch {
    throw invalidInput("The body is incomplete, or is not UTF-8.");
  } finally {
    reader.releaseLock();
  }
}

async function readText(request: Request, maxBytes: number): Promise<string> {
  const tooLarge = (): Error => handlerError("PAYLOAD_TOO_LARGE", `The body is larger than ${maxBytes} bytes.`);
  const length = announcedLength(request);
  if (length !== undefined && length > maxBytes) throw tooLarge();
  if (request.bodyUsed || request.body?.locked) {
    if (length === 0) return "";
    throw alreadyRead();
  }
  const text = request.body ? await readStream(request.body, maxBytes) : "";
  if (text === undefined) throw tooLarge();
  // Node's adapters turn a stream that has been read into an empty one.
  if (text === "" && length) throw alreadyRead();
  return text;
}

/** A chunked body that a parser has taken looks the same as an empty one. Parsers go by the content type. */
function checkEmptyChunks(request: Request): void {
  if (!isChunked(request) || !request.headers.has("content-type")) return;
  throw invalidInput(`The chunked body is empty, or was read before it reached the handler. ${PARSER_ADVICE}`);
}

function parseObject(text: string): Body {
  let body: unknown;
  try {
    body = text === "" ? {} : JSON.parse(text);
  } catch {
    throw invalidInput("The body is not valid JSON.");
  }
  if (typeof body !== "object" || body === null || Array.isArray(body))
    throw invalidInput("The body must be a JSON object.");
  return body as Body;
}

/** Parses the body as a JSON object. An empty body counts as an empty object. */
export async function readBody(request: Request, { maxBodyBytes }: BodySettings): Promise<Body> {
  const text = await readText(request, maxBodyBytes);
  if (text === "") checkEmptyChunks(request);
  return parseObject(text);
}

/** Whether a route without body arguments has a body to check. */
export function hasUnexpectedBody(request: Request, { isStrict }: BodySettings): boolean {
  const length = announcedLength(request);
  if (length !== undefined && length <= EMPTY_OBJECT_BYTES) return false;
  if (request.method === "GET" || request.method === "HEAD") {
    // A Fetch request with these methods has no body to read. Some proxies mark every request as chunked.
    if (length === undefined && !(isStrict && isChunked(request))) return false;
    throw invalidInput(`A ${request.method} request cannot have a body. Send its arguments in the query string.`);
  }
  // A resolver may read an upload from the request in its context.
  if (!isStrict && !TEXT_CONTENT.test(request.headers.get("content-type") ?? "json")) return false;
  return length !== undefined || request.bodyUsed || request.body !== null;
}

/** Reads the body of a route without body arguments, so that its keys can be refused. */
export async function readUnexpectedBody(request: Request, { maxBodyBytes, isStrict }: BodySettings): Promise<Body> {
  const text = await readText(request, maxBodyBytes);
  if (text === "" && isStrict) checkEmptyChunks(request);
  return text === "null" ? {} : parseObject(text);
}
