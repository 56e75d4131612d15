// Random projects, split at random: a gateway must answer random queries as the unsplit project does.
import { pathToFileURL } from "node:url";
import { getStitchedSchemaFromSupergraphSdl } from "@graphql-tools/federation";
import { build } from "esbuild";
import fc from "fast-check";
import { execute, getNamedType, graphql, isAbstractType, isLeafType } from "graphql";
import { expect, test } from "vitest";
import { startGateway, startSubgraph } from "../../support/gateways.js";
import { createProject } from "../../support/project.js";

const MODULES = [0, 1, 2, 3];
const other = fc.constantFrom(...MODULES);
const moduleShape = fc.record({
  key: fc.constantFrom("id", "code", "id code", "place { x y }"),
  friend: other,
  extended: other,
  requires: fc.subarray(["name", "tier", "double", "size", "place { x }", "scaled(by: 3)", "bornOn"], {
    minLength: 1,
    maxLength: 3,
  }),
  isNode: fc.boolean(),
  member: other,
  home: fc.nat(2),
});

/** Each module owns an entity, adds two fields to another module's, and has a list, a union and a mutation. */
function filesOf(shapes) {
  const files = {
    "@base": `enum Size { SMALL LARGE } type Place { x: Int!, y: Int! } interface Node { id: ID! } input Range { from: Int = 1, size: Size }
      enum Fault @errors(base: 100) { ODD @error(status: 409) } type Query { nodes: [Node!]! }`,
  };
  for (const [index, { key, friend, extended, requires, isNode, member }] of shapes.entries()) {
    files[`@m${index}`] = `
      type E${index} ${isNode && key.includes("id") ? "implements Node" : ""} @key(fields: "${key}") {
        id: ID!, code: Int! @hidden, name: String!, tier: Int! @hidden, size: Size, place: Place!, bornOn: Int! @property(name: "born_on")
        double: Int! @resolver, scaled(by: Int!): Int!, friend: E${friend}! @resolver, risky: Int @resolver, secret: Int @auth(scopes: ["s"])
      }
      extend type E${extended} { summary${index}: String! @requires(fields: "${requires.join(" ")}"), back${index}(range: Range): [E${index}!]! }
      type Note${index} { text: String!, about: E${member} }
      union Hit${index} = E${index} | Note${member}
      extend type Query { all${index}: [E${index}!]!, hits${index}: [Hit${index}!]! }`;
  }
  return files;
}

const RESOLVERS = `import { Fault } from "./modules/base/generated/errors.js";
const row = (n) => ({ id: String(n), code: n, name: "name" + n, tier: n * 10, size: n % 2 ? "SMALL" : null, place: { x: n, y: 0 }, born_on: 1900 + n, secret: n });
const numberOf = (key) => Number(key.id ?? key.code ?? key.place.x);
export function resolversFor(shapes, names) {
  const nodes = shapes.flatMap(({ isNode, key }, index) => (isNode && key.includes("id") ? { ...row(index + 1), __typename: "E" + index } : []));
  const all = { base: { Query: { nodes: () => nodes } } };
  for (const [index, { extended, requires, member }] of shapes.entries()) {
    const own = {
      __resolveReference: async (key) => row(numberOf(key)),
      double: (parent) => parent.code * 2,
      scaled: async (parent, { by }) => parent.code * by,
      friend: (parent) => row(parent.code + 1),
      risky: (parent) => { if (parent.code % 2) throw Fault.ODD(); return parent.code; },
    };
    const read = (parent, field) => ({ place: parent.place?.x, friend: parent.friend?.name, bornOn: parent.born_on })[field] ?? parent[field];
    const added = {
      ["summary" + index]: (parent) => requires.map((field) => read(parent, /\\w+/.exec(field)[0])).join("/"),
      ["back" + index]: (parent, { range }) => [row(numberOf(parent) + (range?.from ?? 0))],
    };
    all["m" + index] = {
      Query: {
        ["all" + index]: () => [row(1), row(2)],
        ["hits" + index]: () => [{ ...row(3), __typename: "E" + index }, { __typename: "Note" + member, text: "t", about: row(4) }],
      },
      ["E" + extended]: added,
      ["E" + index]: { ...own, ...(extended === index && added) },
    };
  }
  return Object.fromEntries(names.map((name) => [name, all[name]]));
}`;

function randomSelection(schema, type, next: () => number, depth: number) {
  if (isAbstractType(type))
    return `__typename ${schema
      .getPossibleTypes(type)
      .map((member) => `... on ${member.name} { ${randomSelection(schema, member, next, depth - 1)} }`)
      .join(" ")}`;
  const fields = Object.values(type.getFields()).filter((field) => depth > 0 || isLeafType(getNamedType(field.type)));
  return [0, 1, 2]
    .map((position) => {
      const field = fields[next() % fields.length];
      const args =
        { scaled: `(by: ${next() % 5})`, back: next() % 2 ? "(range: { size: LARGE })" : "" }[
          field.name.replace(/\d/, "")
        ] ?? "";
      const named = getNamedType(field.type);
      return `${type.name}_${position}: ${field.name}${args}${isLeafType(named) ? "" : ` { ${randomSelection(schema, named, next, depth - 1)} }`}`;
    })
    .join(" ");
}

function queriesFor(schema, seed: number, count: number) {
  const numbers = fc.sample(fc.noBias(fc.nat(10_000)), { seed, numRuns: 20_000 });
  return Array.from(
    { length: count },
    () => `{ ${randomSelection(schema, schema.getQueryType(), () => numbers.pop() ?? 0, 3)} }`,
  );
}

