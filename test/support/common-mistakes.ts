// The ten mistakes that people make most often in resolvers, to see what each compiler prints for them.
import { expect } from "vitest";
import { createProject } from "./project.js";

const SDL = `
  type User { id: ID!, name: String!, nick: String }
  type Book @model(type: "./rows.ts#BookRow") { id: ID!, price: Int! }
  union Hit = User | Book
  enum UserError @errors { "404: No such user" GONE }
  enum PayError @errors { "402: Declined" DECLINED }
  type Query {
    user(id: ID!): User
    users: [User!]!
    hit: Hit
    find: User @throws(errors: ["UserError"])
  }
  type Subscription { tick: Int! }`;

/** Each is the type of one entry of the resolver map, and a wrong value for it. */
const MISTAKES = {
  "wrong property type": ["Query", `{ user: async (_, { id }) => ({ id, name: 1, nick: null }) }`],
  "missing property": ["Query", `{ async user() { return { id: "1", nick: null }; } }`],
  "wrong property in a list": ["Query", `{ users: async () => [{ id: "1", name: 1, nick: null }] }`],
  "misspelled argument": ["Query", `{ user: (_, args) => ({ id: args.di, name: "", nick: null }) }`],
  "null for a non-null field": ["Query", `{ users: async () => null }`],
  "missing __typename": ["Query", `{ hit: async () => ({ id: "1", name: "", nick: null }) }`],
  "error without @throws": ["Query", `{ user: async () => PayError.DECLINED() }`],
  "error not in @throws": ["Query", `{ find: () => PayError.DECLINED() }`],
  "missing resolver": ['Resolvers["Book"]', "{}"],
  "bare event": ['Resolvers["Subscription"]', "{ tick: { async *subscribe() { yield 1; } } }"],
};

/** Compiles all mistakes, checks what each message must say, and returns them as one text for a snapshot. */
export async function compilerMessages(compiler: string, config = {}) {
  const lines = Object.values(MISTAKES).map(([type, value], index) => `export const m${index}: ${type} = ${value};`);
  const imports = [
    'import { PayError } from "./modules/a/generated/errors.js";',
    'import type { Resolvers } from "./modules/a/generated/resolvers.js";',
    'type Query = Partial<Resolvers["Query"]>;',
  ];
  const project = createProject(
    {
      "@a": SDL,
      "modules/a/rows.ts": "export interface BookRow { id: number }",
      "use.ts": [...lines, ...imports].join("\n"),
    },
    config,
  );
  await project.schema();
  const flags = ["--noEmit", "--exactOptionalPropertyTypes", "false"];
  const errors = project.run(process.execPath, [compiler, ...flags]).output.split(/^(?=\S)/m);
  expect(errors.map((text) => /^use\.ts\((\d+)/.exec(text)?.[1])).toEqual(lines.map((_, index) => `${index + 1}`));
  const messages = Object.fromEntries(Object.keys(MISTAKES).map((name, index) => [name, errors[index]]));

  const start = (name, lineCount) => messages[name].split("\n").slice(0, lineCount).join("\n");
  expect(start("wrong property type", 5)).toContain("Types of property 'name' are incompatible");
  expect(start("missing property", 5)).toContain("Property 'name' is missing");
  expect(start("error without @throws", 2)).toContain("@throws");
  expect(start("error not in @throws", 2)).toContain("@throws");
  expect(start("bare event", 1)).toContain("{ tick: value }");
  expect(errors.join("")).not.toContain("onfulfilled");
  return Object.entries(messages)
    .map(([name, text]) => `# ${name}\n${text.replace(/^use\.ts\S+ error /, "")}`)
    .join("\n");
}
