import { StandardError, toResponse } from "gqlx/runtime";
import { expect, test } from "vitest";
import { buildRoutes } from "../../support/routes.js";

const sdl = 'type Query { a: Int @auth @http(method: GET, path: "/a") }';
const resolvers = { Query: { a: () => 1 } };

test("a 401 names the ways to authenticate", async () => {
  async function challengeOf(securitySchemes?: object, options = {}) {
    const { serve } = await buildRoutes(sdl, { openapi: { securitySchemes } });
    return (await serve(resolvers, { scopes: () => null, ...options }).send("GET /a")).headers.get("www-authenticate");
  }
  expect(await challengeOf()).toBe("Bearer");
  const schemes = { a: { type: "http", scheme: "basic" }, b: { type: "apiKey" }, c: { type: "oauth2" } };
  expect(await challengeOf(schemes)).toBe('Basic realm="api", ApiKey, Bearer');
  expect(await challengeOf(schemes, { challenge: 'Bearer realm="shop"' })).toBe('Bearer realm="shop"');
  await expect(challengeOf(undefined, { challenge: "a\nb" })).rejects.toThrow("`challenge` must be one line");
  expect(toResponse(StandardError.UNAUTHENTICATED()).headers.get("www-authenticate")).toBe("Bearer");
  expect(toResponse(StandardError.PERMISSION_DENIED()).headers.has("www-authenticate")).toBe(false);
});

test("`docs.allow` guards the document and the page, but not the routes", async () => {
  const { serve } = await buildRoutes(sdl);
  const start = (docs: object) => serve(resolvers, { scopes: () => [], docs: { scriptUrl: "/scalar.js", ...docs } });
  async function statusesOf(docs: object, headers = {}) {
    const { send } = start(docs);
    const lines = ["GET /openapi.json", "HEAD /openapi.json", "GET /openapi.yaml", "GET /docs/"];
    expect((await send("GET /a")).status).toBe(200);
    return [...new Set(await Promise.all(lines.map(async (line) => (await send(line, { headers })).status)))];
  }
  const allow = async (request) => request.headers.get("role")?.includes("admin");
  expect(await statusesOf({})).toEqual([200]);
  expect(await statusesOf({ allow: true })).toEqual([200]);
  expect(await statusesOf({ allow: false })).toEqual([403]);
  expect(await statusesOf({ allow: undefined })).toEqual([403]);
  expect(await statusesOf({ allow })).toEqual([403]);
  expect(await statusesOf({ allow }, { role: "admin" })).toEqual([200]);
  expect(await statusesOf({ allow: () => Promise.reject(StandardError.UNAUTHENTICATED()) })).toEqual([401]);
  expect(await statusesOf({ allow: () => "no" })).toEqual([500]);
  expect(() => start({ allow: "false" })).toThrow("`docs.allow` must be true or false");

  const { handle } = start({ allow: (_, isAdmin) => isAdmin });
  const ask = (isAdmin: boolean) => handle(new Request("http://localhost/openapi.json"), isAdmin);
  expect((await ask(true)).headers.get("cache-control")).toBe("private, no-store");
  expect((await ask(false)).status).toBe(403);
});
