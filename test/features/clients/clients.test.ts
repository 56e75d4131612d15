import { createHash } from "node:crypto";
import { build } from "esbuild";
import { buildSchema, introspectionFromSchema } from "graphql";
import { describe, expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const LOCKERS = `
  enum Size { SMALL LARGE } enum Unused { A } scalar DateTime scalar Money
  input Target @oneOf { id: ID, size: Size }
  type Taken { until: DateTime!, by: String @hidden, code: Int @auth, sizes: [Size!]! }
  enum LockerError @errors { TAKEN @error(status: 409, details: "Taken"), BROKEN, SEALED @audience(only: ["staff"]) }
  type Locker { id: ID!, note: String @deprecated(reason: "Use */ label."), opened: DateTime, fee: Money, key: String @throws(errors: ["LockerError.BROKEN", "LockerError.SEALED"]) }
  type Query { locker(id: ID, target: Target, ids: [ID!]): Locker @throws(errors: ["LockerError.TAKEN"]), count: Int! }`;

function projectWith(files, client = {}, config = {}) {
  const clients = [{ documents: ["web", "*.ts"], output: "web/gql", ...client }];
  return createProject(
    { "@lockers": LOCKERS, ...files },
    { audiences: ["public", "staff"], scalars: { DateTime: "Date" }, clients, ...config },
  );
}

async function problemsOf(project) {
  const { diagnostics } = await project.build();
  return diagnostics.map(({ severity, file, line, message, hint }) => `${severity} ${file}:${line} ${message} ${hint}`);
}

const IMPORTS =
  'import * as api from "./web/gql/index.js"; import * as all from "./web/gql/graphql.js"; export type Used = [typeof api, typeof all];\n';

test("variables, scalars and enums have the types of the wire", async () => {
  const project = projectWith(
    {
      "web/a.graphql":
        "query Find($id: ID = 1, $target: Target!, $ids: [ID!]) { locker(id: $id, target: $target, ids: $ids) { opened fee } }",
      "web/money.ts": "export type Cents = number;",
    },
    { scalars: { Money: "./web/money.ts#Cents" } },
  );
  await project.use(`${IMPORTS}
    export const good: all.FindQueryVariables[] = [{ target: { id: 1 } }, { id: null, target: { size: "SMALL" }, ids: [1, "2"] as const }, { target: { id: "1" }, ids: 3, id: undefined }];
    // @ts-expect-error only one field of a @oneOf input
    export const both: all.FindQueryVariables = { target: { id: 1, size: "SMALL" } };
    export const read = ({ locker }: all.FindQuery): [string | null, number | null] | null => locker && [locker.opened, locker.fee];`);
  expect(project.read("web/gql/graphql.ts")).not.toContain("Unused");
});

test("clients that share their documents each get what they would get alone", async () => {
  const files = {
    "web/a.ts": "graphql(`query Open { locker { ...Key } }`); graphql(`fragment Key on Locker { key }`);",
  };
  const clients = [
    { documents: "web", output: "public", audience: "public", masking: true },
    { documents: "web", output: "staff", audience: "staff", documentMode: "string" },
  ];
  const together = projectWith(files, {}, { clients });
  expect(await problemsOf(together)).toEqual([]);
  for (const client of clients) {
    const alone = projectWith(files, client);
    await alone.build();
    for (const file of [`${client.output}/graphql.ts`, `${client.output}/index.ts`])
      expect(together.read(file)).toBe(alone.read(file));
  }
});

describe("errorsOf", () => {
  const files = {
    "web/a.graphql": "query Open { locker { ...Key } } fragment Key on Locker { key } query Count { count }",
  };
  const exhaustive = `${IMPORTS}
    export function describe(error: api.ErrorOf<typeof all.OpenDocument>): string {
      switch (error.code) {
        case "TAKEN": return error.details.until.slice(0, 4) + error.details.sizes + Object.keys(error.details);
        case "BROKEN": return "broken at " + error.path;
        case "UNKNOWN": return "unknown " + error.extensions.code;
        default: return error.code satisfies api.ErrorOf<typeof all.CountDocument>["code"];
      }
    }`;

  test("it types what a server really sends, and an audience learns of no limited error", async () => {
    const project = projectWith(files, { audience: "public" });
    const printed = await project.use(`${exhaustive}
      import { GraphQLError } from "graphql";
      import { StandardError } from "gqlx/runtime";
      import { LockerError } from "./modules/lockers/generated/errors.js";
      const details = { until: new Date(0), by: "secret", code: 1, sizes: ["SMALL" as const] };
      const thrown = [LockerError.TAKEN({}, { details }), StandardError.NOT_FOUND(), LockerError.SEALED(), new GraphQLError("", { path: ["a"], extensions: { code: "BROKEN" } })];
      const sent = JSON.parse(JSON.stringify(thrown));
      console.log(api.errorsOf(all.OpenDocument, sent).map(describe).join("; "), api.errorsOf(all.CountDocument, sent)[0]?.code, api.errorsOf(all.CountDocument, undefined));`);
    expect(printed).toBe("1970SMALLuntil,sizes; NOT_FOUND; unknown SEALED; broken at a UNKNOWN []");
    expect(project.read("web/gql/graphql.ts")).not.toMatch(/SEALED|\bby:/);
  });

  test("an error that the switch does not know fails the client's compile", async () => {
    const project = projectWith({ ...files, "use.ts": exhaustive });
    await project.schema();
    expect(project.tsc("--noEmit").output).toContain('"SEALED"');
  });
});

describe.each(["ast", "string"])("with documentMode %s", (documentMode) => {
  const text =
    documentMode === "ast"
      ? 'import { print as textOf } from "graphql";'
      : "const textOf = (document: { toString(): string }) => document.toString();";

  test("the function graphql finds each literal, also with escapes, CRLF and an interpolated fragment", async () => {
    const code = `${IMPORTS} ${text} const { graphql } = api;
      const id = graphql(\`fragment Id on Locker { id }\`);
      const odd = graphql(\`query Odd {\r\n locker(id: "\\\`\\\${x}\\\\\\\\ it's */ é") { ...Id } }\`);
      const joined = graphql(\`\${id} query Joined { count locker { ...Id } }\`);
      export const types: [typeof all.OddDocument, typeof all.JoinedDocument] = [odd, joined];
      console.log(odd === all.OddDocument, joined === all.JoinedDocument, textOf(odd).replace(/\\s+/g, " "));
      try { graphql(["query", "New"].join(" ")); } catch (error) { console.log(String(error).includes("gqlx build")); }`;
    const printed = await projectWith({}, { documentMode }).use(code);
    expect(printed).toBe(
      `true true query Odd { locker(id: "\`\${x}\\\\ it's */ é") { ...Id } } fragment Id on Locker { id }\ntrue`,
    );
  });

  test("masking hides a fragment's fields, and isFragmentReady tells whether a conditional one has arrived", async () => {
    const operations =
      "query Now { locker { fee ...Id } } query Later($a: Boolean!) { locker { fee ...Id @include(if: $a) } } fragment Id on Locker { id } fragment Fee on Locker { fee }";
    const printed = await projectWith({ "web/a.graphql": operations }, { documentMode, masking: true }).use(`${IMPORTS}
      const idOf = (locker: api.FragmentType<typeof all.IdFragmentDoc>): string => api.useFragment(all.IdFragmentDoc, locker).id;
      export function now({ locker }: all.NowQuery) {
        // @ts-expect-error the field is masked
        locker?.id;
        // @ts-expect-error the operation does not spread this fragment
        api.useFragment(all.FeeFragmentDoc, locker);
        return locker && [idOf(locker), api.useFragment(all.IdFragmentDoc, [locker])[0]?.id];
      }
      function later({ locker }: all.LaterQuery) {
        // @ts-expect-error it may be absent
        void (() => locker && idOf(locker));
        return api.isFragmentReady(all.LaterDocument, all.IdFragmentDoc, locker) ? idOf(locker) : "waiting";
      }
      console.log(later(JSON.parse('{"locker":{"id":"7"}}')), later({ locker: { fee: 1 } }), idOf(api.makeFragmentData({ id: "8" }, all.IdFragmentDoc)));`);
    expect(printed).toBe("7 waiting 8");
  });

  test("a bundle has only the documents that it uses, and nothing of gqlx or graphql", async () => {
    const project = projectWith(
      {
        "web/a.ts":
          "graphql(`query Wanted { locker { ...Id } }`); graphql(`query Dropped { count }`); graphql(`fragment Id on Locker { id }`);",
        "main.ts":
          'import { WantedDocument } from "./web/gql/graphql.js"; import { errorsOf } from "./web/gql/index.js"; console.log(errorsOf(WantedDocument, []));',
      },
      { documentMode },
    );
    await project.schema();
    const { outputFiles, metafile } = await build({
      entryPoints: [project.path("main.ts")],
      bundle: true,
      write: false,
      metafile: true,
    });
    expect(outputFiles[0].text).toContain("Wanted");
    expect(outputFiles[0].text).not.toContain("Dropped");
    expect(Object.keys(metafile.inputs)).toHaveLength(3);
  });
});

test("a local schema types @client fields, and the persisted text leaves them out", async () => {
  const project = projectWith(
    {
      "web/local.graphql": "type Locker { isOpen(by: ID): Boolean! } directive @mine on FIELD",
      "web/a.graphql":
        'query Row($by: ID) { locker @connection(key: "a") { id isOpen(by: $by) @client @mine ... @defer { fee } } }',
    },
    { documents: "web/a.graphql", localSchema: "web/local.graphql", persisted: true },
  );
  const hash = await project.use(
    `${IMPORTS} export const isOpen = ({ locker }: all.RowQuery): boolean | undefined => locker?.isOpen; console.log(all.RowDocument.__meta__?.hash);`,
  );
  const text = "query Row{locker{id ...@defer{fee}}}";
  expect(JSON.parse(project.read("web/gql/persisted-documents.json"))).toEqual({ [hash]: text });
  expect(hash).toBe(createHash("sha256").update(text).digest("hex"));
  expect(project.gqlx("check").status).toBe(0);
});

test.each([
  ["SDL", "remote.graphql", "type Query { a: [Int!] }"],
  ["introspection", "remote.json", { data: introspectionFromSchema(buildSchema("type Query { a: [Int!] }")) }],
])("a project with only a client of another server needs no modules (%s)", (_, schema, content) => {
  const project = createProject({
    [schema]: content,
    "web/a.vue": '<script setup>const a = gql`query A { a __type(name: "Query") { kind } }`</script>',
  });
  project.write({ "gqlx.config.json": { clients: [{ schema, documents: "web", output: "web/gql" }] } });
  expect(project.gqlx("build")).toMatchObject({ status: 0, output: expect.stringContaining("2 files written") });
  expect(project.read("web/gql/graphql.ts")).toContain("a: number[] | null");
  expect(project.tsc("--noEmit").output).toBe("");
  expect(project.gqlx("check").status).toBe(0);
  expect(project.gqlx("print").output).toContain("the config has only clients");
});

describe("problems", () => {
  test.each([
    [
      "\n\ngraphql(`query A {\n  lokcer { id } }`)",
      /^error web\/a.ts:4 Cannot query field "lokcer".*Did you mean "locker"/,
    ],
    ["gql`query A { ...Gone }`", /Unknown fragment "Gone".*"documents"/],
    ["gql`query A { count @shiny }`", /Unknown directive "@shiny".*"localSchema"/],
    ["gql`query A { count }`;\ngql`query A { locker { id } }`", /a.ts:2 Two different operations are named "A"/],
    ["gql`query getA { count }`; gql`query GetA { count }`", /would both generate the name GetAQuery/],
    ["gql`fragment A on Locker { ...A }`", /Cannot spread fragment "A" within itself/],
    ["gql`query A { count `", /Expected Name/],
    ["gql`query A { ...B }`; gql`fragment B on Query { count `", /Expected Name/],
    ["gql`query A { count }`; const = 1;", /^error web\/a.ts:1 .* it cannot be parsed/],
  ])("%j is an error, and nothing is written", async (script, problem) => {
    const project = projectWith({ "web/a.ts": script });
    expect(await problemsOf(project)).toEqual([expect.stringMatching(problem)]);
    expect(["web/gql", "schema.graphql"].filter(project.exists)).toEqual([]);
  });

  test("a deprecated field and an operation without a name are warnings, and equal copies are one", async () => {
    const project = projectWith({
      "web/a.ts": "gql`query A { locker { note } }`;\ngql`{ count }`",
      "web/b.graphql": "query A {\n locker { note } }",
    });
    expect(await problemsOf(project)).toEqual([
      expect.stringMatching(/^warning web\/a.ts:1 The field Locker.note is deprecated/),
      expect.stringMatching(/^warning web\/a.ts:2 This operation gets no types/),
    ]);
    expect(project.read("web/gql/graphql.ts")).toContain("@deprecated Use *\\/ label.");
  });

  test.each([
    [{ audience: "pubilc" }, /Unknown audience "pubilc". Did you mean "public"/],
    [{ output: "web/gql.ts" }, /"output" must be a folder/],
    [{ schema: "https://example.com/graphql" }, /does not download a schema/],
    [{ schema: "package.json" }, /not a complete schema/],
    [{ localSchema: "gone.graphql" }, /"gone.graphql" matches no file/],
    [{ documents: "wbe/*.ts" }, /^warning.*These files have no operation/],
    [{ codegen: { config: { noExport: true } } }, /"noExport" cannot be used/],
  ])("the settings %j are reported", async (client, problem) => {
    expect(await problemsOf(projectWith({ "web/a.graphql": "query A { count }" }, client))).toEqual([
      expect.stringMatching(problem),
    ]);
  });

  test("a hand-written file in the output folder is not overwritten", async () => {
    const project = projectWith({ "web/a.graphql": "query A { count }", "web/gql/index.ts": "export {};" });
    expect(await problemsOf(project)).toEqual([expect.stringContaining("gqlx did not write web/gql/index.ts")]);
  });
});

test("the cache, check, --staged, --against, diff and explain all know the clients' operations", () => {
  const project = projectWith({
    "web/a.ts": "graphql(`query Fees { locker { fee } }`); graphql(`query Count { count }`);",
    ".gitignore": "node_modules",
  });
  const git = (...args: string[]) =>
    project.run("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args]);
  expect(project.gqlx("build").status).toBe(0);
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Start"]]) git(...args);
  expect(project.gqlx("explain", "Locker.fee").stdout).toMatch(/operations +Fees +web\/a.ts:1:16\n/);

  project.write({ "web/new.graphql": "query New { count }" });
  expect(project.gqlx("check").output).toContain("web/gql/graphql.ts");
  expect(project.gqlx("check", "--staged").status).toBe(0);
  git("add", ".");
  expect(project.gqlx("check", "--staged").status).toBe(1);
  expect(project.gqlx("build").output).toContain("1 file written");

  project.write({ "@lockers": LOCKERS.replace(", fee: Money", "") });
  for (const command of [["check", "--against"], ["diff"]])
    expect(project.gqlx(...command, "HEAD").output).toContain("It affects 1 operation: Fees.");
});
