import fc from "fast-check";
import { createHttpHandler } from "gqlx/http";
import { buildSchema, graphql, introspectionFromSchema, isObjectType, validateSchema } from "graphql";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { AUDIENCES, marksUnknownTo, randomRestrictedSchema } from "../../support/restricted-schemas.js";
import { randomFrom } from "../../support/schemas.js";
import { loadSchema } from "../../support/served.js";

const marksIn = (text: string) => [...new Set(text.match(/only_\w+/g))];

/** Requests with near misses of a restricted name, to provoke suggestions. They do not contain the name itself. */
function nearMisses(name: string) {
  const near = name.replace("only_", "onli_");
  return [
    {
      source: `{ ${near} state(${near}: 1, filter: { ${near}: 1, state: ${near} }) hit { ${near} ... on ${near} { open } } }`,
    },
    { source: "query ($f: Filter) { state(filter: $f) }", variableValues: { f: { [near]: 1, state: near } } },
  ];
}

/** The root fields' resolvers return `context.result`. */
function resolversFor(sdl: string) {
  const types = Object.values(buildSchema(sdl).getTypeMap())
    .filter(isObjectType)
    .filter(({ name }) => !name.startsWith("__"));
  const give = (_parent, _args, context) => context.result;
  return Object.fromEntries(
    types.map((type) => [type.name, Object.fromEntries(Object.keys(type.getFields()).map((name) => [name, give]))]),
  );
}

/** Collects a handler's responses: its documents, a route's errors, and every route, restricted or not. */
async function answersOverHttp(schema, paths: string[], errors: unknown[]) {
  const logger = { error() {}, warn() {} };
  const handle = createHttpHandler({ schema, logger, context: (_request, result) => ({ result }) });
  async function ask(method: string, path: string, result?: unknown) {
    const response = await handle(new Request(`http://localhost${path}`, { method }), result);
    return { status: response.status, headers: [...response.headers], body: await response.text() };
  }
  return {
    documents: await Promise.all(["/openapi.json", "/openapi.yaml"].map((path) => ask("GET", path))),
    failures: await Promise.all(errors.map((error) => ask("GET", "/fail", error))),
    routes: await Promise.all(paths.map((path) => ask("POST", path))),
    wrongMethods: await Promise.all(paths.map((path) => ask("PUT", path))),
  };
}

test("what is restricted to one audience appears in no output for another", async () => {
  const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.integer())), async (seed) => {
    const random = randomFrom(seed);
    const { pieces, limited } = randomRestrictedSchema(random);
    const project = createProject({ "@a": random.shuffled(pieces).join("\n") }, { audiences: AUDIENCES });
    const createSchema = await loadSchema(project);
    const catalogs = await import(project.path("modules/a/generated/errors.ts"));
    const whole = project.read("schema.graphql");
    const requests = [
      ...random.shuffled(marksIn(whole)).slice(0, 8).flatMap(nearMisses),
      { source: "{ hit { open } node { x } }" },
      ...limited.members.map((__typename) => ({
        source: "{ hit { __typename } node { __typename } }",
        contextValue: { result: { __typename } },
      })),
      { source: "{ state }", contextValue: { result: limited.values } },
      ...limited.errors.map(([name, key]) => ({ source: "{ fail }", contextValue: { result: catalogs[name][key]() } })),
    ];

    const paths = [...pieces.join().matchAll(/POST, path: "(.+?)"/g)].map(([, path]) => path);
    const errors = limited.errors.map(([name, key]) => catalogs[name][key]());

    const withPage = random.pick(AUDIENCES);
    for (const audience of AUDIENCES) {
      const unknown = marksUnknownTo(audience);
      const sdl = project.read(`schema.${audience}.graphql`);
      expect(validateSchema(buildSchema(sdl))).toEqual([]);
      // Nothing is withheld that the audience should have.
      expect(marksIn(sdl).sort()).toEqual(marksIn(whole.replace(unknown, "")).sort());

      const schema = createSchema({ resolvers: { a: resolversFor(whole) }, audience, scopes: () => null });
      const answers = await Promise.all(requests.map((request) => graphql({ schema, ...request })));
      const served = await answersOverHttp(schema, paths, errors);
      const statusesFor = (status: number) => paths.map((path) => (path.match(unknown) ? 404 : status));
      expect(served.documents.map(({ status }) => status)).toEqual([200, 200]);
      expect(served.routes.map(({ status }) => status)).toEqual(statusesFor(401));
      expect(served.wrongMethods.map(({ status }) => status)).toEqual(statusesFor(405));
      const files = [`schema.${audience}.graphql`, `openapi.${audience}.json`];
      // Generating the page starts a process, so it is done for only one audience of each schema.
      if (audience === withPage) {
        expect(project.gqlx("docs", "--audience", audience).status).toBe(0);
        files.push(`reference.${audience}.html`);
      }
      for (const text of [
        ...files.map(project.read),
        JSON.stringify([introspectionFromSchema(schema), answers, served]),
      ])
        expect(text.match(unknown)).toBeNull();
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 8 });
});
