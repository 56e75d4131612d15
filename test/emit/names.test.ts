import { expect, test } from "vitest";
import { jsonLines, prelude } from "../support/generated-code.js";
import { createProject, strictOptions } from "../support/project.js";

const TRICKY_NAMES =
  `Record Promise PromiseLike Partial Pick AsyncIterable Date Array Object Symbol string object undefined default
  class new type as of async Resolvers Resolver Context Args Maybe List Flat GraphQLResolveInfo GraphQLScalarType globalThis
  constructor toString valueOf prototype hasOwnProperty`.split(/\s+/);
const each = (write: (name: string) => string) => TRICKY_NAMES.map(write).join("\n");

const KINDS = {
  object: { define: (name) => `type ${name} { name: String! }`, value: '({ name: "x" })', selection: "{ name }" },
  core: {
    define: (name) => `type ${name}Core @core { name: String! }`,
    value: '({ name: "x" })',
    selection: "{ name }",
  },
  "core's own name": {
    define: (name) => `type ${name} @core(of: "Public_${name}") { name: String! }`,
    value: '({ name: "x" })',
    selection: "{ name }",
  },
  model: {
    define: (name) => `type ${name} @model(type: "../../row.ts#Partial") { name: String! }`,
    value: '({ name: "x" })',
    selection: "{ name }",
  },
  union: {
    define: (name) => `union ${name} = Leaf`,
    value: '({ __typename: "Leaf", name: "x" })',
    selection: "{ ... on Leaf { name } }",
  },
  enum: { define: (name) => `enum ${name} { x }`, value: '"x"', selection: "" },
  scalar: { define: (name) => `scalar ${name}`, value: '"x"', selection: "" },
};

test.each(Object.entries(KINDS))("any name works for a type: %s", async (kind, { define, value, selection }) => {
  const project = createProject(
    {
      "@a": `${each(define)} type Leaf { name: String! } type Subscription { tick: Int }`,
      "@b": `type Query { ${each((name) => `${name}: [${name}!]`)} }`,
      "row.ts": "export interface Partial { name: string }  export interface Context { user: string }",
    },
    { context: "./row.ts#Context" },
  );
  const scalars = each((name) => `${name}: new GraphQLScalarType({ name: "S", serialize: () => "served" }),`);
  const output = await project.use(`${prelude("a", "b")}
    ${kind === "scalar" ? 'import { GraphQLScalarType } from "graphql";' : ""}
    export type { ${each((name) => `${name} as The_${name},`)} } from "./modules/a/generated/types.js";
    const a: A = { Subscription: { tick: { async *subscribe() {} } }, ${kind === "scalar" ? scalars : kind === "model" ? "constructor: {}, toString: {}, valueOf: {}, hasOwnProperty: {}" : ""} };
    const b: B = { Query: { ${each((name) => `${name}: () => [${value}],`)} } };
    await show(createSchema({ resolvers: { a, b } }), \`{ ${each((name) => `${name} ${selection}`)} }\`);`);
  const expected = selection ? { name: "x" } : kind === "scalar" ? "served" : "x";
  expect(Object.entries(jsonLines(output)[0])).toEqual(TRICKY_NAMES.map((name) => [name, [expected]]));
});

test("any name works for a field, an enum value or a module", async () => {
  const modules = ["constructor", "toString", "default", "module", "2fa", "a-b", "a.b"];
  const project = createProject({
    "@a": `
      enum Word { ${each((name) => name)} }
      type Thing { ${each((name) => `${name}: Word!`)} }
      type Car @model(type: "./car.ts#Car") { constructor: String, valueOf: Int }
      type Query { thing: Thing!, car: Car! }`,
    "modules/a/car.ts": "export class Car { wheels = 4 }",
    ...Object.fromEntries(modules.map((name, index) => [`@${name}`, `type Of${index} { name: String }`])),
  });
  const output = await project.use(`${prelude("a")}
    import { Word } from "./modules/a/generated/types.js";
    import { Car } from "./modules/a/car.js";
    const a: A = { Query: { thing: () => Word, car: () => new Car() }, Thing: {}, Car: { constructor: () => "F", valueOf: () => 1 } };
    const schema = createSchema({ resolvers: { a, "2fa": {} } });
    await show(schema, \`{ thing { ${each((name) => name)} } car { constructor valueOf } }\`);`);
  const [{ thing, car }] = jsonLines(output);
  expect(Object.entries(thing)).toEqual(TRICKY_NAMES.map((name) => [name, name]));
  expect(Object.values(car)).toEqual(["F", 1]);
});

