import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkout, createProject } from "../../support/project.js";

const link = (...imports: string[]) =>
  `extend schema @link(url: "https://specs.apollo.dev/federation/v2.5", import: ${JSON.stringify(imports)})\n`;
const subgraph = (files, config = {}) => createProject(files, { federation: true, ...config });

const ASK = `import assert from "node:assert/strict";
import { graphql } from "graphql";
import { createSchema } from "./generated/schema.js";
import type { Resolvers } from "./modules/a/generated/resolvers.js";
async function ask(schema: any, selection: string, keys: unknown[], contextValue = {}) {
  const source = \`query ($keys: [_Any!]!) { _entities(representations: $keys) { \${selection} } }\`;
  const { data, errors = [] } = await graphql({ schema, source, variableValues: { keys }, contextValue });
  console.log(JSON.stringify(data?._entities), ...errors.map(({ path, extensions }) => \`\${path?.join(".")}=\${extensions.code}\`));
}
assert.ok(true);
`;

describe.each([false, true])("with strict: %s", (strict) => {
  test("references are typed and converted, and a bad one spoils only its own place", async () => {
    const sdl = `${link("@key")} scalar Day enum Deck @model(type: "1 | 2") { UPPER LOWER }
      type Seat @key(fields: "sailsOn deck") @key(fields: "id") @property(case: SNAKE_CASE) { id: ID!, sailsOn: Day!, deck: Deck!, row: Int! }`;
    const printed = await subgraph({ "@a": sdl }, { strict, scalars: { Day: "Date" } }).use(`${ASK}
      import { GraphQLScalarType } from "graphql";
      import { StandardError } from "gqlx/runtime";
      const a: Resolvers = {
        Day: new GraphQLScalarType({ name: "Day", parseValue: (text) => new Date(String(text)), serialize: (day) => (day as Date).getUTCFullYear() }),
        Deck: { UPPER: 1, LOWER: 2 },
        Seat: {
          __resolveReference(key) {
            if (!("id" in key)) return { id: "s", sails_on: key.sails_on, deck: key.deck, row: key.sails_on.getUTCDate() + key.deck };
            if (key.id === "taken") throw StandardError.CONFLICT();
            return key.id === "late" ? Promise.reject(StandardError.NOT_FOUND()) : null;
          },
        },
      };
      await ask(createSchema({ resolvers: { a } }), "... on Seat { sailsOn deck row }", [
        { __typename: "Seat", sailsOn: "2030-01-10", deck: "LOWER" },
        { __typename: "Seat", id: 7 },
        { __typename: "Seat", id: "taken" },
        { __typename: "Seat", id: "late" },
        { __typename: "Seat", sailsOn: "2030-01-10", deck: "ROOF" },
        { __typename: "Seat" },
        { __typename: "Query" },
        "a string",
      ]);`);
    expect(printed).toBe(
      '[{"sailsOn":2030,"deck":"LOWER","row":12},null,null,null,null,null,null,null] _entities.2=CONFLICT _entities.4=INVALID_INPUT _entities.5=INVALID_INPUT _entities.6=INVALID_INPUT _entities.7=INVALID_INPUT _entities.3=NOT_FOUND',
    );
  });

  test("only the resolver with @requires sees the required fields, even on an instance of a class", async () => {
    const sdl = `${link("@key", "@external", "@requires")}
      type Parcel @key(fields: "id") @model(type: "../../row.ts#Row") {
        id: ID!, size: Size! @external, postage: String! @requires(fields: "size { grams }"), keys: String! @resolver
      }
      type Size { grams: Int! }`;
    const row = "export class Row { #rate = 2; id = '1'; price(grams: number) { return grams * this.#rate; } }";
    const printed = await subgraph({ "@a": sdl, "row.ts": row }, { strict }).use(`${ASK}
      import { batch } from "gqlx/runtime";
      import { Row } from "./row.js";
      const shared = new Row();
      const a: Resolvers = {
        Parcel: {
          __resolveReference: batch((keys) => (console.log(JSON.stringify(keys)), keys.map(() => shared))),
          postage: (parcel) => \`\${parcel.price(parcel.size.grams)} \${parcel instanceof Row}\`,
          // @ts-expect-error size is external
          keys: (parcel) => String(parcel.size),
        },
      };
      // @ts-expect-error a reference is not a Row
      export const forgotten: Resolvers = { Parcel: { postage: () => "", keys: () => "" } };
      const keys = [10, 20, "heavy"].map((grams) => ({ __typename: "Parcel", id: "1", size: { grams } }));
      await ask(createSchema({ resolvers: { a } }), "... on Parcel { postage keys }", keys);`);
    expect(printed.split("\n")).toEqual([
      JSON.stringify(Array(3).fill({ __typename: "Parcel", id: "1" })),
      '[{"postage":"20 true","keys":"undefined"},{"postage":"40 true","keys":"undefined"},null] _entities.2.postage=INVALID_INPUT',
    ]);
  });

  test("an extension of another subgraph's type has the key as its value, and @provides asks for more", async () => {
    const sdl = `extend type User @key(fields: "id") { id: ID! @external, name: String! @external, stars: Int! }
      type Query { critic: User! @provides(fields: "name"), anyone: User! }`;
    const project = subgraph({ "@a": sdl }, { strict });
    const printed = await project.use(`${ASK}
      const a: Resolvers = { Query: { critic: () => ({ id: "1", name: "Ida" }), anyone: () => ({ id: "2" }) }, User: { stars: ({ id }) => Number(id) } };
      // @ts-expect-error the field provides the name
      export const wrong: Resolvers["Query"]["critic"] = () => ({ id: "1" });
      const schema = createSchema({ resolvers: { a } });
      await ask(schema, "... on User { stars }", [{ __typename: "User", id: "5" }]);
      const { data } = await graphql({ schema, source: "{ critic { name } _service { sdl } }" }) as any;
      console.log(data.critic.name + "\\n" + data._service.sdl);`);
    expect(printed).toBe(`[{"stars":5}]\nIda\n${await project.schema()}`.trim());
    expect(printed).toContain('extend type User @key(fields: "id") {');
    expect(printed).not.toMatch(/_entities|directive @key/);
  });

  test("an entity interface resolves to its members", async () => {
    const sdl = `${link("@key")} interface Media @key(fields: "id") { id: ID! }
      type Book implements Media @key(fields: "id") { id: ID! } type Film implements Media @key(fields: "id") { id: ID! }`;
    const printed = await subgraph({ "@a": sdl }, { strict }).use(`${ASK}
      const a: Resolvers = { Media: { __resolveReference: async ({ id }) => ({ __typename: id === "1" ? "Book" as const : "Film" as const, id }) } };
      await ask(createSchema({ resolvers: { a } }), "__typename", [["Media", "1"], ["Media", "2"], ["Book", "3"]].map(([__typename, id]) => ({ __typename, id })));`);
    expect(printed).toBe('[{"__typename":"Book"},{"__typename":"Film"},{"__typename":"Book"}]');
  });
});

