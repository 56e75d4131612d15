// Codegen is the oracle: under each option, each type that it exports and gqlx's type of that name are interchangeable.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { comparison, createCodegenProject, versionOf } from "../../support/codegen.js";
import { createProject } from "../../support/project.js";

const HARBOUR = `
directive @cached(seconds: Int = 5, by: [Size!], strict: Boolean!) on FIELD_DEFINITION
directive @staffOnly on FIELD_DEFINITION
scalar Day
scalar geo_point
"Ends with */"
enum Size { SMALL EXTRA_LARGE level_2 oldName @deprecated }
enum Tide { HIGH LOW }
interface Node { id: ID! }
interface Vessel implements Node { id: ID!, size: Size, crew(first: Int): [Sailor!] }
interface Unused { name: String }
type Boat implements Vessel & Node { id: ID!, size: Size, crew(first: Int): [Sailor!], berth: Berth, built: Day! }
type Ferry implements Vessel & Node { id: ID!, size: Size!, crew(first: Int): [Sailor!]!, decks: [[Float]!] }
type Sailor { name: String! @cached(strict: true), boat: Boat, mate: Sailor, pay: Int @staffOnly }
type Berth { place: geo_point, tide: Tide!, gauge: HTTPGauge, moored: Vessel }
type HTTPGauge { level: Float }
type log_entry { text: String, about: Found }
union Found = Boat | Sailor | HTTPGauge
input Filter { size: Size = SMALL, since: Day, names: [String!]!, limit: Int! = 3, inner: Filter }
input Target @oneOf { id: ID, names: [String], filter: Filter }
type Query {
  find(filter: Filter!, target: Target, tide: Tide = LOW, page_size: Int! = 2): [Found!]!
  node(id: ID): Node
  log: [log_entry]
  self: Query
}
type Mutation { sink(id: ID!, on: Day): Boolean }
type Subscription { arrived(size: Size): Vessel!, tide: Tide }
`;

const SUBGRAPH = `
directive @key(fields: String!, resolvable: Boolean = true) repeatable on OBJECT | INTERFACE
directive @external on FIELD_DEFINITION | OBJECT
directive @requires(fields: String!) on FIELD_DEFINITION
directive @provides(fields: String!) on FIELD_DEFINITION
interface Cargo @key(fields: "id") { id: ID! }
type Parcel implements Cargo @key(fields: "id") @key(fields: "depot { code } slot") {
  id: ID!, depot: Depot, slot: Int!
  grams: Int! @external, litres: Int @external, label: String @external
  postage: Int! @requires(fields: "grams"), space: Int @requires(fields: "litres"), both: Int @requires(fields: "grams label")
}
type Depot @key(fields: "code", resolvable: false) { code: String!, town: String }
type Driver @key(fields: "id") { id: ID!, load: [Parcel!] @provides(fields: "label") }
type Query { driver: Driver }
`;

const ROWS = `export interface BoatRow { id: number; feet: number }
export interface Page<Item> { items: Item[] }
export interface Context { user: string }
export type Staff<Base> = Base & { isStaff: true };
export type Loose<Shape> = { [Key in keyof Shape]?: Shape[Key] };
export type Call<Result, Parent, Context, Args> = (parent: Parent, args: Args, context: Context) => Result;
export enum Tide { HIGH = "h", LOW = "l" }
export enum Size { SMALL, EXTRA_LARGE, level_2, oldName }
export namespace Db { export interface Sailor { sailorId: number } export interface Cook { cookId: number } }
export default interface Berth { berthId: number }
`;

const MAPPERS = {
  Boat: "../rows.js#BoatRow",
  Sailor: "../rows.js#Db#Sailor | Db.Cook",
  log_entry: "../rows.js#Page<number>",
  Ferry: "string",
  Berth: "../rows.js#default as BerthRow",
};

