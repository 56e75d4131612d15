import { describe, expect, test } from "vitest";
import { createProject } from "../support/project.js";

const IMPORTS = `import assert from "node:assert/strict";
import { graphql } from "graphql";
import { createSchema } from "./generated/schema.js";
const ask = async (schema: any, source: string) => JSON.stringify(await graphql({ schema, source }));
assert.ok(true);
`;

describe.each([false, true])("with strict: %s", (strict) => {
  test("a module's maps must add up, and may not overlap", async () => {
    const project = createProject(
      {
        "@a": "type Query { high: Int!, low(by: Int!): Int! } type Tide { at: Int }",
        "@b": "extend type Query { wind: Int }",
      },
      { strict },
    );
    const printed = await project.use(`${IMPORTS}
      import type { SomeResolvers } from "./modules/a/generated/resolvers.js";
      const highs = { Query: { high: () => 9 } } satisfies SomeResolvers;
      const lows = { Query: { low: (_, { by }) => by }, Tide: { at: () => 1 } } satisfies SomeResolvers;
      const b = { Query: { wind: () => 3 } };
      console.log(await ask(createSchema({ resolvers: { a: [highs, lows], b } }), "{ high low(by: 2) wind }"));
      const list = [highs, lows];
      createSchema({ resolvers: { a: list, b: [b] } });
      createSchema({ resolvers: { a: [highs, { Query: { low: (_, { by }) => by + 1 } }], b: { Query: { wind: (_, _args) => 3 } } } });
      // @ts-expect-error low is missing
      assert.throws(() => createSchema({ resolvers: { a: [highs], b } }), /a: Query.low has no resolver/);
      // @ts-expect-error high is there twice
      assert.throws(() => createSchema({ resolvers: { a: [highs, lows, highs], b } }), /a: Query.high is given twice/);
      // @ts-expect-error the module b is missing
      assert.throws(() => createSchema({ resolvers: { a: [highs, lows] } }), /b: Query.wind has no resolver/);
      // @ts-expect-error there is no module c
      assert.throws(() => createSchema({ resolvers: { a: [highs, lows], b, c: {} } }), /no module "c"/);
      const vague: SomeResolvers = lows;
      // @ts-expect-error an annotation hides what the map has
      createSchema({ resolvers: { a: [highs, vague], b } });
      // @ts-expect-error high is an Int
      export const wrong = { Query: { high: () => "9" } } satisfies SomeResolvers;
      // The type of the option is still that of one map for each module.
      const options: Parameters<typeof createSchema>[0] = { resolvers: { a: { Query: { ...highs.Query, ...lows.Query } }, b } };
      assert.ok(options.resolvers.a.Query.high);`);
    expect(printed).toBe('{"data":{"high":9,"low":2,"wind":3}}');
  });

  test("__isTypeOf on every member stands in for __resolveType", async () => {
    const sdl =
      "union Catch @resolver = Cod | Eel type Cod { fins: Int! } type Eel { metres: Int! } type Query { haul: [Catch!]! }";
    const printed = await createProject({ "@sea": sdl }, { strict }).use(`${IMPORTS}
      import type { SomeResolvers } from "./modules/sea/generated/resolvers.js";
      const sea = {
        Query: { haul: () => [{ metres: 2 }, { fins: 5 }] },
        Cod: { __isTypeOf: async (fish) => "fins" in fish },
        Eel: { __isTypeOf: (fish) => "metres" in fish },
      } satisfies SomeResolvers;
      console.log(await ask(createSchema({ resolvers: { sea } }), "{ haul { __typename } }"));
      // @ts-expect-error Eel has no test
      assert.throws(() => createSchema({ resolvers: { sea: { Query: sea.Query, Cod: sea.Cod } } }), /Catch.__resolveType has no/);
      // @ts-expect-error not every fish has fins
      export const wrong = { Cod: { __isTypeOf: (fish) => fish.fins > 0 } } satisfies SomeResolvers;`);
    expect(printed).toBe('{"data":{"haul":[{"__typename":"Eel"},{"__typename":"Cod"}]}}');
  });

  test("the members of an interface can share one map", async () => {
    const sdl = `interface Vessel { label(loud: Boolean!): String! }
      type Boat implements Vessel { name: String!, oars: Int!, label(loud: Boolean!): String! }
      type Ferry implements Vessel { name: String!, label(loud: Boolean!): String! }
      type Query { fleet: [Vessel!]! }`;
    const printed = await createProject({ "@a": sdl }, { strict }).use(`${IMPORTS}
      import type { Resolvers, SharedResolvers } from "./modules/a/generated/resolvers.js";
      const shared = { label: ({ name }, { loud }) => (loud ? name.toUpperCase() : name) } satisfies SharedResolvers<"Boat" | "Ferry">;
      // @ts-expect-error a ferry has no oars
      export const wrong = { label: (vessel) => String(vessel.oars) } satisfies SharedResolvers<"Boat" | "Ferry">;
      const a: Resolvers = { Query: { fleet: () => [{ __typename: "Ferry", name: "ida" }] }, Boat: shared, Ferry: { ...shared } };
      console.log(await ask(createSchema({ resolvers: { a } }), "{ fleet { label(loud: true) } }"));`);
    expect(printed).toBe('{"data":{"fleet":[{"label":"IDA"}]}}');
  });
});

test("the compiler names the resolver that a list lacks", async () => {
  const project = createProject({
    "@a": "type Query { high: Int!, low: Int! }",
    "use.ts": `import { createSchema } from "./generated/schema.js";
      createSchema({ resolvers: { a: [{ Query: { high: () => 1 } }] } });`,
  });
  await project.schema();
  expect(project.tsc("--noEmit").output).toContain("Query.low has no resolver");
});

test("the compiler names the wrong resolver in a list, and not another module's list", async () => {
  const project = createProject({
    "@a": "type Query { high: Int! }",
    "@b": "extend type Query { wind: Int! }",
    "use.ts": `import { createSchema } from "./generated/schema.js";
      const resolvers = { a: [{ Query: { high: () => 1 } }], b: [{ Query: { wind: () => "strong" } }] } as const;
      createSchema({ resolvers });`,
  });
  await project.schema();
  expect(project.tsc("--noEmit").output).toContain("Type 'string' is not assignable to type 'Returns<number");
});

test("__isTypeOf cannot pass off a type that the audience does not see as another", async () => {
  const sdl = `union Item @resolver = Secret | Plain
    type Secret @audience(only: ["staff"]) { text: String! } type Plain { text: String! } type Query { item: Item }`;
  const printed = await createProject({ "@a": sdl }, { audiences: ["staff", "public"] }).use(`${IMPORTS}
    console.log(await ask(createSchema({ audience: "public", resolvers: { a: {
      Query: { item: () => ({ text: "classified" }) },
      Secret: { __isTypeOf: ({ text }) => text === "classified" },
      Plain: { __isTypeOf: () => true },
    } } }), "{ item { ... on Plain { text } } }"));`);
  expect(printed).toContain('"data":{"item":null}');
  expect(printed).not.toContain("classified");
});
