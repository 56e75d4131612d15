import { join } from "node:path";
import { expect, test } from "vitest";
import { migrate, PLUGINS, projectWith } from "../../support/migration.js";
import { checkout } from "../../support/project.js";

/** Runs both steps on a project that compiles under Codegen's types. */
function finish(files, config = {}) {
  const project = projectWith({
    "codegen.json": {
      schema: "src/*.graphql",
      generates: { "src/types.ts": { plugins: PLUGINS, config: { useTypeImports: true, ...config } } },
    },
    ...files,
  });
  project.link("node_modules/typescript", join(checkout, "node_modules/typescript"));
  migrate(project);
  return { project, output: migrate(project, "--finish") };
}

function expectFinished({ project, output }) {
  expect(output).not.toContain("Places that need you");
  expect(project.exists("src/types.ts")).toBe(false);
  expect(project.tsc("--noEmit").output).toBe("");
}

test("an enum's map of values is accepted, and resolvers that graphql never calls are named", () => {
  const { output } = finish(
    {
      "src/ferries.graphql": "enum Deck { UPPER LOWER } type Query { deck: Deck, ferry: Ferry } type Ferry { id: ID }",
      "src/resolvers.ts": `import type { FerryResolvers, QueryResolvers, Resolvers } from "./types.js";
        export const Deck: Resolvers["Deck"] = { UPPER: "upper", LOWER: "lower" };
        export const Query: QueryResolvers = { deck: () => "upper", cabin: () => 1 };
        export const Ferry: FerryResolvers = { __resolveType: () => "Ferry" };`,
    },
    { enumValues: { Deck: { UPPER: "upper", LOWER: "lower" } } },
  );
  expect(output).toContain('"Query.cabin" is not in the schema');
  expect(output).toContain('"Ferry" is an object type, so graphql never calls its __resolveType');
  expect(output).not.toContain("Deck.UPPER");
});

test("helpers written against Resolver and ResolverFn keep compiling and inferring", () => {
  const result = finish({
    "src/ferries.graphql": "type Query { ferry: Ferry } type Ferry { name: String!, self(v: Int): Ferry! }",
    "src/helpers.ts": `import type { Resolver } from "./types.js"\r\nimport type * as Types from "./types.js"\r
export const itself = <Parent>(): Resolver<Parent, Parent> => (parent) => parent\r
export const logged = <R, P, C, A>(resolve: Types.ResolverFn<R, P, C, A>): Types.ResolverFn<R, P, C, A> =>\r
  (parent, args, context, info) => resolve(parent, args, context, info)\r\n`,
    "src/resolvers.ts": `import { itself, logged } from "./helpers.js";
      import type { Resolvers } from "./types.js";
      export const resolvers: Resolvers = { Query: { ferry: logged(() => null) }, Ferry: { self: itself() } };`,
  });
  expectFinished(result);
  expect(result.project.read("src/helpers.ts")).not.toMatch(/[^\r]\n|;/);
});

test("schema types, arguments, tables, Maybe, a scalar's config and { resolve } are rewritten", () => {
  const result = finish(
    {
      "src/ferries.graphql": `scalar Knots enum Deck { UPPER_DECK } input Where { deck: Deck }
        type Query { ferry(where: Where!): Ferry } type Ferry { name: String!, speed: Knots }`,
      "src/resolvers.ts": `import { GraphQLScalarType } from "graphql";
        import { Deck, type Ferry, type KnotsScalarConfig, type Maybe, type QueryFerryArgs, type QueryResolvers, type Resolvers,
          type ResolversParentTypes, type ResolversTypes, type Scalars, type Where } from "./types.js";
        const config: KnotsScalarConfig = { name: "Knots", parseValue: Number };
        const speed: Scalars["Knots"]["output"] = 12; // kept as it is
        const isUpper = (where: Where) => where.deck === Deck.UpperDeck;
        const find = ({ where }: QueryFerryArgs): Maybe<Ferry> => (isUpper(where) ? { name: "Ada", speed } : null);
        export const copy = (ferry: ResolversParentTypes["Ferry"]): ResolversTypes["Ferry"] => ferry;
        const ferry: QueryResolvers["ferry"] = { resolve: (_, args) => find(args) };
        export const resolvers: Resolvers = { Knots: new GraphQLScalarType(config), Query: { ferry } };`,
    },
    { scalars: { Knots: "number" }, enumsAsConst: true },
  );
  expectFinished(result);
  expect(result.project.read("src/resolvers.ts")).toContain("= 12; // kept as it is");
});