test("@auth, audiences and introspectionGuard hold through the fields that a subgraph adds", async () => {
  const sdl = `${link("@key")} type Query { ping: Int }
    type Payslip @key(fields: "id") @auth(scopes: ["pay"]) { id: ID!, sum: Int! }
    type Memo @key(fields: "id") @audience(only: ["staff"]) { id: ID! }`;
  const printed = await subgraph({ "@a": sdl }, { audiences: ["staff", "public"] }).use(`${ASK}
    import { parse, validate } from "graphql";
    import { introspectionGuard } from "gqlx/runtime";
    const a: Resolvers = { Query: { ping: () => 1 }, Payslip: { __resolveReference: ({ id }) => (console.log("loaded"), { id, sum: 9 }) } };
    const schemaFor = (audience: "staff" | "public") => createSchema({ resolvers: { a }, audience, scopes: (context: any) => context.scopes });
    const keys = [{ __typename: "Payslip", id: "1" }, { __typename: "Memo", id: "1" }];
    await ask(schemaFor("public"), "__typename", keys);
    await ask(schemaFor("staff"), "__typename", keys, { scopes: ["pay"] });
    const source = "{ _service { sdl } }";
    assert.doesNotMatch(JSON.stringify(await graphql({ schema: schemaFor("public"), source })), /Memo/);
    console.log(validate(schemaFor("public"), parse(source), [introspectionGuard({ allow: false })]).length);`);
  expect(printed.split("\n")).toEqual([
    "[null,null] _entities.0=UNAUTHENTICATED _entities.1=INVALID_INPUT",
    "loaded",
    '[{"__typename":"Payslip"},{"__typename":"Memo"}]',
    "1",
  ]);
});

