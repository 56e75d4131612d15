const LINGER_MS = 2000;

async function discard(body: ReadableStream<Uint8Array>): Promise<void> {
  const reader = body.getReader();
  const deadline = Date.now() + LINGER_MS;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, LINGER_MS);
  });
  async function readAll(): Promise<void> {
    while (Date.now() < deadline && !(await reader.read()).done);
  }
  // The stream fails if the client hangs up, which is what it should do.
  await Promise.race([readAll().catch(() => {}), timeout]);
  clearTimeout(timer);
}

/**
 * Sends the whole response at once, but delays its end, and so the closing of the connection, while the upload goes on.
 * Closing a socket that has unread data resets it, and the client would get EPIPE instead of the response (RFC 9112, 9.6).
 */
export async function lingering(response: Response, { body, headers: requestHeaders }: Request): Promise<Response> {
  // A request without `Host` did not come over an HTTP/1.1 connection.
  if (!body || body.locked || !requestHeaders.has("host")) return response;
  const bytes = new Uint8Array(await response.arrayBuffer());
  const headers = new Headers(response.headers);
  headers.set("content-length", String(bytes.length));
  const stream = new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(bytes),
    async pull(controller) {
      await discard(body);
      controller.close();
    },
  });
  return new Response(stream, { status: response.status, headers });
}
