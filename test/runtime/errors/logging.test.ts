import { Console } from "node:console";
import { PassThrough } from "node:stream";
import { isError, logError, StandardError, withContext } from "gqlx/runtime";
import { pino } from "pino";
import { expect, test } from "vitest";

function pinoLine(error) {
  const lines = [];
  logError(pino({ base: null, timestamp: false }, { write: (line) => lines.push(JSON.parse(line)) }), error);
  expect(lines).toHaveLength(1);
  return lines[0];
}

const stack = expect.stringContaining("logging.test.ts");

test("pino gets the metadata, the context from the outside in, the details and the causes", () => {
  const socket = Object.assign(new Error("read ECONNRESET"), { code: "ECONNRESET", client: { password: "secret" } });
  const cause = new TypeError("fetch failed", { cause: withContext(socket, "reading") });
  const error = StandardError.EXTERNAL_SERVICE({ service: "tax" }, { cause });
  expect(withContext(withContext(error, "pricing"), "checking out")).toBe(error);
  expect(JSON.stringify([error, { ...error }])).not.toMatch(/pricing|tax|fetch/);
  expect(pinoLine(error)).toEqual({
    level: 50,
    msg: "An external service failed",
    code: "EXTERNAL_SERVICE",
    status: 502,
    module: "gqlx",
    recovery: "AUTO",
    context: ["checking out", "pricing", "reading"],
    details: { service: "tax" },
    stack,
    causes: [
      { name: "TypeError", message: "fetch failed", stack },
      { name: "Error", message: "read ECONNRESET", code: "ECONNRESET", stack },
    ],
  });
});

test("an error that is not severe is a warning", () => {
  expect(pinoLine(StandardError.NOT_FOUND({ id: 7n }))).toMatchObject({ level: 40, details: { id: "7" } });
});

test("the console shows the message, the context and the cause", () => {
  const stream = new PassThrough();
  logError(new Console(stream), withContext(new Error("disk full"), "saving"));
  expect(String(stream.read())).toMatch(/context: \[ 'saving' \].*message: 'disk full'.*Internal Server Error\n$/s);
});

test("cycles and values that are not errors are logged", () => {
  const error = new Error("round");
  error.cause = error;
  expect(pinoLine(error).causes).toEqual([{ name: "Error", message: "round", stack }]);
  const value = { count: 1n, self: {} };
  value.self = value;
  expect(pinoLine(value).causes).toEqual([{ value: { count: "1", self: "[Circular]" } }]);
  expect(pinoLine(undefined)).toMatchObject({ code: "INTERNAL", causes: [] });
});

test("context on a thrown string makes an error of it", () => {
  const error = withContext("oops", "saving");
  expect(isError(error, StandardError.INTERNAL)).toBe(true);
  expect(pinoLine(error)).toMatchObject({ context: ["saving"], causes: [{ value: "oops" }] });
});

test("an error that is thrown again and again keeps only its latest context", () => {
  const error = StandardError.NOT_FOUND();
  for (let request = 0; request < 100; request++) withContext(error, `request ${request}`);
  expect(pinoLine(error).context).toEqual(Array.from({ length: 32 }, (_, age) => `request ${99 - age}`));
});