test("an option that hid null from the types is named", () => {
  const { output } = finish({}, { inputMaybeValue: "T", maybeValue: "T | null | undefined" });
  expect(output).toContain("inputMaybeValue: in gqlx's own types, a nullable argument or field can be null");
  expect(output).not.toContain(" maybeValue:");
});

test("a helper that uses a whole table of types gets a copy with gqlx's types", () => {
  const result = finish(
    {
      "src/row.ts": "export interface FerryRow { ferry_name: string }",
      "src/helpers.ts": `import type { ResolversParentTypes, ResolversTypes } from "./types.js";
        export const property =
          <Type extends keyof ResolversParentTypes, Key extends keyof ResolversParentTypes[Type]>(_: Type, key: Key) =>
          (parent: ResolversParentTypes[Type]) => parent[key];
        export type Name = keyof ResolversTypes;
        // @ts-expect-error the model has no such property
        property("Ferry", "name");`,
      "src/resolvers.ts": `import { property } from "./helpers.js";
        import type { Resolvers } from "./types.js";
        export const resolvers: Resolvers = { Query: { ferry: () => null }, Ferry: { name: property("Ferry", "ferry_name") } };`,
    },
    { mappers: { Ferry: "./row.js#FerryRow" } },
  );
  expectFinished(result);
});

test("an enum that is a type first and a value later keeps its name, and a removed import leaves no blank line", () => {
  const result = finish(
    {
      "src/ferries.graphql": "enum Deck { UPPER } type Query { deck: Deck }",
      "src/decks.ts":
        'import { Deck } from "./types.js";\nexport const isUpper = (deck: Deck) => deck === Deck.Upper;\n',
      "src/name.ts": 'import type { Maybe } from "./types.js";\n\nexport type Name = Maybe<string>;\n',
      "src/resolvers.ts": `import type { Resolvers } from "./types.js";
        export const resolvers: Resolvers = { Query: { deck: () => null } };`,
    },
    { enumsAsConst: true },
  );
  expectFinished(result);
  expect(result.project.read("src/decks.ts")).toMatch(
    /^import \{ Deck \} from .*\n.*\(deck: Deck\) => deck === Deck\.Upper;\n$/,
  );
  expect(result.project.read("src/name.ts")).toBe("export type Name = string | null;\n");
});

test("mappers may use the names that the add plugin imports", () => {
  const content = ['import type * as Rows from "./rows.js";', 'import type { Page as Many } from "./rows.js";'];
  const config = { useTypeImports: true, mappers: { Ferry: "Many<Rows.Ferry>" } };
  const result = finish({
    "codegen.json": {
      schema: "src/*.graphql",
      generates: { "src/types.ts": { plugins: [{ add: { content } }, ...PLUGINS], config } },
    },
    "src/rows.ts": "export interface Ferry { title: string } export interface Page<T> { first: T }",
    "src/resolvers.ts": `import type { Resolvers } from "./types.js";
      export const resolvers: Resolvers = { Query: { ferry: () => null }, Ferry: { name: (page) => page.first.title } };`,
  });
  expectFinished(result);
  expect(JSON.parse(result.project.read("gqlx.config.json")).models).toEqual({
    Ferry: "./src/rows.ts#Page<./src/rows.ts#Ferry>",
  });
});