/** Errors are compared by code and number. A gateway may report a shorter path, or one error for several. */
const answerOf = ({ data, errors = [] }) => ({
  data: JSON.parse(JSON.stringify(data ?? null)),
  errors: [...new Set(errors.map(({ extensions }) => `${extensions?.code} ${extensions?.number}`))].sort(),
});

/** Builds the project, and writes a file that exports the `schema` of each server. Undefined if gqlx refuses the split. */
async function buildServers(shapes, subgraphs: Record<string, string[]>) {
  const project = createProject({ ...filesOf(shapes), "resolvers.js": RESOLVERS }, { subgraphs });
  const errors = (await project.build()).diagnostics.filter(({ severity }) => severity === "error");
  expect(errors.filter(({ rule, message }) => rule !== "cannot-split" || message.includes("do not compose"))).toEqual(
    [],
  );
  if (errors.length > 0) return undefined;
  const servers =
    Object.keys(subgraphs).length > 0 ? subgraphs : { "": ["base", ...MODULES.map((index) => `m${index}`)] };
  for (const [name, modules] of Object.entries(servers)) {
    project.write({
      [`serve-${name}.ts`]: `import { createSchema } from "./generated/${name}/schema.js"; import { resolversFor } from "./resolvers.js";
        export const schema = createSchema({ scopes: () => [], resolvers: resolversFor(${JSON.stringify(shapes)}, ${JSON.stringify(modules)}) });`,
    });
  }
  async function load(name: string) {
    const outfile = project.path(`dist/serve-${name}.mjs`);
    await build({
      entryPoints: [project.path(`serve-${name}.ts`)],
      outfile,
      bundle: true,
      format: "esm",
      packages: "external",
    });
    return (await import(pathToFileURL(outfile).href)).schema;
  }
  return { project, load };
}

function subgraphsOf(shapes) {
  const subgraphs: Record<string, string[]> = { s0: ["base"] };
  for (const [index, { home }] of shapes.entries())
    subgraphs[`s${home}`] = [...(subgraphs[`s${home}`] ?? []), `m${index}`];
  return subgraphs;
}

const SAMPLES = fc.sample(fc.noBias(fc.array(moduleShape, { minLength: 4, maxLength: 4 })), {
  seed: 15,
  numRuns: Number(process.env.GQLX_TEST_SPLITS ?? 16),
});

test("a gateway gives the data and the errors of the unsplit project", async () => {
  let compared = 0;
  for (const [seed, shapes] of SAMPLES.entries()) {
    const subgraphs = subgraphsOf(shapes);
    const [whole, split] = [await buildServers(shapes, {}), await buildServers(shapes, subgraphs)];
    if (!whole || !split) continue;
    expect(split.project.read("schema.graphql")).toBe(whole.project.read("schema.graphql"));
    const schemas = new Map(
      await Promise.all(Object.keys(subgraphs).map(async (name) => [name, await split.load(name)] as const)),
    );
    const gateway = getStitchedSchemaFromSupergraphSdl({
      supergraphSdl: split.project.read("supergraph.graphql"),
      onSubschemaConfig(config) {
        const schema = schemas.get(config.name.toLowerCase());
        config.executor = async ({ document, variables }) =>
          JSON.parse(JSON.stringify(await execute({ schema, document, variableValues: variables })));
      },
    });
    const schema = await whole.load("");
    for (const source of queriesFor(schema, seed, 8)) {
      const expected = answerOf(await graphql({ schema, source }));
      expect(expected.data, source).not.toBeNull();
      expect(
        answerOf(await graphql({ schema: gateway, source, contextValue: {} })),
        `${JSON.stringify(shapes)}\n${source}`,
      ).toEqual(expected);
    }
    compared++;
  }
  expect(compared).toBeGreaterThan(SAMPLES.length / 3);
});

test.each(["hive", "apollo"] as const)(
  "so does the gateway of %s over HTTP, which survives the loss of a subgraph",
  async (kind) => {
    // Hive's runtime does not always fetch a required field that belongs to another entity.
    const nested = kind === "apollo" ? "friend { name }" : "name";
    const shapes = MODULES.map((index) => ({
      key: ["id", "code", "id code", "place { x y }"][index],
      friend: (index + 1) % 4,
      extended: (index + 2) % 4,
      requires: [["tier", "double"], ["place { x }", "bornOn"], [nested], ["size", "scaled(by: 3)"]][index],
      isNode: true,
      member: (index + 3) % 4,
      home: index % 3,
    }));
    const [whole, split] = [await buildServers(shapes, {}), await buildServers(shapes, subgraphsOf(shapes))];
    const names = Object.keys(subgraphsOf(shapes));
    const servers = await Promise.all(names.map((name) => startSubgraph(split.project, `serve-${name}.ts`)));
    const gateway = await startGateway(
      kind,
      split.project.read("supergraph.graphql"),
      Object.fromEntries(names.map((name, index) => [name, servers[index].url])),
    );
    const schema = await whole.load("");
    for (const source of queriesFor(schema, 1, 15)) {
      const answer = await gateway.ask(source);
      expect(answerOf(answer), source).toEqual(answerOf(await graphql({ schema, source })));
    }

    await servers[names.indexOf("s1")].stop();
    const { data, errors } = await gateway.ask("{ all2 { name } hits3 { ... on Note2 { text about { name } } } }");
    expect(data.all2).toEqual([{ name: "name1" }, { name: "name2" }]);
    expect(data.hits3[1]).toEqual({ text: "t", about: null });
    expect(errors.length).toBeGreaterThan(0);
  },
);
