import { compareServing, linkTo } from "../support/serving.js";

const sdl = `extend schema @link(url: "https://specs.apollo.dev/federation/v2.5", import: ["@key"])
  type User @key(fields: "id") { id: ID!, name: String! }`;

const files = {
  "package.json": '{ "type": "module" }',
  "gqlx.config.json": '{ "modules": ["modules/*"], "federation": true }',
  "modules/users/schema.graphql": sdl,
  "main.ts": `import { createRequire } from "node:module";
    import DataLoader from "dataloader";
    import { batch } from "gqlx/runtime";
    import * as ownGraphql from "graphql";
    import { createSchema } from "./generated/schema.js";

    // Apollo's schema has to run on the copy of graphql that is installed beside it.
    const requirePeer = createRequire(${JSON.stringify(import.meta.url)});
    const isOurs = process.argv[2] === "ours";
    const { execute, parse } = isOurs ? ownGraphql : requirePeer("graphql");
    let calls = 0;
    const load = async (references) => (calls++, references.map(({ id }) => ({ id, name: "user " + id })));
    const withLoader = (reference, context) => (context.loader ??= new DataLoader(load, { cache: false })).load(reference);
    const schema = isOurs
      ? createSchema({ resolvers: { users: { User: { __resolveReference: batch(load) } } } })
      : requirePeer("@apollo/subgraph").buildSubgraphSchema([{ typeDefs: parse(${JSON.stringify(sdl)}), resolvers: { User: { __resolveReference: withLoader } } }]);
    const document = parse("query ($keys: [_Any!]!) { _entities(representations: $keys) { ... on User { id name } } }");
    const keys = Array.from({ length: 1000 }, (_, id) => ({ __typename: "User", id: String(id) }));
    const times = [];
    while (times.length < 600) {
      const start = performance.now();
      const { data, errors } = await execute({ schema, document, variableValues: { keys }, contextValue: {} });
      times.push(performance.now() - start);
      if (errors || data._entities[999].name !== "user 999" || calls !== times.length) throw new Error("The answer is wrong.");
    }
    console.log(times.slice(200).sort((a, b) => a - b)[200]);`,
};

export function measure(runs) {
  const label = "_entities with 1,000 references, beside @apollo/subgraph with a DataLoader";
  return compareServing(runs, { label, files, links: linkTo("dataloader"), limit: 1 });
}
