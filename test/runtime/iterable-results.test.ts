import { maskError } from "gqlx/runtime";
import { graphql } from "graphql";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { loadSchema, outcomeOf } from "../support/served.js";

/** Serves the list to an audience that sees neither SLY nor the error SECRET, and masks errors as a server would. */
async function setUp() {
  const project = createProject(
    {
      "@a": `
        enum Mood { CALM, SLY @audience(only: ["staff"]) }
        enum Trouble @errors { OPEN, SECRET @audience(only: ["staff"]) }
        type Query { moods: [[Mood]] @auth, required: [Mood!] }`,
    },
    { audiences: ["public", "staff"] },
  );
  const list = (_, __, make) => make();
  const resolvers = { a: { Query: { moods: list, required: list } } };
  const schema = (await loadSchema(project))({ resolvers, audience: "public", scopes: async () => [] });
  const { Trouble } = await import(project.path("modules/a/generated/errors.ts"));
  async function serve(field: string, contextValue: () => unknown) {
    const { data, errors = [] } = await graphql({ schema, source: `{ ${field} }`, contextValue });
    const logger = { error() {}, warn() {}, info() {} };
    const masked = errors.map((error) => maskError(error, { logger }));
    expect(JSON.stringify(masked)).not.toMatch(/SLY|secret|password/i);
    return [data?.[field], outcomeOf({ errors: masked }).sort()];
  }
  return { serve, Trouble };
}

test("sets and generators are masked item by item, with their promises and errors", async () => {
  const { serve, Trouble } = await setUp();
  function* moods() {
    yield* ["CALM", Promise.resolve("SLY"), new Error("password"), Promise.resolve(Trouble.SECRET()), Trouble.OPEN()];
  }
  expect(await serve("moods", () => new Set([moods(), Promise.resolve(new Set(["CALM"]))]))).toEqual([
    [["CALM", null, null, null, null], ["CALM"]],
    ["moods.0.1 INTERNAL", "moods.0.2 INTERNAL", "moods.0.3 INTERNAL", "moods.0.4 OPEN"],
  ]);
});

test("a restricted error that a generator throws is masked, also after a promise", async () => {
  const { serve, Trouble } = await setUp();
  function* failing() {
    yield "CALM";
    throw Trouble.SECRET();
  }
  expect(await serve("required", failing)).toEqual([null, ["required INTERNAL"]]);
  expect(await serve("required", async () => failing())).toEqual([null, ["required INTERNAL"]]);
  expect(await serve("moods", () => [Promise.resolve(failing())])).toEqual([[null], ["moods.0 INTERNAL"]]);
});

test("items after the one that fails a list leave no unhandled rejection", async () => {
  const { serve } = await setUp();
  function* moods() {
    yield new Error("first");
    yield Promise.reject(new Error("second"));
  }
  expect(await serve("required", moods)).toEqual([null, ["required.0 INTERNAL"]]);
  // Vitest fails the run if a rejection is still unhandled after this turn of the event loop.
  await new Promise((resolve) => setImmediate(resolve));
});

test("an error's details may hold any iterable as a list, and a failed item is null", async () => {
  const project = createProject({
    "@a": `
      scalar Bytes
      type Part { name: String!, size: Int!, pin: Int @hidden }
      type Note { message: String! }
      type Lack { ids: [ID]!, parts: [Part]!, first: Part!, notes: [Note!]!, bytes: Bytes }
      enum Trouble @errors { SHORT @error(details: "Lack") }
      type Query { ok: Boolean }`,
  });
  await project.schema();
  const { Trouble } = await import(project.path("modules/a/generated/errors.ts"));
  const part = { name: "bolt", size: 1, pin: 2 };
  const failure = Object.assign(new Error("lost"), { query: "select" });
  const details = {
    ids: ["1", failure].values(),
    parts: new Set([part, failure]),
    first: { ...part, *[Symbol.iterator]() {} },
    notes: { [Symbol.iterator]: () => [new RangeError("too few")].values() },
    bytes: Buffer.from("a"),
  };
  expect(Trouble.SHORT({}, { details }).extensions.details).toEqual({
    ids: ["1", null],
    parts: [{ name: "bolt", size: 1 }, null],
    first: { name: "bolt", size: 1 },
    notes: [{ message: "too few" }],
    bytes: Buffer.from("a"),
  });
});