test("links may rename, use a prefix, name other specs and repeat in each module", async () => {
  const schema = await subgraph({
    "@a": `extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: [{ name: "@key", as: "@id" }])
        @link(url: "https://example.com/cache/v1.0", import: ["@ttl"])
      type Boat @id(fields: "name") @federation__shareable @ttl(seconds: 5) { name: String! @cache__scope }`,
    "@b": `extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: ["@cost"])
      extend type Boat { crew: Int @cost(weight: 2) }`,
  }).schema();
  expect(schema).toContain(
    '@link(url: "https://specs.apollo.dev/federation/v2.9", import: [{ name: "@key", as: "@id" }, "@cost"])',
  );
  expect(schema.match(/@link/g)).toHaveLength(2);
});

test.each([
  [`${link("@key")}type A @key(fields: "id ownr { id }") { id: ID!, owner: A }`, "2:25", 'Did you mean "owner"?'],
  [`${link("@key")}type A @key(fields: "owner") { id: ID!, owner: A }`, "2:22", "needs a selection of its fields"],
  [`${link("@key")}type A @key(fields: "id {") { id: ID! }`, "2:26", "without the outer braces"],
  [`${link("@key")}type A @key(fields: "id") { id: ID! @hidden, a: Int }`, "2:22", "mark it @inaccessible"],
  [
    `${link("@key", "@requires")}type A { a: Int @requires(fields: "b"), b: Int }`,
    "2:17",
    "is not an object type with a @key",
  ],
  [`${link("@key")}type A @key(fields: "id") @shareable { id: ID! }`, "2:27", 'Add "@shareable" to `import`'],
  [`${link("@kee")}type Query { a: Int }`, "1:79", 'Did you mean "@key"?'],
  [`${link("@cost")}type Query { a: Int }`, "1:79", "It came with v2.9"],
  [`${link().replace("2.5", "3.0")}type Query { a: Int }`, "1:26", 'does not know the version "v3.0"'],
  ["type Query { _service: Int }", "1:14", "createSchema adds"],
])("%s is refused", (sdl, place, text) => {
  const { status, stderr } = subgraph({ "@a": sdl }).gqlx("build");
  expect(stderr).toContain(`modules/a/schema.graphql:${place}`);
  expect(stderr).toContain(text);
  expect(status).toBe(1);
});

test("without the config key, Federation's SDL gets one error, and a project's own @key stays its own", async () => {
  const { diagnostics } = await createProject({
    "@a": `${link("@key")}extend type A @key(fields: "id") @shareable { id: ID! @external }`,
  }).build();
  expect(diagnostics.map(({ hint }) => hint)).toEqual([expect.stringContaining('"federation": true')]);
  const own = createProject({
    "@a": 'directive @key(fields: String) on OBJECT type Query @key(fields: "any text") { a: Int }',
  });
  expect(await own.schema()).toContain('@key(fields: "any text")');
});

test("init turns Federation on, and the commands that read the schema work without a query root", () => {
  const project = createProject({ "@a": 'extend type Boat @key(fields: "id") { id: ID! @external, crew: Int }' });
  project.remove("gqlx.config.json");
  expect(project.gqlx("init").status).toBe(0);
  expect(JSON.parse(project.read("gqlx.config.json")).federation).toBe(true);
  for (const args of [
    ["scaffold"],
    ["check"],
    ["print"],
    ["explain", "Boat"],
    ["graph"],
    ["docs", "--out", "page.html"],
  ])
    expect(project.gqlx(...args).status, args[0]).toBe(0);
  expect(project.gqlx("print", "--introspection").stdout).toContain('"name": "crew"');
  expect(project.tsc("--noEmit").output).toBe("");
});

