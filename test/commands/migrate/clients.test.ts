import { buildSchema, introspectionFromSchema } from "graphql";
import { expect, test } from "vitest";
import { migrate, PLUGINS, projectWith, SDL } from "../../support/migration.js";

const OPERATION = 'query GetFerry { ferry(name: "Ada") { ...Named } } fragment Named on Ferry { name }';

function withCodegen(version: string, codegen: object, files = {}) {
  const devDependencies = Object.fromEntries(
    ["client-preset", "typescript-operations", ...PLUGINS].map((name) => [`@graphql-codegen/${name}`, version]),
  );
  return projectWith({
    "package.json": { type: "module", devDependencies },
    "codegen.json": { emitLegacyCommonJSImports: false, ...codegen },
    ...files,
  });
}

test("code written against the client preset runs unchanged, and gains errorsOf", async () => {
  const presetConfig = { gqlTagName: "gql", fragmentMasking: { unmaskFunctionName: "readFragment" } };
  const project = withCodegen(
    "^4.5.0",
    {
      schema: "src/*.graphql",
      generates: {
        "src/types.ts": { plugins: PLUGINS },
        "web/gql/": {
          preset: "client",
          documents: ["use.ts", "web/**/*.ts"],
          presetConfig,
          plugins: [{ add: "// For the web app" }],
        },
      },
    },
    { "web/gql/graphql.ts": "// Codegen's", "use.ts": "gql(`query First { __typename }`);" },
  );
  expect(migrate(project)).toContain("Codegen has nothing left to write");
  const printed =
    await project.use(`import { type FragmentType, makeFragmentData, readFragment } from "./web/gql/fragment-masking.js";
    import { type DocumentType, gql } from "./web/gql/gql.js";
    import type { Ferry } from "./web/gql/graphql.js";
    import { errorsOf } from "./web/gql/index.js";
    const named = gql(\`fragment Named on Ferry { name }\`);
    const query = gql(\`query GetFerry { ferry(name: "Ada") { ...Named } }\`);
    const whole: Ferry = { name: "Ada" };
    const ferry: FragmentType<typeof named> = makeFragmentData(whole, named);
    makeFragmentData({ name: "Ada", notSelected: true }, named);
    // @ts-expect-error a selected field is missing
    makeFragmentData({ notSelected: true }, named);
    const results: DocumentType<typeof query>[] = [{ __typename: "Query", ferry }, {}];
    console.log(results.map((result) => readFragment(named, result.ferry)?.name).join(), errorsOf(query, [{ message: "" }])[0]?.code);`);
  expect(printed).toBe("Ada, UNKNOWN");
  expect(project.read("web/gql/graphql.ts")).toContain("// For the web app");
});

test("one file keeps both the resolvers' and the operations' types", async () => {
  const plugins = [...PLUGINS, "typescript-operations", "typed-document-node"];
  const project = withCodegen(
    "5.0.0",
    { schema: "src/*.graphql", documents: "web/*.graphql", generates: { "src/types.ts": { plugins } } },
    { "web/ferry.graphql": OPERATION },
  );
  migrate(project);
  const printed =
    await project.use(`import { GetFerryDocument, type GetFerryQuery, type Resolvers } from "./src/types.js";
    export const resolvers: Resolvers = { Query: { ferry: (_, { name }) => ({ name }) } };
    export const result: GetFerryQuery = { ferry: { name: "Ada" } };
    console.log(GetFerryDocument.definitions.length);`);
  expect(printed).toBe("2");
});

test("a client of another server gets a config without modules, in its own package", () => {
  const client = { preset: "client", schema: "remote.json", documents: ["./app/src/**/*.graphql", "!app/src/old/**"] };
  const project = withCodegen(
    "6.0.0",
    { generates: { "app/src/gql/": client, "other/gql/": { ...client, schema: "https://example.com/graphql" } } },
    {
      "remote.json": { data: introspectionFromSchema(buildSchema(SDL)) },
      "app/package.json": { name: "app" },
      "app/src/ferry.graphql": OPERATION,
      "app/src/old/gone.graphql": "query Gone { gone }",
    },
  );
  expect(migrate(project)).toContain("other/gql/: its schema comes from https://example.com/graphql");
  const { modules, clients } = JSON.parse(project.read("app/gqlx.config.json"));
  expect(modules).toBeUndefined();
  expect(clients).toMatchObject([
    { schema: "../remote.json", documents: ["src/**/*.graphql", "!src/old/**"], output: "src/gql" },
  ]);
  expect(project.read("app/src/gql/graphql.ts")).toContain("GetFerryQuery");
  expect(project.exists("app/schema.graphql")).toBe(false);
});

test("a client that reads the server's merged SDL and a local schema uses the server's own schema", () => {
  const plugins = ["typescript", "typescript-operations"];
  const project = withCodegen(
    "4.1.0",
    {
      generates: {
        "src/types.ts": { schema: "src/*.graphql", plugins: PLUGINS },
        "merged.graphql": { schema: "src/*.graphql", plugins: ["schema-ast"] },
        "web/api.ts": {
          schema: ["merged.graphql", "web/local.graphql"],
          documents: "web/ferry.graphql",
          plugins,
          config: { extractAllFieldsToTypes: true },
        },
      },
    },
    {
      "merged.graphql": SDL,
      "web/local.graphql": "extend type Ferry { isOpen: Boolean! }",
      "web/ferry.graphql": "fragment Row on Ferry { isOpen @client }",
    },
  );
  expect(migrate(project)).toContain("web/api.ts: extractAllFieldsToTypes");
  expect(JSON.parse(project.read("gqlx.config.json")).clients[0]).toMatchObject({ localSchema: "web/local.graphql" });
  expect(project.read("web/api.ts").match(/isOpen/g)).toHaveLength(2);
  expect(project.tsc("--noEmit").output).toBe("");
});

test("a library that came with Codegen and that the project's code imports is named", () => {
  const project = withCodegen(
    "^4.5.0",
    { schema: "src/*.graphql", documents: "web/*.graphql", generates: { "web/gql/": { preset: "client" } } },
    {
      "web/ferry.graphql": OPERATION,
      "web/gql/gql.ts": 'import "@graphql-typed-document-node/core";',
      "graphql.config.js": 'import "graphql-config";',
      "node_modules/graphql-config/package.json": { name: "graphql-config" },
      "node_modules/@graphql-typed-document-node/core/package.json": { name: "@graphql-typed-document-node/core" },
    },
  );
  expect(migrate(project)).toContain("npm add -D graphql-config   # your code imports what came with Codegen\n");
});
