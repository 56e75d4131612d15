import { join } from "node:path";
import { expect, test } from "vitest";
import { jsonLines, prelude } from "../support/generated-code.js";
import { checkout, createProject } from "../support/project.js";

test.each([false, true])("a typed withFilter compiles and runs (strict: %s)", async (strict) => {
  const project = createProject(
    { "@a": "type Query { a: Int }  type Subscription { tick(min: Int!): Int!, twice(min: Int!): Int! }" },
    { strict },
  );
  project.link("node_modules/graphql-subscriptions", join(checkout, "node_modules/graphql-subscriptions"));
  const output = await project.use(`${prelude("a")}
    import { subscription } from "gqlx/runtime";
    import { parse, subscribe } from "graphql";
    import { withFilter } from "graphql-subscriptions";
    async function* ticks() { yield { tick: 1 }; yield { tick: 5 }; }
    const large = withFilter<{ tick: number }, { min: number }>(ticks, (event, args) => event!.tick >= args!.min);
    const Subscription: A["Subscription"] = {
      tick: { subscribe: large },
      twice: subscription({ subscribe: large, resolve: (event) => event.tick * 2 }),
    };
    export const invalid: A["Subscription"][] = [
      // @ts-expect-error the root value is undefined
      { ...Subscription, tick: { subscribe: (root: { tick: number }) => (void root.tick, ticks()) } },
      // @ts-expect-error there is no such argument
      { ...Subscription, tick: { subscribe: withFilter<{ tick: number }, { min: number; max: number }>(ticks, () => true) } },
    ];
    const schema = createSchema({ resolvers: { a: { Query: { a: () => 1 }, Subscription } } });
    for (const field of ["tick", "twice"]) {
      const events = await subscribe({ schema, document: parse(\`subscription { \${field}(min: 2) }\`) });
      if (Symbol.asyncIterator in events) for await (const { data } of events) console.log(JSON.stringify(data));
    }`);
  expect(jsonLines(output)).toEqual([{ tick: 5 }, { twice: 10 }]);
});

test("without strict, a program can call its resolvers and read their results", async () => {
  const project = createProject({
    "@a": `
      type User @model(type: "./rows.ts#Row") { name: String! }
      type Query { me: User!, all: [User!]! }
      type Subscription { tick: Int! }`,
    "modules/a/rows.ts": "export interface Row { name: string }",
  });
  const output = await project.use(`${prelude("a")}
    import type { GraphQLResolveInfo } from "graphql";
    const a: A = {
      Query: { me: async () => ({ name: "Ada" }), all: () => [{ name: "Bo" }] },
      Subscription: { tick: { async *subscribe() { yield { tick: 1 }; } } },
    };
    createSchema({ resolvers: { a } });
    const info = {} as GraphQLResolveInfo;
    const me: { name: string } | PromiseLike<{ name: string }> = a.Query.me(null, {}, null, info);
    const again = a.Query.me(null, {}, null, info);
    const all = await a.Query.all(null, {}, null, info);
    await a.Subscription.tick.subscribe({ root: true }, {}, null, info);
    console.log((await me).name, "then" in again && (await again.then((user) => user.name)), (await all[0])?.name);`);
  expect(output).toBe("Ada Ada Bo");
});
