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
