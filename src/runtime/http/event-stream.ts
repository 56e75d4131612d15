import type { ExecutionResult } from "graphql";
import type { RouteWiring } from "../schema/http-wiring.js";
import type { PreparedOperation } from "./operation.js";
import { ERROR_EVENT } from "./protocol.js";
import type { ResponseWriter } from "./response-writer.js";

interface Options {
  readonly request: Request;
  readonly route: RouteWiring;
  readonly operation: PreparedOperation;
  readonly writer: ResponseWriter;
  readonly keepAliveMs: number;
}

interface Frame {
  readonly text: string;
  readonly isLast: boolean;
}

const HEADERS = { "content-type": "text/event-stream", "cache-control": "no-store", "x-accel-buffering": "no" };
const KEEP_ALIVE_COMMENT = ":\n\n";

/** A 401 or 403 ends the stream, because a caller who has lost access must not learn when events happen. */
async function errorFrame(error: unknown, writer: ResponseWriter): Promise<Frame> {
  const response = writer.failure(error);
  const isLast = response.status === 401 || response.status === 403;
  return { text: `event: ${ERROR_EVENT}\ndata: ${await response.text()}\n\n`, isLast };
}

async function nextFrame(
  results: AsyncIterator<ExecutionResult>,
  { route, operation, writer }: Options,
): Promise<Frame> {
  try {
    const next = await results.next();
    if (next.done) return { text: "", isLast: true };
    const { data, errors = [] } = next.value;
    const value = (data?.[operation.fieldName] ?? null) as { __typename?: unknown } | null;
    if (value === null && errors.length > 0) return await errorFrame(writer.fatalError(errors), writer);
    const errorComment = errors.length > 0 ? `: ${writer.fieldErrors(errors)}\n` : "";
    const type = String(operation.isAbstract ? (value?.__typename ?? operation.eventType) : operation.eventType);
    const { eventNames = {}, message } = route;
    const name = Object.hasOwn(eventNames, type) ? eventNames[type] : type;
    return { text: `${errorComment}event: ${name}\ndata: ${writer.successText(value, message)}\n\n`, isLast: false };
  } catch (error) {
    return { ...(await errorFrame(error, writer)), isLast: true };
  }
}

/** Streams the results as server-sent events. The next result is requested only after the client reads the last. */
export function eventStream(results: AsyncIterator<ExecutionResult>, options: Options): Response {
  const { request, writer, keepAliveMs } = options;
  const encoder = new TextEncoder();
  let controller: ReadableStreamDefaultController<Uint8Array>;
  let keepAlive: ReturnType<typeof setInterval> | undefined;
  let isEnded = false;

  function end(): void {
    if (isEnded) return;
    isEnded = true;
    clearInterval(keepAlive);
    request.signal.removeEventListener("abort", close);
    // Not awaited, because a generator that is waiting for an event returns only after that event arrives.
    (async () => results.return?.())().catch((error: unknown) => writer.mask(error));
  }
  function close(): void {
    if (!isEnded) controller.close();
    end();
  }
  function sendComment(): void {
    if (controller.desiredSize === 0) controller.enqueue(encoder.encode(KEEP_ALIVE_COMMENT));
  }

  const body = new ReadableStream<Uint8Array>(
    {
      start(streamController) {
        controller = streamController;
        // Servers do not send the headers until the body has its first bytes.
        sendComment();
        if (request.signal.aborted) close();
        else request.signal.addEventListener("abort", close);
      },
      async pull() {
        if (keepAliveMs > 0) keepAlive = setInterval(sendComment, keepAliveMs);
        const { text, isLast } = await nextFrame(results, options);
        clearInterval(keepAlive);
        if (text && !isEnded) controller.enqueue(encoder.encode(text));
        if (isLast) close();
      },
      cancel: end,
    },
    { highWaterMark: 0 },
  );
  return new Response(body, { headers: HEADERS });
}
