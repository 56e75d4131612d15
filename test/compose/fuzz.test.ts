import { readdirSync } from "node:fs";
import { parse as parseScript } from "@babel/parser";
import fc from "fast-check";
import { build } from "gqlx";
import { paginate } from "gqlx/runtime";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { damaged, runs, textOf } from "../support/texts.js";

const query = "type Query { a: Int }";

/** Each input is either rejected with a hint or gives files that parse. The inputs must cover both outcomes. */
async function fuzz<Input>(
  inputs: fc.Arbitrary<Input>,
  filesOf: (input: Input) => object,
  onBuilt = (_: object) => {},
) {
  const project = createProject({ "@a": query });
  const outcomes = new Set<boolean>();
  const property = fc.asyncProperty(inputs, async (input) => {
    project.write(filesOf(input) as never);
    const { ok, diagnostics, written } = await build({ cwd: project.root, cache: false });
    outcomes.add(ok);
    for (const { message, hint } of diagnostics) expect(message && hint).toBeTruthy();
    for (const name of written.filter((path) => path.endsWith(".ts")))
      parseScript(project.read(name), { sourceType: "module", plugins: ["typescript"] });
    if (ok) onBuilt(project);
    else expect(written).toEqual([]);
  });
  await fc.assert(property, runs(200));
  expect(outcomes.size).toBe(2);
}

test("message templates", () =>
  fuzz(textOf(["{", "}", "{{", "}}", "{a}", "{0}", "{01}", "{class}", "{constructor}", "$", "404:", "a"]), (text) => ({
    "@b": `enum E @errors { A @error(message: ${JSON.stringify(text)}) ${JSON.stringify(text)} B }`,
  })));

const TYPE_PIECES = [..."|&<>()[]{};,:.?-#1 ", "Date", "string", "typeof", "keyof", "class", "extends", "new", "this"];

test("a scalar's type adds no statement", async () => {
  const counts = new Set<number>();
  const countStatements = (project) => {
    const text = project.read("modules/a/generated/types.ts");
    const { body } = parseScript(text, { sourceType: "module", plugins: ["typescript"] }).program;
    counts.add(body.filter(({ type }) => type !== "ImportDeclaration").length);
  };
  const types = fc.oneof(textOf(TYPE_PIECES, 4), damaged("Map<string, { a?: 'x' | 1 }[]>", TYPE_PIECES));
  const filesOf = (type: string) => ({
    "@a": "scalar S type T { s: S l: [S!]! } input I { s: [S] } type Query { a(s: S): S }",
    "gqlx.config.json": { modules: ["modules/*"], scalars: { S: type } },
  });
  await fuzz(types, filesOf, countStatements);
  expect(counts.size).toBe(1);
});

test("type references", () => {
  const names = textOf(["A", ".", "default", "class", "type", "as", "$", "await", "string"], 3);
  return fuzz(fc.tuple(textOf(["./", "../", "@a/b", "db", ".ts", "#", "node:"], 3), names), ([from, name]) => ({
    "@a": "scalar S type T { s: S } type Query { t: T }",
    "gqlx.config.json": {
      modules: ["modules/*"],
      context: `${from}#${name}`,
      models: { T: `${from}#${name}` },
      scalars: { S: `${from}#${name}` },
    },
  }));
});

test("type expressions with references", () => {
  const pieces = [...TYPE_PIECES, "./db.ts#Row", "@a/b#C.D", "#", "../"];
  return fuzz(damaged("./db.ts#Page<@a/b#Row | null, { 'a#b': ./c.ts#D.E }>[]", pieces), (type) => ({
    "@a": "type T { a: Int } type Query { t: T }",
    "gqlx.config.json": { modules: ["modules/*"], context: type, models: { T: type } },
  }));
});

test.each(["key", "requires", "provides"])("the field set of @%s", (directive) => {
  const valid = {
    key: "id depot { code }",
    requires: "size(unit: KG) cargo { ... on Crate { code } }",
    provides: "code",
  };
  const pieces = [..."{}():$@#,", "...", "on", "id", "depot", "code", "cargo", "Crate", "__typename", "query", "KG"];
  return fuzz(damaged(valid[directive], pieces), (text) => {
    const [key, requires, provides] = Object.values({ ...valid, [directive]: text }).map((set) => JSON.stringify(set));
    return {
      "@a": `enum Unit { KG } union Cargo = Crate | Depot type Crate { code: ID } type Depot { code: ID! }
        type Parcel @key(fields: ${key}) {
          id: ID! depot: Depot! @provides(fields: ${provides}) size(unit: Unit!): Int @external cargo: Cargo @external
          postage: Int @requires(fields: ${requires})
        }`,
      "gqlx.config.json": { modules: ["modules/*"], federation: true },
    };
  });
});

