import { defineCatalog, StandardError, toResponse } from "gqlx/runtime";
import { GraphQLError, locatedError } from "graphql";
import { expect, test } from "vitest";

const common = { module: "shop", recovery: "MANUAL" } as const;
const ShopError = defineCatalog("ShopError", ["ShopError"], {
  HELD: {
    ...common,
    code: "HELD",
    status: 423,
    number: 2001,
    prefix: "shop",
    message: "Order {id} is held",
    params: ["id"],
    details: { type: "Hold", shapes: { Hold: { fields: { until: ["until"] } } } },
  },
  ZERO: { ...common, code: "ZERO", status: 400, number: 0, message: "Zero" },
});
const held = ShopError.HELD({ id: 7 }, { cause: new Error("secret"), details: { until: "noon", note: "secret" } });
const message = "[shop] Order 7 is held";
const details = { until: "noon" };
const bodyOf = (error, format?) => toResponse(error, { format }).json();

test.each([
  [
    "problem",
    "application/problem+json",
    {
      type: "about:blank",
      title: "Locked",
      status: 423,
      detail: message,
      code: "HELD",
      number: 2001,
      recovery: "MANUAL",
      details,
    },
  ],
  ["result", "application/json", { result: null, error: { code: "HELD", message } }],
  ["numeric", "application/json", { code: 2001, message, data: null }],
  ["flat", "application/json", { error: "HELD", message, details }],
])("%s contains only the public part of an error, bare or wrapped", async (format, mediaType, body) => {
  for (const error of [held, locatedError(held, undefined, ["order"])]) {
    const response = toResponse(error, { format });
    expect([response.status, [...response.headers]]).toEqual([423, [["content-type", mediaType]]]);
    expect(await response.json()).toEqual(body);
  }
});

test("problem and flat name the field", async () => {
  const error = StandardError.INVALID_INPUT({ field: "email" });
  expect(await bodyOf(error)).toMatchObject({ title: "Bad Request", field: "email" });
  expect(await bodyOf(error, "flat")).toEqual({
    error: "INVALID_INPUT",
    message: "Invalid input for email",
    field: "email",
  });
});

test("numeric gives the status where there is no number, and never the 0 of a success", async () => {
  expect((await bodyOf(StandardError.NOT_FOUND(), "numeric")).code).toBe(404);
  expect((await bodyOf(ShopError.ZERO(), "numeric")).code).toBe(400);
});

test.each([
  [30, "30"],
  [0.2, "1"],
  [0, "0"],
  [-1, "0"],
  [Number.NaN, null],
])("retryAfter %d gives the header %s", (retryAfter, header) => {
  expect(toResponse(StandardError.RATE_LIMITED({}, { retryAfter })).headers.get("retry-after")).toBe(header);
});

test("a standard error's logged parameters are not sent", async () => {
  expect(await bodyOf(StandardError.EXTERNAL_SERVICE({ service: "secret" }), "flat")).toEqual({
    error: "EXTERNAL_SERVICE",
    message: "An external service failed",
  });
});

test.each([
  [
    { code: "INTERNAL", status: 500, id: "a1" },
    { status: 500, id: "a1" },
  ],
  [{ code: "TAKEN", http: { status: 409 } }, { status: 409 }],
  [{ code: "UNAUTHENTICATED" }, { status: 401 }],
  [{ code: "ODD", status: 204 }, { status: 500 }],
])("a GraphQLError with %j is sent", async (extensions, expected) => {
  expect(await bodyOf(new GraphQLError("Sorry", { extensions }))).toMatchObject({
    ...expected,
    code: extensions.code,
    detail: "Sorry",
  });
});

test("anything else is INTERNAL", async () => {
  const foreign = Object.assign(new Error("secret"), { extensions: { code: "UPSTREAM", status: 400 } });
  for (const value of [
    new Error("secret"),
    "secret",
    null,
    undefined,
    new GraphQLError("secret"),
    foreign,
    locatedError(foreign, undefined, ["a"]),
  ]) {
    expect(await bodyOf(value, "flat")).toEqual({ error: "INTERNAL", message: "Internal Server Error" });
  }
});

test("an unknown format is refused", () => {
  expect(() => toResponse(held, { format: "xml" })).toThrow(
    'toResponse: unknown format "xml". Use problem, result, numeric, flat.',
  );
});
