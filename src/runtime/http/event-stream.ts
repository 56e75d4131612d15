import type { ExecutionResult } from "graphql";
import type { PreparedOperation } from "./operation.js";
import { ERROR_EVENT } from "./protocol.js";
import type { Replies } from "./replies.js";

interface Options {
  readonly request: Request;
  readonly operation: PreparedOperation;
  readonly replies: Replies;
  readonly keepAliveMs: number;
}

interface Frame {
  readonly text: string;
  readonly isLast: boolean;
}

const HEADERS = { "content-type": "text/event-stream", "cache-control": "no-store", "x-accel-buffering": "no" };
const COMMENT = ":\n\n";

/** A caller who has lost access must not go on learning when events happen. */
async function errorFrame(error: unknown, replies: Replies): Promise<Frame> {
  const response = replies.failure(error);
  const isLast = response.status === 401 || response.status === 403;
  return { text: `event: ${ERROR_EVENT}\ndata: ${await response.text()}\n\n`, isLast };
}

async function nextFrame(results: AsyncIterator<ExecutionResult>, { operation, replies }: Options): Promise<Frame> {
  try {
    const next = await results.next();
    if (next.done) return { text: "", isLast: true };
    const { data, errors = [] } = next.value;
    const value = (data?.[operation.fieldName] ?? null) as { __typename?: unknown } | null;
    if (value === null && errors.length > 0) return await errorFrame(replies.fatalOf(errors), replies);
    const note = errors.length > 0 ? `: ${replies.fieldErrors(errors)}\n` : "";
    const name = operation.isAbstract ? (value?.__typename ?? operation.eventType) : operation.eventType;
    return { text: `${note}event: ${name}\ndata: ${replies.successText(value)}\n\n`, isLast: false };
  } catch (error) {
    return { ...(await errorFrame(error, replies)), isLast: true };
  }
}

/** Server-sent events. The next one is asked for only once the client has taken the last. */
export function eventStream(results: AsyncIterator<ExecutionResult>, options: Options): Response {
  const { request, replies, keepAliveMs } = options;
  const encoder = new TextEncoder();
  let controller: ReadableStreamDefaultController<Uint8Array>;
  let keepAlive: ReturnType<typeof setInterval> | undefined;
  let isOver = false;

  function end(): void {
    if (isOver) return;
    isOver = true;
    clearInterval(keepAlive);
    request.signal.removeEventListener("abort", close);
    // Not awaited: a generator that waits for its next event returns only after that.
    (async () => results.return?.())().catch((error: unknown) => replies.mask(error));
  }
  function close(): void {
    if (!isOver) controller.close();
    end();
  }
  function sendComment(): void {
    if (controller.desiredSize === 0) controller.enqueue(encoder.encode(COMMENT));
  }

  const body = new ReadableStream<Uint8Array>(
    {
      start(given) {
        controller = given;
        // Servers hold the headers back until the first bytes.
        sendComment();
        if (request.signal.aborted) close();
        else request.signal.addEventListener("abort", close);
      },
      async pull() {
        if (keepAliveMs > 0) keepAlive = setInterval(sendComment, keepAliveMs);
        const { text, isLast } = await nextFrame(results, options);
        clearInterval(keepAlive);
        if (text && !isOver) controller.enqueue(encoder.encode(text));
        if (isLast) close();
      },
      cancel: end,
    },
    { highWaterMark: 0 },
  );
  return new Response(body, { headers: HEADERS });
}