test("descriptions are escaped and never become code", async () => {
  const text = `*/ export const leak = 1; /* \`\${x}\` \\u \\ \u2028 // @ts-nocheck\r\n@internal @deprecated \u0007 😀`;
  const doc = JSON.stringify(text);
  const project = createProject({
    "@a": `${doc} enum E { ${doc} A @deprecated(reason: ${doc}) }  ${doc} input I @oneOf { ${doc} a: Int }
      type Query { ${doc} f(${doc} i: I, s: String = ${doc}): E @deprecated(reason: ${doc}) }`,
    "tsconfig.json": { compilerOptions: { ...strictOptions, stripInternal: true, rootDir: ".", outDir: "dist" } },
  });
  const output = await project.use(`${prelude()}
    import * as types from "./modules/a/generated/types.js";
    const field = createSchema({ resolvers: { a: { Query: { f: () => "A" } } } }).getQueryType()?.getFields().f;
    console.log(JSON.stringify([Object.keys(types), field?.description, field?.deprecationReason]));`);
  expect(jsonLines(output)).toEqual([[["E"], text, text]]);
  expect(project.read("dist/modules/a/generated/types.d.ts")).toContain("export type I =");
});

test("`enums: enum` writes TypeScript enums", async () => {
  const project = createProject(
    {
      "@a": `enum default { NaN ${each((name) => name)} }  type Query { echo(word: default! = NaN): default! }`,
      "tsconfig.json": {
        compilerOptions: { ...strictOptions, erasableSyntaxOnly: false, rootDir: ".", outDir: "dist" },
      },
    },
    { enums: "enum" },
  );
  const output = await project.use(`${prelude("a")}
    import Word from "./modules/a/generated/types.js";
    // @ts-expect-error a string is not a member of the enum
    export const invalid: A = { Query: { echo: () => "NaN" } };
    const a: A = { Query: { echo: (_, { word }) => (word === Word.NaN ? Word.constructor : word) } };
    await show(createSchema({ resolvers: { a } }), "{ echo }");`);
  expect(jsonLines(output)).toEqual([{ echo: "constructor" }]);
});

test.each([
  [".js", "nodenext", ["../db.js", "../old.cjs", "../plain.js"]],
  [".ts", "nodenext", ["../db.ts", "../old.cts", "../plain.js"]],
  ["", "preserve", ["../db", "../old.cjs", "../plain"]],
])("importExtension %j compiles", async (importExtension, module, specifiers) => {
  const row = "export interface Row { id: string }";
  const project = createProject(
    {
      "@a": ["db.ts", "old.cts", "plain.d.ts"]
        .map((file, index) => `type T${index} @model(type: "./${file}#Row") { id: ID }`)
        .join("\n"),
      "@b": "type Query { t: T0 }",
      "modules/a/db.ts": row,
      "modules/a/old.cts": row,
      "modules/a/plain.d.ts": row,
      "tsconfig.json": {
        compilerOptions: {
          ...strictOptions,
          module,
          noEmit: true,
          allowImportingTsExtensions: importExtension === ".ts",
        },
      },
    },
    { importExtension },
  );
  await project.schema();
  expect(project.read("modules/a/generated/types.ts").match(/(?<=from ")[^"]+/g)).toEqual(specifiers);
  expect(project.read("modules/b/generated/resolvers.ts")).toContain(`"../../a/generated/types${importExtension}"`);
  expect(project.tsc("-p", ".").output).toBe("");
});
