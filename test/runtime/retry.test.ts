import { getEventListeners, once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { retry, StandardError, toResponse } from "gqlx/runtime";
import { locatedError } from "graphql";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";

const busy = (retryAfter?) => StandardError.DATABASE({}, { retryAfter });
const parsed = (error) => JSON.parse(JSON.stringify(error));
const reply = (status, headers = {}) => new Response("body", { status, headers });
const throwing = (error) => () => Promise.reject(error);
const post = () => new Request("http://localhost/", { method: "POST", body: "order" });

describe("on a fake clock", () => {
  beforeEach(() => {
    vi.useFakeTimers({ now: new Date("2030-01-01T00:00:00Z") });
    vi.spyOn(Math, "random").mockReturnValue(1 - Number.EPSILON);
  });
  afterEach(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
  });

  /** How the call ended, and the waits between its attempts. */
  async function run(operation, options = {}) {
    const times = [];
    const ended = retry((attempt) => {
      times.push(Date.now());
      return operation(attempt);
    }, options).then(
      (value) => ({ value }),
      (error) => ({ error }),
    );
    await vi.runAllTimersAsync();
    return { ...(await ended), waits: times.slice(1).map((time, index) => time - times[index]) };
  }

  test("attempts counts every try, and the last error is thrown as it is", async () => {
    const errors = [busy(), busy(), busy()];
    const { error, waits } = await run(({ attempt }) => Promise.reject(errors[attempt - 1]));
    expect(error).toBe(errors[2]);
    expect(waits).toEqual([100, 200]);
    expect((await run(throwing(busy()), { attempts: 1 })).waits).toEqual([]);
    expect(await run(({ attempt }) => (attempt < 2 ? busy() : "done"), { attempts: Infinity })).toEqual({
      value: "done",
      waits: [100],
    });
  });

  test.each([
    [0, [20, 40, 80, 100, 100]],
    [0.5, [30, 60, 120, 150, 150]],
    [1 - Number.EPSILON, [40, 80, 160, 200, 200]],
  ])("delays double up to the cap, with jitter between half and all of the delay: random %d", async (random, waits) => {
    Math.random.mockReturnValue(random);
    expect((await run(throwing(busy()), { attempts: 6, baseDelay: 40, maxDelay: 200 })).waits).toEqual(waits);
  });

  const auto = parsed(busy());
  const never = parsed(StandardError.NOT_FOUND());
  const cyclic = new Error("cycle");
  cyclic.cause = cyclic;
  test.each([
    ["graphql's wrapper", true, throwing(locatedError(busy(), undefined, ["a"]))],
    ["a cause", true, throwing(new Error("outer", { cause: busy() }))],
    ["a parsed error", true, throwing(auto)],
    ["a thrown result", true, throwing({ errors: [auto] })],
    ["a returned result", true, () => ({ data: null, errors: [auto, auto] })],
    ["response.errors", true, throwing({ response: { status: 200, headers: new Headers(), errors: [auto] } })],
    ["graphQLErrors", true, throwing({ graphQLErrors: [auto] })],
    ["a returned 503", true, () => reply(503)],
    ["a thrown 429", true, throwing(reply(429))],
    ["a 500", false, () => reply(500)],
    [
      "a 503 whose errors are final",
      false,
      throwing({ response: { status: 503, headers: new Headers(), errors: [never] } }),
    ],
    ["MANUAL", false, throwing(StandardError.UNAUTHENTICATED())],
    ["NEVER with an AUTO cause", false, throwing(StandardError.CONFLICT({}, { cause: busy() }))],
    ["mixed errors", false, () => ({ errors: [auto, never] })],
    ["AUTO beside an unknown error", false, () => ({ errors: [auto, { message: "?" }] })],
    ["no errors", false, () => ({ errors: [] })],
    ["data with a status", false, () => ({ status: 503 })],
    ["a cycle of causes", false, throwing(cyclic)],
  ])("%s: repeated is %s", async (_, repeated, operation) => {
    expect((await run(operation, { attempts: 2 })).waits).toEqual(repeated ? [100] : []);
  });

  test("undefined can be thrown or returned", async () => {
    expect(await run(throwing(undefined))).toStrictEqual({ error: undefined, waits: [] });
    expect(await run(() => undefined)).toStrictEqual({ value: undefined, waits: [] });
  });

  test.each([
    ["30", 30_000],
    ["Tue, 01 Jan 2030 00:00:45 GMT", 45_000],
    ["Tuesday, 01-Jan-30 00:00:45 GMT", 45_000],
    ["Tue Jan  1 00:00:45 2030", 45_000],
    ["Mon, 31 Dec 2029 00:00:00 GMT", 100],
    ["0", 100],
    ["-5", 100],
    ["soon", 100],
    ["99999999999", 2 ** 31 - 1],
  ])("Retry-After: %s", async (header, wait) => {
    expect((await run(() => reply(503, { "retry-after": header }), { attempts: 2 })).waits).toEqual([wait]);
  });

  test("the longest retryAfter of a result's errors counts", async () => {
    expect((await run(() => parsed({ errors: [busy(3), busy(8)] }))).waits).toEqual([8000, 8000]);
  });

  test("only the last response keeps its body", async () => {
    const responses = [reply(503), reply(503)];
    await run(({ attempt }) => responses[attempt - 1], { attempts: 2 });
    expect(responses.map((response) => response.bodyUsed)).toEqual([true, false]);
  });

  test.each(["option", "request"])("the signal of the %s ends a wait, and leaves no timer", async (source) => {
    const controller = new AbortController();
    const { signal } = controller;
    const operation = vi.fn(throwing(busy(60)));
    const options =
      source === "option"
        ? { signal }
        : { request: new Request(post(), { signal }), signal: new AbortController().signal };
    const ended = retry(operation, options).catch((error) => error);
    await vi.advanceTimersByTimeAsync(10);
    expect(vi.getTimerCount()).toBe(1);
    controller.abort("enough");
    expect([await ended, vi.getTimerCount(), operation.mock.calls.length]).toEqual(["enough", 0, 1]);
  });

  test("an abort before or during an attempt prevents the next", async () => {
    const operation = vi.fn();
    expect((await run(operation, { signal: AbortSignal.abort("early") })).error).toBe("early");
    expect(operation).not.toHaveBeenCalled();
    const controller = new AbortController();
    const aborting = () => {
      controller.abort("late");
      throw busy();
    };
    expect(await run(aborting, { signal: controller.signal })).toEqual({ error: "late", waits: [] });
  });

  test("finished delays remove their abort listener", async () => {
    const { signal } = new AbortController();
    await run(throwing(busy()), { signal });
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  test("a policy changes the request and gives the delay", async () => {
    const result = await run(
      ({ request }) => (request.token === "new" ? "done" : Promise.reject(StandardError.UNAUTHENTICATED())),
      {
        request: { token: "old" },
        policy: async ({ outcome }) => (outcome.error ? { request: { token: "new" }, delay: 7 } : undefined),
      },
    );
    expect(result).toEqual({ value: "done", waits: [7] });
  });

  test("a policy changes the outcome or stops, but cannot exceed attempts", async () => {
    const error = busy();
    const fallback = ({ attempt }) => (attempt === 3 ? { outcome: { value: "cached" } } : undefined);
    expect(await run(throwing(error), { policy: fallback })).toEqual({ value: "cached", waits: [100, 200] });
    expect(await run(() => 1, { policy: () => ({ outcome: { error } }) })).toEqual({ error, waits: [100, 200] });
    expect(await run(throwing(error), { policy: ({ delay }) => ({ stop: delay > 100 }) })).toEqual({
      error,
      waits: [100],
    });
    expect(await run(() => 1, { policy: () => ({ delay: 5 }) })).toEqual({ value: 1, waits: [5, 5] });
  });

  test("a request that cannot be cloned is sent once, unless the policy gives a new one", async () => {
    const used = post();
    used.body.getReader();
    const streamed = () => ({ body: new ReadableStream() });
    for (const options of [{ request: used }, { request: streamed() }, { request: 1, clone: () => undefined }]) {
      const policy = vi.fn(() => ({ delay: 1 }));
      expect((await run(throwing(busy()), { ...options, policy })).waits).toEqual([]);
      expect(policy.mock.calls).toMatchObject([[{ repeatable: false }]]);
    }
    expect(
      (await run(throwing(busy()), { request: streamed(), policy: () => ({ request: streamed() }) })).waits,
    ).toEqual([100, 200]);
  });

  test("clone keeps one attempt's changes from the next", async () => {
    const lengths = [];
    const operation = ({ request }) => {
      lengths.push(request.push("item"));
      throw busy();
    };
    await run(operation, { request: [], clone: structuredClone });
    expect(lengths).toEqual([1, 1, 1]);
  });
});

test.each([
  [{ attempts: 0 }, '"attempts" in the options must be a whole number, 1 or more, or Infinity, not 0.'],
  [{ baseDelay: "1s" }, '"baseDelay" in the options must be a number of milliseconds, 0 or more, not "1s".'],
  [{ signal: new AbortController() }, '"signal" in the options must be an AbortSignal, not an object.'],
  [
    { retries: 2 },
    'unknown key "retries" in the options. Use attempts, baseDelay, maxDelay, signal, request, clone, policy.',
  ],
  [5, "the options must be an object, not 5."],
  [{ policy: () => false }, "the policy's decision must be an object, not false."],
  [
    { policy: () => ({ delay: -1 }) },
    `"delay" in the policy's decision must be a number of milliseconds, 0 or more, not -1.`,
  ],
])("bad options are refused: %#", async (options, message) => {
  await expect(retry(() => 1, options)).rejects.toThrow(new TypeError(`retry: ${message}`));
});

test("work that has already started is refused", async () => {
  await expect(retry(Promise.resolve())).rejects.toThrow(
    "retry: the operation must be a function that starts the work, not a promise.",
  );
});

test("a real server gets a Request's whole body each time, and the policy's new header", async () => {
  const received = [];
  const server = createServer(async (request, response) => {
    const { authorization } = request.headers;
    received.push([authorization, await text(request)]);
    const failure = received.length === 1 ? busy(0) : !authorization && StandardError.UNAUTHENTICATED();
    const answer = failure ? toResponse(failure) : new Response("placed");
    response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(await answer.text());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    const response = await retry(({ request, signal }) => fetch(request, { signal }), {
      request: new Request(`http://127.0.0.1:${server.address().port}/`, { method: "POST", body: "order" }),
      baseDelay: 1,
      policy: ({ request, outcome }) =>
        outcome.value?.status === 401
          ? { request: new Request(request, { headers: { authorization: "new" } }), delay: 0 }
          : undefined,
    });
    expect(await response.text()).toBe("placed");
    expect(received).toEqual([
      [undefined, "order"],
      [undefined, "order"],
      ["new", "order"],
    ]);
  } finally {
    server.close();
    server.closeAllConnections();
  }
});
