import { join } from "node:path";
import fc from "fast-check";
import { check } from "gqlx";
import { format } from "prettier";
import { expect, test } from "vitest";
import { isEquivalent } from "../../src/output/equivalence/equivalent.js";
import { isSameSdl } from "../../src/output/equivalence/sdl.js";
import { isSameTypeScript } from "../../src/output/equivalence/typescript.js";
import { checkout, createProject } from "../support/project.js";

const members = Array.from({ length: 9 }, (_, index) => `RatherLongMember${index}`);
const files = {
  "@a": `
    """
    It's "quoted", with \`ticks\`, \${holes}, a \\ and */.${"  "}

      Indented, with \\""" inside.
    """
    interface Node { id: ID! }
    type UserCore implements Node @core {
      id: ID!
      "  Leading" name: String @deprecated(reason: "it's \\"old\\" \\u00e9\\t\\u0001")
      labels: [String]
      "Trailing " tags(first: Int = 1, pad: String = """  x """, at: [Float] = [1.50, 1E3]): [String]
      odd: Int @property(name: "odd-one's")
      accent: Int @property(name: "é")
      key: Int @hidden
      json: [Json!]
      pairs: [Pair]
      mixed: [Mixed]
    }
    ${members.map((name) => `type ${name} implements Node { id: ID! }`).join("\n")}
    union Hit = ${members.join(" | ")}
    union Short = User | class
    type class { return: Int, type: from, new: Int, readonly: [[Int]], extends: Int, import: Int }
    type from @model(type: "./row.ts#Row") { as: Int, in: Int }
    scalar Json scalar Pair scalar Mixed
    enum Order { "Going up" UP DOWN @deprecated export }
    enum default { return }
    input Pick @oneOf { "By id" id: ID, name: String }
    input Filter { order: Order = UP, and: [Filter!] }
    directive @tag(names: [String!]) repeatable on FIELD_DEFINITION | OBJECT | INTERFACE | UNION | ENUM | SCALAR
    type Query { search(filter: Filter = { order: DOWN }, pick: Pick): [Hit!]! @tag(names: ["a"]), node: Node, short: Short }
    type Subscription { tick(kind: default): Int }`,
  "modules/a/row.ts": "export type Row = { as: number };",
  "@b-2": `
    enum Failure @errors(base: 1) { "404: No {id}, it's \\"gone\\"" GONE, "409: Taken" TAKEN }
    extend type User { friends(first: Int = 1): [Node] @throws(errors: ["Failure"]) }
    extend type class { more: Order }`,
};
const scalars = { Json: "Record<string, unknown>", Pair: "{ a: 'x', 'b': 1.50 }", Mixed: "string & {} | (number)" };

async function built(config = {}) {
  const project = createProject(files, { scalars, ...config });
  const { diagnostics, written } = await project.build();
  expect(diagnostics).toEqual([]);
  const outdated = async () => (await check({ cwd: project.root })).diagnostics.map(({ file }) => file);
  async function prettify(options = {}) {
    for (const filepath of written)
      project.write({ [filepath]: await format(project.read(filepath), { filepath, ...options }) });
  }
  return { project, written, outdated, prettify };
}

test.each([
  {},
  { semi: false, singleQuote: true, trailingComma: "none", useTabs: true, endOfLine: "crlf" },
  { printWidth: 20, quoteProps: "consistent", bracketSpacing: false, semi: false },
  { printWidth: 400, quoteProps: "preserve", objectWrap: "collapse", trailingComma: "es5", tabWidth: 8 },
  { printWidth: 50, experimentalTernaries: true, experimentalOperatorPosition: "start" },
])("what Prettier rewrote with %j is current, and build leaves it alone", async (options) => {
  for (const enums of ["const", "enum"]) {
    const { project, outdated, prettify } = await built({ enums });
    const before = project.read("generated/schema.ts");
    await prettify(options);
    expect(project.read("generated/schema.ts")).not.toBe(before);
    expect(await outdated()).toEqual([]);
    expect((await project.build()).written).toEqual([]);
  }
});

test("what Biome formatted and sorted is current", async () => {
  const { project, written, outdated } = await built();
  const formatter = { semicolons: "asNeeded", quoteStyle: "single" };
  project.write({ "biome.json": { linter: { enabled: false }, javascript: { formatter } } });
  const { status, output } = project.run(join(checkout, "node_modules/.bin/biome"), ["check", "--write", ...written]);
  expect(status, output).toBe(0);
  expect(project.read("generated/schema.ts")).toContain("from 'graphql'\n");
  expect(await outdated()).toEqual([]);
});

