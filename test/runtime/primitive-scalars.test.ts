import { maskError } from "gqlx/runtime";
import { GraphQLScalarType, graphql } from "graphql";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { loadSchema } from "../support/served.js";

const scalars = {
  Cents: "number",
  Key: "string | number | null",
  Flag: "boolean",
  Mode: `"a|b" | 'c' | -1.5 | true`,
  Loose: "string | unknown",
  Parsed: "number",
  Shown: { input: "string", output: "Date" },
};
const names = Object.keys(scalars);

async function setUp(strict: boolean, more = "") {
  const project = createProject(
    {
      "@a": `${names.map((name) => `scalar ${name}`).join(" ")}
        input Order { lines: [Cents!] = [1] }
        type Query { ${names.map((name) => `of${name}(value: ${name}): String`).join(" ")} ofOrder(value: Order): String ${more} }`,
    },
    { strict, scalars },
  );
  const echo = (_, { value }) => JSON.stringify(value);
  const a = {
    Parsed: new GraphQLScalarType({ name: "Parsed", parseValue: Number }),
    Shown: new GraphQLScalarType({ name: "Shown", serialize: String }),
    Query: Object.fromEntries([...names, "Order", ...(more ? ["Bad"] : [])].map((name) => [`of${name}`, echo])),
  };
  const schema = (await loadSchema(project))({ resolvers: { a } });
  /** Sends the value as a literal and as a variable. Returns what the resolver got, or the error that a client sees. */
  async function send(type: string, value: unknown, literal = JSON.stringify(value)) {
    const results = [
      await graphql({ schema, source: `{ it: of${type}(value: ${literal}) }` }),
      await graphql({
        schema,
        source: `query ($v: ${type}) { it: of${type}(value: $v) }`,
        variableValues: { v: value },
      }),
    ];
    return results.map(({ data, errors }) => (errors ? maskError(errors[0]).message : JSON.parse(data?.it as string)));
  }
  return { project, send };
}

test("under strict, a scalar that is typed as a primitive accepts only its type", async () => {
  const { send } = await setUp(true);
  const accepted = {
    Cents: [0, -1.5, null],
    Key: ["", 1],
    Flag: [false],
    Mode: ["a|b", "c", -1.5, true],
    Loose: [[1]],
  };
  for (const [type, values] of Object.entries(accepted))
    for (const value of values) expect(await send(type, value)).toEqual([value, value]);
  const refused = { Cents: ["5", true, [1]], Key: [false], Flag: [0, "true"], Mode: ["a", 1.5, false], Shown: [1] };
  for (const [type, values] of Object.entries(refused))
    for (const value of values)
      expect(await send(type, value)).toEqual(Array(2).fill(expect.stringContaining(`${type} must be `)));

  expect((await send("Key", {}, "WORD"))[0]).toBe("Key must be a string or a number, but got WORD.");
  const notANumber = Array(2).fill(expect.stringContaining("Cents must be a number"));
  expect(await send("Cents", Infinity, "1e999")).toEqual(notANumber);
  expect(await send("Order", { lines: [1, "2"] }, '{ lines: [1, "2"] }')).toEqual(notANumber);
  expect(await send("Order", {})).toEqual(Array(2).fill({ lines: [1] }));
  expect(await send("Parsed", "5")).toEqual([5, 5]);
});

test("under strict, a default of another type is refused at start-up", async () => {
  await expect(setUp(true, 'ofBad(value: Order = { lines: ["5"] }): String')).rejects.toThrow(
    /^The default of Query.ofBad\(value:\) is rejected .* Under "strict"/,
  );
});

test("without strict, any input passes and the server file says nothing of it", async () => {
  const { project, send } = await setUp(false, 'ofBad(value: Cents = "5"): String');
  expect(await send("Cents", "5")).toEqual(["5", "5"]);
  expect(project.read("generated/schema.ts")).not.toMatch(/strict|primitives/);
});