test("the SDL that a function read for the old call goes with that call", () => {
  const { project, output } = finish({
    "src/server.ts": `import { readFileSync } from "node:fs";
import { makeExecutableSchema } from "@graphql-tools/schema";
import type { Resolvers } from "./types.js";
const resolvers: Resolvers = { Query: { ferry: () => null } };
export function start() {
  const typeDefs = readFileSync("src/ferries.graphql", "utf8");
  return makeExecutableSchema({ typeDefs, resolvers });
}`,
  });
  expectFinished({ project, output });
  expect(project.read("src/server.ts")).not.toMatch(/typeDefs|readFileSync/);
  expect(output).toContain("No longer generated:\n  src/types.ts");
});

test.each([
  ["typescript", "4.9.5"],
  ["graphql", "15.8.0"],
])("%s %s can take the first step, but not the second", (name, version) => {
  const project = projectWith({
    "codegen.json": { schema: "src/*.graphql", generates: { "src/types.ts": { plugins: PLUGINS } } },
  });
  if (project.exists(`node_modules/${name}`)) project.remove(`node_modules/${name}`);
  project.write({ [`node_modules/${name}/package.json`]: { name, version } });
  migrate(project);
  const { status, stderr } = project.gqlx("migrate", "--finish");
  expect(stderr).toContain(`The project has ${name} ${version}, which is too old`);
  expect(status).toBe(1);
  expect(project.exists("src/types.ts")).toBe(true);
});

test("tsc's error about a missing resolver is short enough to show the resolver's name", () => {
  const fields = Array.from({ length: 8 }, (_, index) => `timetableForRoute${index}`);
  const project = projectWith({
    "codegen.json": {
      schema: "src/*.graphql",
      generates: { "src/types.ts": { plugins: PLUGINS, config: { useTypeImports: true } } },
    },
    "src/ferries.graphql": `type Query { ${fields.map((name) => `${name}: Int`).join(" ")} forgotten: Int }`,
    "src/resolvers.ts": `import type { Resolvers } from "./types.js";
      export const resolvers: Resolvers = { Query: { ${fields.map((name) => `${name}: () => 1`)} } };`,
  });
  project.link("node_modules/typescript", join(checkout, "node_modules/typescript"));
  migrate(project);
  const { stdout } = project.gqlx("migrate", "--finish");
  expect(stdout).toMatch(/Property 'forgotten' is missing in type '.{60}…' but required in type '.{60}…'/);
  expect(stdout).toContain("tsc reports 1 new error");
});

test("an __isTypeOf that a helper function returns tells a union's members apart", () => {
  const result = finish({
    "src/ferries.graphql":
      "type Query { boat: Boat } union Boat = Ferry | Yacht type Ferry { cars: Int! } type Yacht { sails: Int! }",
    "src/resolvers.ts": `import type { Resolvers } from "./types.js";
      const having = (key: string) => ({ __isTypeOf: (value: object) => key in value });
      export const resolvers: Resolvers = { Query: { boat: () => ({ sails: 2 }) }, Ferry: having("cars"), Yacht: { ...having("sails") } };`,
  });
  expectFinished(result);
  expect(JSON.parse(result.project.read("gqlx.config.json")).resolveType).toEqual(["Boat"]);
});

test("a scalar that graphql-scalars will start to validate is named", () => {
  const { output } = finish(
    {
      "package.json": { type: "module", dependencies: { "graphql-scalars": "*" } },
      "src/ferries.graphql": "scalar UUID scalar EmailAddress type Query { ferry(id: UUID, owner: EmailAddress): Int }",
      "src/resolvers.ts": `import { GraphQLScalarType } from "graphql";
        import type { Resolvers } from "./types.js";
        export const resolvers: Resolvers = { EmailAddress: new GraphQLScalarType({ name: "EmailAddress" }) };`,
    },
    { scalars: { UUID: "string", EmailAddress: "string" } },
  );
  expect(output).toContain("Changes in behavior:\n  UUID: unless your resolvers implement this scalar");
  expect(output).not.toContain("EmailAddress:");
});
