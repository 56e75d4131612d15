import { expect, test } from "vitest";
import { jsonLines, prelude } from "../support/generated-code.js";
import { createProject } from "../support/project.js";

test("scalars take global types, references, and separate input and output", async () => {
  const project = createProject(
    {
      "@a": `
        "A moment." scalar Date @specifiedBy(url: "https://example.com/date")
        scalar Raw  scalar Email  scalar Bag  scalar Money  scalar Record
        type Query { later(than: Date!): Date!, twice(sums: [Money!]!): Money!, raw(value: Raw): Raw }`,
      "money.ts": "export type Input = { cents: number };",
    },
    {
      scalars: {
        Date: "Date",
        Email: "string",
        Bag: 'Record<string, Date | "Date">',
        Money: { input: "./money.ts#Input", output: "number | bigint" },
      },
    },
  );
  const output = await project.use(`${prelude("a")}
    import { GraphQLScalarType } from "graphql";
    import type { Args } from "./modules/a/generated/resolvers.js";
    import type * as Types from "./modules/a/generated/types.js";
    same<[Types.Date, Types.Raw, Types.Email, Types.Money], [Date, unknown, string, number | bigint]>(true);
    same<Types.Bag, Record<string, Date | "Date">>(true);
    same<Args["Query"]["twice"]["sums"], { cents: number }[]>(true);
    const withoutDate = {
      Bag: new GraphQLScalarType({ name: "Bag" }),
      Money: new GraphQLScalarType({ name: "Money", serialize: String, parseValue: (cents) => ({ cents: Number(cents) }) }),
      Query: { later: (_, { than }) => new Date(+than + 1), twice: (_, { sums }) => BigInt(sums[0]!.cents * 2), raw: (_, { value }) => value },
    } satisfies Partial<A>;
    // @ts-expect-error a Date needs an implementation
    export const invalid: A = withoutDate;
    const Moment = new GraphQLScalarType({ name: "Moment", description: "Other.", serialize: (date) => +(date as Date), parseValue: (ms) => new Date(ms as number) });
    const schema = createSchema({ resolvers: { a: { ...withoutDate, Date: Moment } } });
    await show(schema, 'query ($sum: Money!) { later(than: 5) twice(sums: [$sum]) raw(value: { a: 1 }) __type(name: "Date") { description specifiedByURL } }', { variableValues: { sum: 4 } });
    console.log(JSON.stringify(Moment.name));`);
  const __type = { description: "A moment.", specifiedByURL: "https://example.com/date" };
  expect(jsonLines(output)).toEqual([{ later: 6, twice: "8", raw: { a: 1 }, __type }, "Moment"]);
});

test("two independent packages may define the same scalar", async () => {
  const project = createProject(
    {
      "@a": "scalar Day  type Query { first: Day! }",
      "@b": "scalar Day  type Query { last: Day! }",
      "modules/a/package.json": { name: "a", type: "module" },
      "modules/b/package.json": { name: "b", type: "module" },
    },
    { scalars: { Day: "Date" } },
  );
  const output = await project.use(`${prelude("a", "b")}
    import { GraphQLScalarType } from "graphql";
    const Day = (label: string) => new GraphQLScalarType({ name: "Day", serialize: () => label });
    const a: A = { Day: Day("a"), Query: { first: () => new Date() } };
    const b: B = { Query: { last: () => new Date() } };
    await show(createSchema({ resolvers: { a, b } }), "{ first last }");
    await show(createSchema({ resolvers: { b: { ...b, Day: Day("b") }, a } }), "{ first last }");`);
  expect(jsonLines(output)).toEqual(Array(2).fill({ first: "a", last: "a" }));
  expect(project.read("modules/b/generated/resolvers.ts")).not.toContain("../a/");
});

test("createSchema throws on a default that the scalar rejects, and names the argument", async () => {
  const project = createProject({ "@a": "scalar Even  type Query { half(of: Even = 3): Int }" });
  const output = await project.use(`${prelude()}
    import { GraphQLScalarType } from "graphql";
    const Even = new GraphQLScalarType({ name: "Even", parseValue(value) { if (Number(value) % 2) throw new Error("Odd."); return value; } });
    try { createSchema({ resolvers: { a: { Even, Query: { half: () => 1 } } } }); } catch (error) { console.log((error as Error).message); }`);
  expect(output).toBe("The default of Query.half(of:) is rejected by its scalar's implementation.");
});
