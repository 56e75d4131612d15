// Real execution is the oracle: whatever a server answers has to compile against the operation's type.
import {
  execute,
  getNullableType,
  isAbstractType,
  isEnumType,
  isLeafType,
  isListType,
  isNonNullType,
  Kind,
  parse,
} from "graphql";
import { expect, test } from "vitest";
import {
  CONDITIONAL,
  randomOperations,
  randomSource,
  UNCONDITIONAL,
  ZOO,
  zooSchema,
} from "../../support/client-operations.js";
import { createProject } from "../../support/project.js";

const SCALARS = { ID: "1", String: "text", Int: 2, Float: 0.5, Boolean: true, Day: "2030-01-01" };

function randomValue(type, random) {
  if (!isNonNullType(type) && random(5) === 0) return null;
  const inner = getNullableType(type);
  if (isListType(inner)) return Array.from({ length: random(3) }, () => randomValue(inner.ofType, random));
  if (isEnumType(inner)) return inner.getValues()[random(inner.getValues().length)].name;
  if (isLeafType(inner)) return SCALARS[inner.name];
  const members = isAbstractType(inner) ? zooSchema.getPossibleTypes(inner) : [inner];
  return { __typename: members[random(members.length)].name };
}

function clientOf(operations: string, sdl = ZOO) {
  return createProject(
    { "@zoo": sdl, "web/all.graphql": operations },
    { clients: [{ documents: "web/*.graphql", output: "web/gql" }] },
  );
}

async function expectAnswersToCompile(operations: string, seed: number) {
  const random = randomSource(seed);
  const document = parse(operations);
  const fieldResolver = (_parent, _args, _context, { returnType }) => randomValue(returnType, random);
  const names = document.definitions.flatMap((node) =>
    node.kind === Kind.OPERATION_DEFINITION && /^[CTQ]\d+$/.test(node.name.value) ? node.name.value : [],
  );
  const lines = names.flatMap((operationName) =>
    Array.from({ length: 12 }, (_, run) => {
      const variableValues = { a: run % 2 === 0, b: run % 4 < 2 };
      const { data, errors } = execute({ schema: zooSchema, document, operationName, variableValues, fieldResolver });
      expect(errors).toBeUndefined();
      return `(${JSON.stringify(data)}) satisfies Types.${operationName}Query;`;
    }),
  );
  expect(lines.length).toBeGreaterThan(200);
  await clientOf(operations).use(`import type * as Types from "./web/gql/graphql.js";\n${lines.join("\n")}`);
}

test("the answers to operations that other generators mistyped compile", () =>
  expectAnswersToCompile(UNCONDITIONAL + CONDITIONAL, 1));

test.each([2, 3])("the answers to random operations compile (seed %i)", (seed) =>
  expectAnswersToCompile(randomOperations(seed, Number(process.env.GQLX_TEST_OPERATIONS ?? 150), "any"), seed),
);

const SAME = "type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;";

test("a field is optional exactly if a server can leave it out", async () => {
  const cases = [
    ["{ id name @include(if: $a) }", "{ id: string; name?: string }"],
    ["{ id @include(if: $a) id }", "{ id: string }"],
    ["{ id @include(if: $a) id @skip(if: $a) }", "{ id: string }"],
    ["{ id @include(if: true) mane @skip(if: true) name @skip(if: $a) }", "{ id: string; name?: string }"],
    ["{ id ... @include(if: $a) { mane @skip(if: $a) name } }", "{ id: string; name?: string }"],
    ["{ friend { id } friend @include(if: $a) { mane } }", "{ friend: { id: string; mane?: boolean } | null }"],
    [
      "{ ... @skip(if: $a) { friend { id } } friend @skip(if: $a) { mane } }",
      "{ friend?: { id: string; mane: boolean } | null }",
    ],
    [
      "{ id ... @defer(if: $a) { id mane } ... @defer(if: false) { name } }",
      "{ id: string; mane?: boolean; name: string }",
    ],
  ];
  const operations = cases.map(([selection], index) => `query Q${index}($a: Boolean!) { lion ${selection} }`);
  const checks = cases.map(([, type], index) => `true satisfies Same<Types.Q${index}Query["lion"], ${type} | null>;`);
  await clientOf(operations.join("\n")).use(
    `import type * as Types from "./web/gql/graphql.js"; ${SAME}\n${checks.join("\n")}`,
  );
});

test("members with equal selections share a branch, and code can narrow to each", async () => {
  const members = Array.from(
    { length: 250 },
    (_, index) => `type T${index} implements Node { id: ID!, own${index}: Int! }`,
  );
  const project = clientOf(
    "query One { node { __typename id ... on T7 { own7 } } } query Bare { node { ... on T7 { own7 } } }",
    `interface Node { id: ID! } type Query { node: Node! } ${members.join("\n")}`,
  );
  await project.use(`import type { BareQuery, OneQuery } from "./web/gql/graphql.js";
    export const one = ({ node }: OneQuery): number | string => (node.__typename === "T7" ? node.own7 : node.id);
    export const bare = ({ node }: BareQuery): number => ("own7" in node ? node.own7 : 0);
    // @ts-expect-error the other members do not have it
    export const unchecked = ({ node }: BareQuery): number => node.own7;`);
  expect(project.read("web/gql/graphql.ts").match(/\bid: string/g)).toHaveLength(2);
});
