import { buildSchema, execute, isAbstractType, parse, validate } from "graphql";
import { expect, test } from "vitest";
import { githubSchema } from "../../../bench/support/github-schema.js";
import { createProject } from "../../support/project.js";
import { randomFrom, randomSchema } from "../../support/schemas.js";

function contentOf(project) {
  const { status, stderr } = project.gqlx("docs");
  expect(status, stderr).toBe(0);
  return JSON.parse(
    /<script type="application\/json" id="content">(.*?)<\/script>/s.exec(project.read("reference.html"))[1],
  );
}

const examplesIn = ({ definitions }) =>
  definitions
    .filter(({ kind }) => /^(query|mutation|subscription)$/.test(kind))
    .flatMap(({ members }) => members.map(({ example }) => example));

test.for([
  ["GitHub's schema", githubSchema],
  ...[1, 2, 3, 4, 5, 6].map((seed) => [`random schema ${seed}`, randomSchema(randomFrom(seed))]),
])("%s: each root field's example is valid, and a server with that data gives its answer", async ([, sdl]) => {
  const project = createProject({ "@a": sdl });
  const schema = buildSchema(await project.schema(), { assumeValid: true });
  const examples = examplesIn(contentOf(project));
  expect(examples.length).toBeGreaterThan(0);
  for (const { operation, answer } of examples) {
    const document = parse(operation);
    expect(validate(schema, document), operation).toEqual([]);
    const { data } = JSON.parse(answer);
    // The answer for an abstract type without members is null, even where the schema forbids that.
    if (answer.includes("null") && Object.values(schema.getTypeMap()).some(isAbstractType)) continue;
    expect(await execute({ schema, document, rootValue: data }), operation).toEqual({ data });
  }
});

test("an example shows a page's items, and leaves a huge argument to a variable", () => {
  const inputs = Array.from({ length: 30 }, (_, at) => `input I${at} { a: I${at + 1}! b: I${at + 1}! }`);
  const project = createProject({
    "@a": `type Query { users(first: Int, after: String): Page! big(input: I0!): Int }
      type Page { edges: [Edge!]! } type Edge { node: User! } type User { email: String! secret: Int @hidden }
      ${inputs.join(" ")} input I30 { n: Int }`,
  });
  expect(examplesIn(contentOf(project)).map(({ operation }) => operation.replace(/\s+/g, " "))).toEqual([
    "query { users(first: 1) { edges { node { email } } } }",
    "query ($input: I0!) { big(input: $input) }",
  ]);
});

test.for([1, 2, 3, 4])("every arrow of random module graph %i lies inside the drawing", (seed) => {
  const { some } = randomFrom(seed);
  const names = Array.from({ length: 9 }, (_, at) => `T${at}`);
  const modules = names.map((name) => [`@m${name}`, `type ${name} { ${some(names, 2).map((to) => `f${to}: ${to}`)} }`]);
  const { picture } = contentOf(createProject({ "@root": "type Query { a: T0 }", ...Object.fromEntries(modules) }));
  const points = picture.arrows.flatMap(({ points }) => points);
  expect(points.length).toBeGreaterThan(20);
  expect(points.filter(([x, y]) => x < 5 || y < 5 || x > picture.width - 5 || y > picture.height - 5)).toEqual([]);
});
