// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are the text of scripts
import { check, diff } from "gqlx";
import { describe, expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { createRepository } from "../support/repository.js";

const SDL = `type Query { me: User users(first: Int, after: ID): [User] } type Mutation { save(id: ID): User }
  type User { id: ID! name: String secret: Int @hidden }`;

async function findingsIn(project, options = {}) {
  const { diagnostics } = await check({ cwd: project.root, operations: ["web"], ...options });
  return diagnostics.map((it) => `${it.severity} ${it.file}:${it.line}:${it.column} ${it.message}`);
}

async function findings(files, options = {}, config = {}) {
  const project = createProject({ "@a": SDL, ...files }, config);
  await project.schema();
  return findingsIn(project, options);
}

/** The finding for a field that is written once in the text. */
function unknownField(file: string, text: string, type = "User", field = "nope") {
  const lines = text.slice(0, text.indexOf(field)).split("\n");
  return `error ${file}:${lines.length}:${lines.at(-1).length + 1} Cannot query field "${field}" on type "${type}".`;
}

describe("scripts", () => {
  test.each([
    ["a.ts", "const a = <T>b; const q = gql<A, B>`query { me { nope } }`;"],
    ["a.tsx", "const q = graphql(`query A {\n  me { nope } }`); export const A = () => <p>it's</p>;"],
    ["a.js", "// @flow\ntype P = {| a: ?string |}; graphql`query { me { nope } }`; <p />;"],
    ["a.jsx", "const q = /* GraphQL */ `{ me { nope } }`;"],
    ["a.mjs", "const q = `#graphql\n{ me { nope } }`;"],
    ["a.cjs", "const q = apollo.gql('{\\n me { nope } }'); return;"],
    ["a.ts", 'import tag from "graphql-tag"; tag`{ me { nope } }`;'],
    ["a.ts", 'import { gql as q } from "urql"; q`{ me { nope } }`;'],
    ["a.ts", "const text = `{ me { nope } }`; gql(text);"],
    ["a.ts", "const FIELDS = `id nope` as const, SIZE = 3; gql`{ users(first: ${SIZE}) { ${FIELDS} } }`;"],
    ["a.ts", "const FIELDS = /* GraphQL */ `id nope`; gql`{ me { ${FIELDS} } }`;"],
    ["a.ts", "const F = `fragment F on User { nope }`; gql`${F} { me { ...F } }`;"],
    ["a.ts", "gql`{ me { id } }`; gql`{ me { nope } }`; graphql(schema, `x`); graphql(Query)(Page);"],
    [
      "a.vue",
      '<template><p /></template>\n<script setup lang="ts" generic="T extends A<B>">\ngql`{ me { nope } }`</script>',
    ],
    [
      "a.svelte",
      "<!-- <script> --><script module>let a</script><script>let a = gql`{ me { nope } }`</script>{#if a}{/if}",
    ],
    ["a.astro", "---\nconst q = gql`{ me { nope } }`;\n---\n<p>{q}</p>"],
  ])("%s: %s", async (name, text) => {
    const file = `web/${name}`;
    expect(await findings({ [file]: text })).toEqual([unknownField(file, text)]);
  });

  test.each([
    [
      "a.ts",
      "gql`query A($id: ID) { users(first: ${size}) { ${fields} } }`",
      ["1:39 This part of", "1:50 This part of"],
    ],
    ["a.ts", "const a = 'id'; (a) => gql`{ me { ${a} } }`", ["1:37 This part of"]],
    ["a.ts", "gql`{ users(${args}) { id } }`", ["1:15 This document is not checked"]],
    ["a.ts", "(text) => gql`${text}`", ["1:17 This document is not checked"]],
    ["a.ts", "(kind) => gql`${kind} A { me { id } }`", ["1:17 This document is not checked"]],
    ["a.ts", "gql(load())", ["1:5 This document is not checked"]],
    ["a.ts", "gql`{ me { id } }`; )", ["1:21 The operations in this script are not checked"]],
    ["a.vue", '<template><Query :query="gql => gql`{ nope }`" /></template>', ["1:33 This GraphQL is not checked"]],
    ["a.mdx", "export const q = gql`{ nope }`", ["1:18 This GraphQL is not checked"]],
  ])("what cannot be read is a warning, and an error under strict: %s: %s", async (name, text, expected) => {
    const files = { [`web/${name}`]: text, "web/ok.graphql": "{ me { id } }" };
    const as = (severity) => expected.map((it) => expect.stringContaining(`${severity} web/${name}:${it}`));
    expect(await findings(files)).toEqual(as("warning"));
    expect(await findings(files, {}, { strict: true })).toEqual(as("error"));
  });

  test("a syntax error in a template is an error", async () => {
    expect(await findings({ "web/a.ts": "import { F } from './f'; gql`${F} { me { } }`" })).toEqual([
      'error web/a.ts:1:42 Expected Name, found "}".',
    ]);
  });

  test("the rest of a document with an unknown part is checked", async () => {
    const text = "gql`{ me { ${fields} nope } }`";
    expect(await findings({ "web/a.ts": text })).toContain(unknownField("web/a.ts", text));
  });

  test.each([
    'import { ROW } from "../lib/row.js"; gql`${ROW} { me { ...Row } }`',
    'import { Table } from "../lib"; gql`{ me { ...Row } } ${Table.fragments.row}`',
    'import { ROW } from "../lib/row"; const all = [ROW]; graphql(`{ me { ...Row } }`, all)',
    'import row from "../lib/row.graphql"; gql`{ me { ...Row } } ${row}`',
    'import { row } from "../lib/plain"; gql`{ me { ...Row } } ${row}`',
  ])("an interpolated fragment is the one that counts: %s", async (page) => {
    const found = await findings({
      "web/page.ts": page,
      "web/near.ts": "gql`fragment Row on User { id }`",
      "lib/index.ts": 'export * from "./row"; export * from ".";',
      "lib/row.tsx": "export const ROW = gql`fragment Row on User { nope }`; gql`{ outside }`",
      "lib/row.graphql": "fragment Row on User { nope }",
      "lib/plain.ts": "export const row = `fragment Row on User { nope }`;",
    });
    expect(found).toEqual([expect.stringMatching(/^error lib\/.* Cannot query field "nope"/)]);
  });

  test("a fragment behind an alias, or without an interpolation, is found by its name", async () => {
    expect(
      await findings({
        "web/a.ts": 'import { ROW } from "@/row"; gql`{ me { ...Row } } ${ROW}`; graphql(`{ me { ...Row } }`)',
        "web/row.ts": "gql`fragment Row on User { id }`",
      }),
    ).toEqual([]);
  });
});

describe("#import", () => {
  const shared = {
    "web/near.graphql": "fragment Row on User { id } fragment Other on User { id }",
    "lib/row.graphql": '#import "./all.graphql"\nfragment Row on User { ...Cell }',
    "lib/all.graphql": '#import "./row.graphql"\n#import "./cell.graphql"',
    "lib/cell.graphql": "fragment Cell on User { nope } fragment Other on User { id }",
  };

  test.each([
    '#import "../lib/row.graphql"',
    "# import * from '../lib/row.graphql'",
    '# import Row from "../lib/row.graphql"',
    '#import { Row, Other } from "../lib/all.graphql"',
  ])("leads outside the globs, and through a cycle: %s", async (line) => {
    expect(await findings({ ...shared, "web/page.graphql": `${line}\n{ me { ...Row ...Other } }` })).toEqual([
      unknownField("lib/cell.graphql", shared["lib/cell.graphql"]),
    ]);
  });

  test("with names, it brings only those", async () => {
    const page = '#import Other from "../lib/cell.graphql"\n{ me { ...Other ...Cell } }';
    expect(await findings({ ...shared, "web/page.graphql": page })).toEqual([
      'error web/page.graphql:2:20 Unknown fragment "Cell".',
    ]);
  });

  test("a missing file or name is reported", async () => {
    const page =
      '#import "./gone.graphql"\n#import Rwo from "./near.graphql"\n#import "@/x.graphql"\n{ me { ...Row } }';
    expect(await findings({ ...shared, "web/page.graphql": page })).toEqual([
      'error web/page.graphql:1:10 The imported file "./gone.graphql" does not exist.',
      'error web/page.graphql:2:19 "./near.graphql" does not define "Rwo".',
      'warning web/page.graphql:3:10 gqlx cannot find "@/x.graphql", so it looks for the imported fragments by name.',
    ]);
  });

  test("--staged reads scripts and imports from the index", async () => {
    const page = "import { ROW } from '../lib/row'; gql`{ me { ...Row } } ${ROW}`";
    const row = "export const ROW = gql`fragment Row on User { nope }`";
    const project = await createRepository({ "@a": SDL, "web/page.ts": page, "lib/row.ts": row });
    project.git("add", "-A");
    project.write({ "lib/row.ts": row.replace("nope", "name") });
    expect(await findingsIn(project)).toEqual([]);
    expect(await findingsIn(project, { staged: true })).toEqual([unknownField("lib/row.ts", row)]);
  });
});

describe("what only the client knows", () => {
  test.each([
    'query A($id: ID, $tab: Tab) { tab(is: $tab) @client { ...Local } id @client @export(as: "id") users(after: $id) @connection(key: "u") { nope } } fragment Local on Tab { x }',
    "query A($late: Boolean) { me { ... @defer(if: $late) { nope } ...F @nonreactive @unmask } } fragment F on User { open @client }",
    'query A { ...F @arguments(n: 2) } fragment F on Query @argumentDefinitions(n: { type: "Int" }) @refetchable(queryName: "B") { users(first: $n) { __id nope @required(action: LOG) } }',
    'mutation A($in: [ID!]!) { save @appendNode(connections: $in, edgeTypeName: "E") { nope } }',
    "mutation A { a: save @populate save { nope @_optional } } subscription B { tick @client }",
  ])("%s", async (text) => {
    expect(await findings({ "web/a.graphql": text })).toEqual([unknownField("web/a.graphql", text)]);
  });

  test("a misspelled directive, an unused variable and the server's own directive are still checked", async () => {
    const files = {
      "@b": "directive @connection(size: Int) on FIELD",
      "web/a.graphql": 'query A($x: ID) { a @client me @clinet { id } users @connection(key: "u") { id } }',
    };
    expect(await findings(files)).toEqual([
      'error web/a.graphql:1:9 Variable "$x" is never used in operation "A".',
      'error web/a.graphql:1:32 Unknown directive "@clinet".',
      'error web/a.graphql:1:65 Unknown argument "key" on directive "@connection".',
    ]);
  });

  test("the files may define directives and extend types", async () => {
    const text = "{ me @cached(for: 1, at: 2) { name draft { since nope } } }";
    const files = {
      "local.ts": "gql`directive @cached(for: Int, at: Time) on FIELD extend type User { name: Int draft: Draft }`",
      "web/draft.graphql": "type Draft implements Unknown { since: Time } extend type Nowhere { a: Int }",
      "web/a.graphql": text,
    };
    expect(await findings(files, { operations: ["web", "local.ts"] })).toEqual([
      unknownField("web/a.graphql", text, "Draft"),
    ]);
  });

  test("the modules and a copy of the server's schema are not the client's own SDL", async () => {
    const text = "{ nope me { inner } }";
    const files = {
      "modules/a/more.graphql": "extend type User { inner: Int @hidden }",
      "web/schema.graphql": "type Query { me: User } extend type Query { nope: Int }",
      "web/a.graphql": text,
    };
    expect(await findings(files, { operations: ["**/*.graphql"] })).toEqual([
      unknownField("web/a.graphql", text, "Query"),
      unknownField("web/a.graphql", text, "User", "inner"),
    ]);
  });

  test("a @client field does not use the server's field of that name", async () => {
    const project = createProject({
      "@a": "type Query { a: Int }",
      "old.graphql": "type Query { a: Int b: Int }",
      "web/a.ts": "gql`query Local { a b @client }`; gql`query Remote { x @client b }`",
    });
    const { changes } = await diff({ cwd: project.root, against: "old.graphql", operations: ["web"] });
    expect(changes).toMatchObject([{ coordinate: "Query.b", operations: [{ name: "Remote", line: 1, column: 45 }] }]);
  });
});