const OPTION_SETS = {
  defaults: {},
  mappers: { mappers: MAPPERS, contextType: "../rows.js#Context", useTypeImports: true },
  suffixedMappers: { mappers: { Boat: "../rows.js#BoatRow", Tide: "../rows.js#Tide" }, mapperTypeSuffix: "Model" },
  abstractMappers: {
    mappers: { Vessel: "../rows.js#BoatRow", Found: "number", Day: "Date" },
    rootValueType: "../rows.js#Context",
  },
  templateMappers: { mappers: { Boat: "../rows.js#Loose<{T}>" }, defaultMapper: "Partial<{T}>" },
  defaultMapper: { defaultMapper: "../rows.js#Context", mappers: { Boat: "../rows.js#BoatRow" } },
  scalars: { scalars: { Day: "Date", geo_point: "../rows.js#Page<string>" }, defaultScalarType: "symbol" },
  defaultScalar: { defaultScalarType: "string", maybeValue: "T | null | undefined", inputMaybeValue: "T | undefined" },
  importedEnums: { enumValues: { Tide: "../rows.js#Tide" }, enumsAsTypes: true, futureProofEnums: true },
  enumsFromFile: { enumValues: "../rows.js" },
  constEnums: { enumsAsConst: true, typesPrefix: "Gql", enumPrefix: true },
  numericEnums: { numericEnums: true, typesSuffix: "Type", skipTypename: true },
  keepNames: { namingConvention: "keep", addUnderscoreToArgsType: true, nonOptionalTypename: true },
  letterCases: {
    namingConvention: { typeNames: "change-case-all#pascalCase", enumValues: "change-case-all#upperCase" },
  },
  joinedNames: {
    namingConvention: { transformUnderscore: true },
    resolverTypeSuffix: "Map",
    allResolversTypeName: "All",
  },
  immutable: {
    immutableTypes: true,
    useIndexSignature: true,
    makeResolverTypeCallable: true,
    optionalResolveType: true,
  },
  noOptionals: { avoidOptionals: true, mappers: { Boat: "../rows.js#BoatRow" } },
  interfaces: { declarationKind: "interface", allowParentTypeOverride: true, optionalInfoArgument: true },
  openTypes: { futureProofUnions: true, futureProofEnums: true, allowEnumStringTypes: true },
  implementers: { useImplementingTypes: true, internalResolversPrefix: "", resolverTypeWrapperSignature: "T" },
  contexts: {
    contextType: "../rows.js#Context",
    fieldContextTypes: ["Query.node#../rows.js#BoatRow"],
    directiveContextTypes: ["staffOnly#../rows.js#Staff"],
    customResolverFn: "../rows.js#Call",
  },
};

/** These options came, or got this meaning, with version 4. */
const NEWER_OPTION_SETS = {
  scalarDirections: {
    scalars: { ID: { input: "string", output: "string | number" }, Day: { input: "Date", output: "string" } },
  },
  typenames: { resolversNonOptionalTypename: true, mappers: MAPPERS, addInterfaceFieldResolverTypes: true },
  someTypenames: {
    resolversNonOptionalTypename: { interfaceImplementingType: true, excludeTypes: ["Node"] },
    onlyResolveTypeForInterfaces: true,
  },
  shallow: { avoidCheckingAbstractTypesRecursively: true, enumValues: { Size: { SMALL: "s", EXTRA_LARGE: 5 } } },
  listedValues: { enumValues: { Tide: { HIGH: "high water", LOW: "7" } }, enumsAsTypes: true },
  someOptionals: { avoidOptionals: { field: true, defaultValue: true, query: true, subscription: true } },
  otherOptionals: { avoidOptionals: { object: true, inputValue: true, resolvers: true } },
};

function expectSameTypes(major: number, sdl: string, optionSets: Record<string, object>) {
  const suffix = major === 6 ? "" : `-${major}`;
  const packageOf = (plugin: string) => (major === 6 ? `@graphql-codegen/${plugin}` : plugin + suffix);
  const plugins = ["typescript", "typescript-resolvers"];
  const outputs = (folder: string, names: string[]) =>
    Object.fromEntries(
      Object.entries(optionSets).map(([name, config]) => [`${folder}/${name}.ts`, { plugins: names, config }]),
    );
  const project = createCodegenProject({
    "@harbour": sdl,
    "rows.ts": ROWS,
    "codegen.json": { schema: "modules/*/schema.graphql", generates: outputs("theirs", plugins.map(packageOf)) },
  });
  project.codegen("--silent");
  const versions = Object.fromEntries(plugins.map((plugin) => [plugin, versionOf(packageOf(plugin))]));
  project.write({
    "gqlx.config.json": { modules: ["modules/*"], codegen: { generates: outputs("ours", plugins), versions } },
  });
  const build = project.gqlx("build");
  expect(build.status, build.output).toBe(0);
  for (const name of Object.keys(optionSets))
    project.write({
      [`same/${name}.ts`]: comparison(project.read(`theirs/${name}.ts`), `../theirs/${name}.js`, `../ours/${name}.js`),
    });
  const errors = project
    .tsc("--noEmit")
    .output.split("\n")
    .filter((line) => /^\S/.test(line));
  expect(errors.map((line) => line.slice(0, 200))).toEqual([]);
}