test("embedded SDL", () => {
  const script = 'export const a = gql`\n  "caf\\u00e9 \\`" type B { b: Int }\n`;\nf(/* GraphQL */ `enum E { A }`);';
  const pieces = ["$", "{", "}", "\\u{110000}", "\\u{d800}", "\\x", "\\r", "\\\n", "<T>", "/*", "@", "#graphql"];
  return fuzz(damaged(script, pieces), (text) => ({ "modules/b/b.graphql.ts": text }));
});

const routed = (path: string, select: string) => ({
  "@a": `type T { id: ID t(n: Int): T u: U } union U = T
    type Query { a(id: ID!): T @http(method: GET, path: ${JSON.stringify(path)}, select: ${JSON.stringify(select)}) }`,
});

test("route paths", () =>
  fuzz(damaged("/things/{id}/x", [..."/{}:?.%*$", "{id}", "id"]), (path) => routed(path, "id")));

test("selections", () => {
  const pieces = [..."{}():$@#", "...", "id", "t", "__typename", "@skip(if: true)", "on T", '"""'];
  return fuzz(damaged("id x: t(n: 1) { id } u { ... on T { id } }", pieces), (select) => routed("/{id}", select));
});

test("a lock file with conflict markers keeps its numbers", () => {
  const lines = ["<<<<<<< ours", '"E.A": 7,', "||||||| base", "=======", '"E.B": 9,', ">>>>>>> theirs"];
  const lock = `{\n"E.KEPT": 5,\n${lines.join("\n")}\n"version": 1\n}\n`;
  const pieces = [...lines.map((line) => `\n${line}\n`), ..."{}[],:-", "1e99", "null", "#7"];
  let text = "";
  const filesOf = (input: string) => {
    text = input;
    return { "@b": "enum E @errors(base: 1) { A B KEPT }", "gqlx.lock.json": input };
  };
  return fuzz(damaged(lock, pieces), filesOf, (project) => {
    if (text.startsWith('{\n"E.KEPT": 5,')) expect(project.read("gqlx.lock.json")).toContain('"E.KEPT": 5');
  });
});

test("the config's text", () => {
  const config = '{ "modules": ["modules/*", { "name": "n", "path": "modules/a" }], /* c */ "audiences": ["x"], }';
  return fuzz(damaged(config, [...'{}[]",:!*(', "null", "1", "//"]), (text) => ({ "gqlx.config.json": text }));
});

test("the config's globs and folders", () => {
  const glob = textOf([..."*?!+@()[]{},|^$", "**", "modules/", "a", "{1..3}", "[z-a]", "[[:alpha:]]"], 5);
  const inputs = fc.tuple(fc.constantFrom("modules", "ignore", "embedded", "output", "schema"), glob);
  const settingOf = (key: string, text: string) =>
    key === "modules" ? ["modules/*", `modules/${text}`] : /output|schema/.test(key) ? `g${text}` : [text];
  const filesOf = ([key, text]) => ({ "gqlx.config.json": { modules: ["modules/*"], [key]: settingOf(key, text) } });
  return fuzz(inputs, filesOf, (project) => expect(readdirSync(project.path("modules"))).toEqual(["a"]));
});

test("a cursor is rejected unless it is unchanged", () => {
  const rows = [1, 2, 3].map((id) => ({ id }));
  const cursor = paginate(rows, { first: 1 }).pageInfo.endCursor;
  const json = Buffer.from(cursor, "base64url").toString();
  const rewritten = damaged(json, [...'[]{},"', "null", "1e999", "b", "d"]).map((text) =>
    Buffer.from(text).toString("base64url"),
  );
  const property = fc.property(fc.oneof(damaged(cursor, [..."Aa0=-_+/"]), rewritten), (after) => {
    if (after === cursor) expect(paginate(rows, { after }).nodes).toEqual(rows.slice(1));
    else expect(() => paginate(rows, { after })).toThrow("after is not a cursor of this list in this order.");
  });
  fc.assert(property, runs(1000));
});