test("CRLF and a byte-order mark change nothing", async () => {
  const { project, written, outdated } = await built();
  for (const file of written) project.write({ [file]: `\uFEFF${project.read(file).replaceAll("\n", "\r\n")}` });
  expect(await outdated()).toEqual([]);
});

test("an edit that changes the meaning is out of date, and build fixes it", async () => {
  const { project, outdated, prettify } = await built();
  const types = "modules/a/generated/types.ts";
  for (const [file, from, to] of [
    [types, "(string | null)[]", "string | null[]"],
    [types, "Going up", "Going  up"],
    [types, '__typename: "User"', "__typename: User"],
    [types, /;\n {2}labels/, " labels"],
    ["generated/schema.ts", "Going up", "Going down"],
    ["generated/schema.ts", '"  Leading"', '"Leading"'],
    ["generated/schema.ts", "//   schema.graphql\n", ""],
    ["generated/schema.ts", "return assemble", "return\nassemble"],
    ["generated/schema.ts", "import { assemble", "import type { assemble"],
    ["schema.graphql", "  Indented", "Indented"],
    ["schema.graphql", "Going up", "Going up "],
    ["schema.graphql", "Going up", 'Going up"""'],
  ] as const) {
    await prettify();
    expect(project.read(file)).toMatch(from);
    project.write({ [file]: project.read(file).replace(from, to) });
    expect(await outdated(), to).toEqual([file]);
    expect((await project.build()).written).toEqual([file]);
  }
});

test("random edits of words and signs are caught in reformatted files", async () => {
  const { project, written, prettify } = await built();
  const names = written.filter((file) => !file.endsWith(".json"));
  const planned = names.map((file) => Buffer.from(project.read(file)));
  await prettify({ semi: false, singleQuote: true, printWidth: 60 });
  const texts = names.map((file) => project.read(file));
  // All but what is optional somewhere: separators, quotes and a union's leading bar.
  const tokens = texts.map((text) => [...text.matchAll(/\w+|[?!:=<>[\]{}()&@]|(?<=\w )\|/g)]);
  const edit = fc.constantFrom(
    () => "",
    (token) => `${token} ${token}`,
    (token) => (/\w/.test(token) ? `${token}x` : "%"),
  );
  fc.assert(
    fc.property(fc.nat(names.length - 1), fc.noBias(fc.nat()), edit, (file, pick, change) => {
      const { 0: token, index } = tokens[file][pick % tokens[file].length];
      const edited = texts[file].slice(0, index) + change(token) + texts[file].slice(index + token.length);
      expect(isEquivalent(planned[file], Buffer.from(edited)), edited.slice(index - 60, index + 60)).toBe(false);
    }),
    { seed: 4, numRuns: 1500 },
  );
});

test("the quick check never refuses a file whose formatting starts in its middle", async () => {
  const { project, written, prettify } = await built();
  const names = written.filter((file) => !file.endsWith(".json"));
  const planned = names.map((file) => project.read(file));
  await prettify({ semi: false, singleQuote: true, printWidth: 60 });
  let mixed = 0;
  for (const [index, file] of names.entries()) {
    const [plain, pretty] = [planned[index], project.read(file)];
    for (const { 0: opening, index: at } of plain.matchAll(/\n\n(export \w+|type|input|enum) \w+ /g)) {
      const text = plain.slice(0, at) + pretty.slice(pretty.indexOf(opening));
      if (!(file.endsWith(".ts") ? isSameTypeScript : isSameSdl)(plain, text)) continue;
      expect(isEquivalent(Buffer.from(plain), Buffer.from(text)), `${file}: ${opening}`).toBe(true);
      if (text !== plain) mixed++;
    }
  }
  expect(mixed).toBeGreaterThan(10);
});

test("imports may be sorted after a path that holds a quote", () => {
  const file = (names: string) => `// Header\n\nimport type { A } from "../o'x/types.js";
import type {\n  First,\n  ${names}\n} from "../p/types.js";\n\nexport type B = A;\n`;
  expect(isEquivalent(Buffer.from(file("URLInfo,\n  Upload,")), Buffer.from(file("Upload,\n  URLInfo,")))).toBe(true);
});

test("JSON is compared by its values", async () => {
  const planned = JSON.stringify({ tags: ["a", "b"], size: 1 }, null, 2);
  const isSame = (text: string) => isEquivalent(Buffer.from(planned), Buffer.from(text));
  expect(isSame(await format(planned, { parser: "json", useTabs: true }))).toBe(true);
  expect(isSame(planned.replace("1", '"1"'))).toBe(false);
  expect(isSame(planned.slice(0, -1))).toBe(false);
});
