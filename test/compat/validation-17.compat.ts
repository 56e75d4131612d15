// With `strict`, whatever gqlx composes must be valid in graphql 17, and the rule `graphql-17` must raise no false alarm.
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { type Random, randomFrom, randomSchema } from "../support/schemas.js";
import { tool } from "./support/tools.js";

const { buildSchema, validateSchema } = createRequire(import.meta.url)(`${tool("graphql")}/index.js`);

function isValid(sdl: string) {
  try {
    return validateSchema(buildSchema(sdl)).length === 0;
  } catch {
    return false;
  }
}

/** A few definitions in the areas where the two versions differ. */
function riskyDefinitions({ pick, some, oneIn }: Random) {
  const wrap = (name: string) => pick(["_", "_", "_", "_", "_!", "[_!]", "[[_]]!"]).replace("_", name);
  const deprecated = () =>
    oneIn(4) ? ` @deprecated${pick(["", "(reason: null)", '(reason: "")', "(reason: 1)"])}` : "";
  const value = () => (oneIn(8) ? ` = ${pick(["null", "1", "{}", "[]", "[1]", "{ a: null }", "{ b: {} }", "X"])}` : "");
  const field = (name: string) => `${name}: ${wrap(pick(["A", "B", "A", "B", "Int", "Json"]))}${value()}`;
  const input = (name: string) =>
    `input ${name}${pick(["", " @oneOf", " @oneOf"])} { ${some(["a", "b"], 1).map(field).join(" ")} }`;
  return pick([
    () => `${input("A")} ${input("B")}`,
    () => `${input("A")} ${input("B")}`,
    () =>
      `interface I { a(x: Int${deprecated()}): Int${deprecated()} } type T implements I { a(x: Int): Int${deprecated()} }`,
    () =>
      `directive @deprecated(reason: ${pick(["String", "Int", "Json"])}) on ENUM_VALUE | FIELD_DEFINITION enum E { A${deprecated()} }`,
    () => `directive @specifiedBy(url: Json) on SCALAR scalar S @specifiedBy${pick(["", "(url: null)", '(url: "u")'])}`,
    () =>
      `directive @d(x: ${wrap(pick(["Int", "ID", "Float", "Json", "Key"]))} = ${pick(["1", "[1]", "[[1]]", "1.0", "{ code: 1 }"])}) on FIELD`,
  ])();
}

test("gqlx with strict agrees with graphql 17", async () => {
  const project = createProject({}, { strict: true });
  const outcomes = { accepted: 0, refused: 0 };
  for (let seed = 0; seed < Number(process.env.GQLX_TEST_RUNS ?? 400); seed++) {
    const random = randomFrom(seed);
    const small = "type Query { a: Int } scalar Json input Key @oneOf { code: Int }";
    const sdl = `${random.oneIn(5) ? randomSchema(random) : small}\n${riskyDefinitions(random)}`;
    project.write({ "@a": sdl });
    const { ok, diagnostics } = await project.build();
    if (ok) {
      outcomes.accepted++;
      expect(isValid(project.read("schema.graphql")), sdl).toBe(true);
    } else if (diagnostics.every(({ rule }) => rule === "graphql-17")) {
      outcomes.refused++;
      expect(isValid(sdl), sdl).toBe(false);
    }
  }
  expect(Math.min(outcomes.accepted, outcomes.refused)).toBeGreaterThan(20);
});
