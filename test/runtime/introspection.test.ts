import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { startStandaloneServer } from "@apollo/server/standalone";
import { introspectionGuard } from "gqlx/runtime";
import { buildSchema, parse, validate } from "graphql";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { checkout, createProject } from "../support/project.js";
import { outcomeOf } from "../support/served.js";

const REFUSAL = "Introspection is not allowed.";
const schema = buildSchema("type Query { self: Query }");
const faults = (rule, source = "{ __schema { description } }") =>
  validate(schema, parse(source), [rule]).map(({ message }) => message);

afterEach(() => vi.unstubAllEnvs());

test.each([
  "{ __typename: __schema { description } }",
  '{ self { a: __type(name: "Query") { name } } }',
  "{ ...F } fragment F on Query { ... { __schema { description } } }",
])("%s is introspection", (source) => {
  expect(faults(introspectionGuard({ allow: false }), source)).toEqual([REFUSAL]);
  expect(faults(introspectionGuard({ allow: true }), source)).toEqual([]);
});

test("__typename always works, under any alias", () => {
  expect(faults(introspectionGuard({ allow: false }), "{ __typename __schema: __typename }")).toEqual([]);
});

test("the default follows NODE_ENV, and needs no process", () => {
  expect(faults(introspectionGuard())).toEqual([]);
  vi.stubEnv("NODE_ENV", "production");
  expect(faults(introspectionGuard({}))).toEqual([REFUSAL]);
  expect(faults(introspectionGuard({ allow: true }))).toEqual([]);
  vi.stubGlobal("process", undefined);
  try {
    expect(faults(introspectionGuard())).toEqual([]);
  } finally {
    vi.unstubAllGlobals();
  }
});

test("only true allows", () => {
  expect(faults(introspectionGuard({ allow: undefined }))).toEqual([REFUSAL]);
  for (const allow of [() => false, Promise.resolve(false), "false"])
    expect(() => introspectionGuard({ allow })).toThrow("needs true or false");
});

const SERVERS = {
  async yoga({ yoga }) {
    const server = createServer(yoga).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    return `http://127.0.0.1:${server.address().port}/graphql`;
  },
  async apollo({ apollo }, { userOf }) {
    onTestFinished(() => apollo.stop());
    const context = async ({ req }) => ({ user: userOf(req.headers.authorization) });
    return (await startStandaloneServer(apollo, { listen: { host: "127.0.0.1", port: 0 }, context })).url;
  },
};

test.each(Object.keys(SERVERS))("the documented set-up for %s decides separately for each caller", async (name) => {
  const page = readFileSync(join(checkout, "docs/serving/access.md"), "utf8");
  const project = createProject(
    Object.fromEntries([...page.matchAll(/^```\w+ (\S+)\n([\s\S]*?)^```$/gm)].map((block) => block.slice(1))),
  );
  for (const used of ["graphql-yoga", "@apollo"])
    project.link(`node_modules/${used}`, join(checkout, "node_modules", used));
  await project.schema();
  const url = await SERVERS[name](await import(project.path(`${name}.ts`)), await import(project.path("context.ts")));
  async function post(caller: string, query: string) {
    const headers = {
      "content-type": "application/json",
      accept: "application/graphql-response+json",
      authorization: `Bearer ${caller}`,
    };
    const response = await fetch(url, { method: "POST", headers, body: JSON.stringify({ query }) });
    return { status: response.status, ...(await response.json()) };
  }

  for (const [first, second] of [
    ["admin", "guest"],
    ["guest", "admin"],
  ]) {
    for (const caller of [first, second, first, second]) {
      const { status, data, errors } = await post(caller, `query ${first}First { it: __type(name: "Order") { name } }`);
      expect([status, data ?? errors[0].message]).toEqual(
        caller === "admin" ? [200, { it: { name: "Order" } }] : [400, REFUSAL],
      );
      expect(outcomeOf(await post(caller, `query ${first}First { order { margin } }`))).toEqual(
        caller === "admin" ? { order: { margin: 12 } } : ["order UNAUTHENTICATED"],
      );
    }
  }
  expect((await post("guest", "{ __typename }")).data).toEqual({ __typename: "Query" });
  expect((await post("guest", "{ ordr }")).errors[0].message).toBe('Cannot query field "ordr" on type "Query".');
});
