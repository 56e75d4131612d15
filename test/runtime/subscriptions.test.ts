import { expect, test } from "vitest";
import { jsonLines, prelude } from "../support/generated-code.js";
import { createProject } from "../support/project.js";

test("a subscription yields its field, or resolves a payload", async () => {
  const project = createProject(
    {
      "@a": `
        enum Mood { CALM }
        type Query { ok: Boolean }
        type Subscription {
          ticks(upTo: Int! = 2): Int! @property(case: SNAKE_CASE)
          annotated: String
          inferred(preFix: String! = ">"): String! @property(case: SNAKE_CASE)
          mood: Mood!
        }`,
      "context.ts": "export interface Context { user: string }",
    },
    { context: "./context.ts#Context" },
  );
  const output = await project.use(`${prelude("a")}
    import { parse, subscribe } from "graphql";
    import { subscription } from "gqlx/runtime";
    async function* events() { yield { id: 7 }; }
    const Subscription: A["Subscription"] = {
      ticks: { async *subscribe(_, args) { for (let tick = 1; tick <= args.up_to; tick++) yield { ticks: tick }; } },
      annotated: { subscribe: async () => events(), resolve: (event: { id: number }, _, context) => context.user + event.id },
      inferred: subscription({
        subscribe: (_, args, context) => (args.pre_fix + context.user ? events() : events()),
        resolve: async (event, args, context) => args.pre_fix + context.user + event.id.toFixed(),
      }),
      mood: subscription({ async *subscribe() { yield 1; }, resolve: () => "CALM" }),
    };
    export const faults: Partial<A["Subscription"]>[] = [
      // @ts-expect-error the event lacks the field
      { ticks: { subscribe: events } },
      // @ts-expect-error no subscribe
      { ticks: () => 1 },
      // @ts-expect-error the payload is unknown until it is annotated
      { ticks: { subscribe: events, resolve: (event) => event.id } },
      // @ts-expect-error the two disagree
      { ticks: subscription({ subscribe: events, resolve: (event: { count: number }) => event.count }) },
      // @ts-expect-error the result is not an Int
      { ticks: subscription({ subscribe: events, resolve: (event) => String(event.id) }) },
    ];
    const schema = createSchema({ resolvers: { a: { Query: { ok: () => true }, Subscription } } });
    for (const field of Object.keys(Subscription)) {
      const stream = await subscribe({ schema, document: parse(\`subscription { \${field} }\`), contextValue: { user: "u" } });
      for await (const { data } of stream as AsyncIterable<{ data: unknown }>) console.log(JSON.stringify(data));
    }`);
  expect(jsonLines(output)).toEqual([
    { ticks: 1 },
    { ticks: 2 },
    { annotated: "u7" },
    { inferred: ">u7" },
    { mood: "CALM" },
  ]);
});
