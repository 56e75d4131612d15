// gqlx validates with rules of its own. This test compares them with graphql on damaged schemas.
import fc from "fast-check";
import { buildSchema, parse, validateSchema, visit } from "graphql";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { printExactly, randomFrom, randomSchema } from "../support/schemas.js";

const NAMES = ["Query", "Mutation", "Node", "Named", "Hit", "Cover", "Range", "Filter", "Json", "Int", "Nope"];
const WORDS = ["key", "near", "id", "tag", "Book", "deprecated", "oneOf", "specifiedBy", "skip", "note", "__x", "Hit"];
const ADDITIONS = [
  "extend type _ { extra: Int }",
  "extend type _ implements _",
  "extend interface _ implements _",
  "extend interface _ { extra(a: _!): _ }",
  "extend union _ = _",
  "extend enum _ { HARD }",
  "extend input _ { extra: _! }",
  "extend input _ { extra: Int! @deprecated }",
  "extend scalar _ @Book(sizes: [])",
  "extend schema { subscription: _ }",
  "input Extra @oneOf { a: _! }",
  "type Extra implements _ { key: ID }",
  "directive @extra(a: _) on FIELD",
  "enum _ { A }",
];

/** Makes one random change: it appends a definition, or removes, repeats or alters a node. */
function damage(sdl: string, { pick, oneIn }) {
  // Without a schema block, graphql lets a type named Subscription override `extend schema`.
  const additions = ADDITIONS.filter((text) => !text.startsWith("extend schema") || sdl.includes("{ query: "));
  if (oneIn(4)) return `${sdl}\n${pick(additions).replace(/_/g, () => pick(NAMES))}`;
  const document = structuredClone(parse(sdl, { noLocation: true }));
  const nodesByKind = {};
  visit(document, {
    enter(node, key, parent) {
      if (parent) nodesByKind[node.kind] = [...(nodesByKind[node.kind] ?? []), { node, key, parent }];
    },
  });
  const { node, key, parent } = pick(pick(Object.values(nodesByKind)));
  if (Array.isArray(parent) && !oneIn(3)) parent.splice(key, 1, ...pick([[], [node, node]]));
  else if (node.kind === "NamedType") node.name.value = pick(NAMES);
  else if (node.type && node.kind.endsWith("Type")) parent[key] = node.type;
  else if (node.type && oneIn(2)) node.type = { kind: pick(["NonNullType", "ListType"]), type: node.type };
  else if (node.name) node.name.value = pick(WORDS);
  else if (node.kind.endsWith("Value") && key !== "description") parent[key] = { kind: "NullValue" };
  return printExactly(document);
}

function graphqlErrors(sdl: string) {
  try {
    return validateSchema(buildSchema(sdl)).map(({ message }) => message);
  } catch (error) {
    return error.message.split("\n\n");
  }
}

/** What the merge rules allow on purpose: an identical repetition, and a root with no base or with several. */
const LENIENCIES =
  /^There can be only one (directive named|type named "(Json|Query|Root|Mutation|Subscription)"|\w+ type in schema)|^Must provide only one schema|^Cannot extend type "(Query|Mutation)" because it is not defined|^Type for \w+ already defined/;

/** What gqlx checks and graphql 16 does not. */
function isExtraCheck({ rule, message }) {
  return rule === "invalid-value" || /is a built-in scalar|cannot be both the \w+ root|cannot be built/.test(message);
}

test("gqlx and graphql agree on which damaged schemas are valid", async () => {
  const project = createProject();
  const outcomes = { accepted: 0, rejected: 0 };
  const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.integer())), async (seed) => {
    const random = randomFrom(seed);
    const valid = randomSchema(random);
    for (let round = 0; round < 10; round++) {
      const sdl = damage(valid, random);
      project.write({ "@a": sdl });
      const { ok, diagnostics } = await project.build();
      outcomes[ok ? "accepted" : "rejected"]++;
      const errors = graphqlErrors(sdl);
      // graphql also counts the directives of a repeated definition twice.
      const isRepeated = errors.some((error) => /only one (type named|schema)/.test(error));
      const isExcused = (error) => LENIENCIES.test(error) || (isRepeated && error.includes("only be used once"));
      if (ok) {
        expect(
          errors.filter((error) => !isExcused(error)),
          sdl,
        ).toEqual([]);
        expect(graphqlErrors(project.read("schema.graphql")), sdl).toEqual([]);
      } else if (errors.length === 0) {
        expect(
          diagnostics.filter((diagnostic) => diagnostic.severity === "error" && !isExtraCheck(diagnostic)),
          sdl,
        ).toEqual([]);
      }
    }
  });
  await fc.assert(property, { seed: 3, numRuns: Number(process.env.GQLX_TEST_RUNS ?? 40) });
  expect(Math.min(outcomes.accepted, outcomes.rejected)).toBeGreaterThan(80);
});