describe.each([2, 4, 5, 6])("the plugins of version %i", (major) => {
  test("each option gives Codegen's types", () => {
    expectSameTypes(major, HARBOUR, { ...OPTION_SETS, ...(major >= 4 && NEWER_OPTION_SETS) });
  });

  test.runIf(major >= 4)("federation gives Codegen's types", () => {
    expectSameTypes(major, SUBGRAPH, {
      plain: { federation: true },
      mapped: { federation: true, useIndexSignature: true, mappers: { Driver: "../rows.js#BoatRow" } },
      whereNeeded: {
        federation: true,
        generateInternalResolversIfNeeded: { __resolveReference: true },
        avoidOptionals: true,
      },
    });
  });
});

test("types that refer to each other at random get Codegen's types", () => {
  const size = 7;
  const target = fc.oneof({ weight: 8, arbitrary: fc.nat(size - 1) }, fc.constant("Either"), fc.constant("Int"));
  const graphs = fc.sample(
    fc.array(fc.array(target, { minLength: 1, maxLength: 3 }), { minLength: size, maxLength: size }),
    { seed: 14, numRuns: 40 },
  );
  const sdl = graphs.map((graph, number) => {
    const nameOf = (node: number | string) => (node === "Int" ? node : `G${number}T${node}`);
    const types = graph.map(
      (targets, node) => `type ${nameOf(node)} { ${targets.map((other, index) => `f${index}: ${nameOf(other)}`)} }`,
    );
    return `${types.join("\n")}\nunion ${nameOf("Either")} = ${nameOf(0)} | ${nameOf(1)}\n`;
  });
  const mappers = Object.fromEntries(graphs.map((_, number) => [`G${number}T3`, "../rows.js#BoatRow"]));
  expectSameTypes(6, `${sdl.join("")}type Query { ping: Int }`, { plain: {}, mapped: { mappers } });
});

test("add puts its text before, inside and after the types", async () => {
  const plugins = [
    { add: { content: "/* eslint-disable */" } },
    "typescript",
    { add: { content: ["export const last = 1;"], placement: "append" } },
  ];
  const project = createProject(
    { "@a": "type Query { a: Int }" },
    { codegen: { generates: { "types.ts": { plugins } } } },
  );
  await project.schema();
  expect(project.read("types.ts")).toMatch(
    /^\/\/ Generated by gqlx.*\n\n\/\* eslint-disable \*\/\n[\s\S]*type Query[\s\S]*last = 1;\n$/,
  );
});

test.each([
  [{ config: { enumsAsType: true } }, 'Did you mean "enumsAsTypes"?'],
  [{ config: { immutableTypes: "yes" } }, "Its value must be true or false."],
  [{ config: { mappers: { Query: "./rows.js#" } } }, 'The option "mappers" cannot be used.'],
  [{ config: { noExport: true } }, "gqlx exports every type."],
  [{ config: { strictScalars: true } }, 'The scalar "Day" has no TypeScript type'],
  [{ plugins: ["typescript-urql"] }, 'This output cannot have the plugin "typescript-urql".'],
  [{ preset: "modules" }, 'The modules preset needs "baseTypesPath".'],
])("a build refuses the output %j", (output, message) => {
  const generates = { "types.ts": { plugins: ["typescript"], ...output } };
  const project = createProject({ "@a": "scalar Day type Query { a: Day }" }, { codegen: { generates } });
  const { status, stderr } = project.gqlx("build");
  expect(stderr).toContain(message);
  expect(stderr).toContain("gqlx.config.json:");
  expect(status).toBe(2);
});
