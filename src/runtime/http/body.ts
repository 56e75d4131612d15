import { handlerError, invalidInput } from "./errors.js";

/** Stops at the limit without cancelling the stream, because Node would close the socket before the response. */
async function readText(request: Request, maxBytes: number): Promise<string> {
  const tooLarge = (): Error => handlerError("PAYLOAD_TOO_LARGE", `The body is larger than ${maxBytes} bytes.`);
  if (Number(request.headers.get("content-length")) > maxBytes) throw tooLarge();
  const reader = request.body?.getReader();
  if (!reader) return "";
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [text, size] = ["", 0];
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      size += chunk.value.byteLength;
      if (size > maxBytes) break;
      text += decoder.decode(chunk.value, { stream: true });
    }
    if (size <= maxBytes) return text + decoder.decode();
  } catch {
    throw invalidInput("The body is incomplete, or is not UTF-8.");
  }
  throw tooLarge();
}

/** Parses the body as a JSON object. An empty body counts as an empty object. */
export async function readBody(request: Request, maxBytes: number): Promise<Record<string, unknown>> {
  const text = await readText(request, maxBytes);
  let body: unknown;
  try {
    body = text === "" ? {} : JSON.parse(text);
  } catch {
    throw invalidInput("The body is not valid JSON.");
  }
  if (typeof body !== "object" || body === null || Array.isArray(body))
    throw invalidInput("The body must be a JSON object.");
  return body as Record<string, unknown>;
}