test.each([
  ['@key(fields: "slot  depot")', "", undefined],
  ['@key(fields: "depot slot") @key(fields: "slot")', "", undefined],
  ['@key(fields: "slot")', "", 'by the key "depot slot"'],
  ["", "", 'by the key "depot slot"'],
  ['@key(fields: "depot slot", resolvable: false)', "", 'by the key "depot slot"'],
  ['@key(fields: "depot slot")', "@inaccessible", "became @inaccessible"],
])("check --against a subgraph that now has %j %s", async (keys, onField, message) => {
  const sdl = (onType: string, directive = "") =>
    `${link("@key", "@inaccessible")}type Parcel ${onType} { depot: ID!, slot: Int!, note: String ${directive} }`;
  const project = subgraph({ "@a": sdl('@key(fields: "depot slot")') });
  project.write({ "old.graphql": await project.schema(), "@a": sdl(keys, onField) });
  await project.schema();
  const { status, output } = project.gqlx("check", "--against", "old.graphql");
  expect(output).toContain(message ?? "passed");
  expect(status).toBe(message ? 1 : 0);
});

test("a type that has only its key needs no __resolveReference, whatever its model", async () => {
  const sdl = `${link("@key")} type User @key(fields: "id") @model(type: "{ id: string; email: string }") { id: ID! }
    type Query { author: User! }`;
  const printed = await subgraph({ "@a": sdl }).use(`${ASK}
    const a: Resolvers = { Query: { author: () => ({ id: "1", email: "" }) } };
    await ask(createSchema({ resolvers: { a } }), "... on User { id }", [{ __typename: "User", id: "5" }]);`);
  expect(printed).toBe('[{"id":"5"}]');
});

test("Apollo Server applies the @cacheControl of each type in _entities", async () => {
  const sdl = `${link("@key")} enum CacheControlScope { PUBLIC PRIVATE }
    directive @cacheControl(maxAge: Int, scope: CacheControlScope) on OBJECT
    type Route @key(fields: "id") @cacheControl(maxAge: 60) { id: ID! }
    type Ticket @key(fields: "id") @cacheControl(maxAge: 5, scope: PRIVATE) { id: ID! }`;
  const project = subgraph({ "@a": sdl });
  project.link("node_modules/@apollo", join(checkout, "node_modules/@apollo"));
  const printed = await project.use(`import { ApolloServer } from "@apollo/server";
    import { ApolloServerPluginInlineTraceDisabled, ApolloServerPluginUsageReportingDisabled } from "@apollo/server/plugin/disabled";
    import { createSchema } from "./generated/schema.js";
    const plugins = [ApolloServerPluginInlineTraceDisabled(), ApolloServerPluginUsageReportingDisabled()];
    const server = new ApolloServer({ schema: createSchema({ resolvers: {} }), plugins });
    for (const types of [["Route"], ["Route", "Ticket"]]) {
      const query = "query ($keys: [_Any!]!) { _entities(representations: $keys) { __typename } }";
      const { http } = await server.executeOperation({ query, variables: { keys: types.map((__typename) => ({ __typename, id: "1" })) } });
      console.log(http.headers.get("cache-control"));
    }`);
  expect(printed).toBe("max-age=60, public\nmax-age=5, private");
});

test.each([
  ["id ".repeat(3334), "more than 10,000 characters"],
  [`${"a { ".repeat(101)}id${" }".repeat(101)}`, "more than 100 levels"],
])("a field set past a limit is refused (%#)", (fields, text) => {
  const { status, stderr } = subgraph({ "@a": `type A @key(fields: "${fields}") { id: ID!, a: A! }` }).gqlx("build");
  expect(stderr).toContain(text);
  expect(stderr).toContain("[limit]");
  expect(status).toBe(1);
});
