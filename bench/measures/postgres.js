// Each tool runs in its own process and answers over HTTP from one database. They must give the same data.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import pg from "pg";
import { install, installNodeBinaries } from "../../scripts/install.js";
import { slowLinkTo } from "../support/postgres/slow-link.js";
import { GQLX_NAMES, POSTGRAPHILE_NAMES, SHAPES, TABLES } from "../support/postgres/workload.js";
import { linkTo } from "../support/serving.js";
import { atLeast, withoutTarget } from "../support/table.js";
import { withPostgres } from "../support/throwaway-postgres.js";
import { takeTurns, timeNode } from "../support/timing.js";
import { gqlx } from "../support/tools.js";
import { inProject } from "../support/workload.js";

const WARM_UP_RUNS = 200;
const DELAY_MILLISECONDS = 5;

const pathOf = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const node24 = pathOf("postgraphile-5/node_modules/node-24/bin/node");
const POSTGRAPHILE_4 = { peer: "postgraphile", node: process.execPath, hasTarget: true };
const RACES = [
  { ...POSTGRAPHILE_4, suffix: "in Yoga, beside PostGraphile 4", server: "yoga" },
  { ...POSTGRAPHILE_4, suffix: "in Yoga, over a slow link", server: "yoga", isSlow: true },
  { ...POSTGRAPHILE_4, suffix: "in a plain handler, beside PostGraphile 4", server: "plain" },
  { ...POSTGRAPHILE_4, suffix: "in a plain handler, over a slow link", server: "plain", isSlow: true },
  { suffix: "in Yoga, beside PostGraphile 5 on Node 24", server: "yoga", peer: "postgraphile-5", node: node24 },
];

// Yoga alone takes about as long as PostGraphile's own handler with a small query. The plain handler shows gqlx's share.
const HANDLERS = `
  import { createTransactions } from "gqlx/postgres";
  import { parse, validate } from "graphql";
  import { createYoga } from "graphql-yoga";
  import pg from "pg";
  import { createSchema } from "./generated/schema.js";
  import { resolvers as db } from "./modules/db/resolvers.js";
  const schema = createSchema({ resolvers: { db } });
  const transactionsFor = (connectionString) => createTransactions(new pg.Pool({ connectionString }));
  export const yoga = (url) => createYoga({ schema, plugins: [transactionsFor(url).yogaPlugin] });
  export function plain(url) {
    const [{ execute }, documents] = [transactionsFor(url), new Map()];
    async function answer({ query, variables }) {
      const document = documents.get(query) ?? parse(query);
      const errors = documents.has(query) ? [] : validate(schema, document);
      if (errors.length > 0) return { errors };
      documents.set(query, document);
      return execute({ schema, document, variableValues: variables });
    }
    return (request, response) => {
      let body = "";
      request.setEncoding("utf8").on("data", (text) => (body += text)).on("end", async () => {
        const result = await answer(JSON.parse(body));
        response.setHeader("content-type", "application/json").end(JSON.stringify(result));
      });
    };
  }`;

async function buildHandler(root, url) {
  for (const args of [["postgres", "db", "--url", url], ["build"]]) timeNode([gqlx.command[0], ...args], root);
  const outfile = join(root, "handler.js");
  await build({ entryPoints: [join(root, "main.ts")], outfile, bundle: true, packages: "external", format: "esm" });
  return outfile;
}

async function startServer(node, args) {
  const env = { ...process.env, NODE_ENV: "production", GRAPHILE_ENV: "production" };
  const child = spawn(node, [pathOf("support/postgres/serve.js"), ...args], {
    env,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const [line] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  assert(Buffer.isBuffer(line), `${args[0]} did not start.`);
  const headers = { "content-type": "application/json" };
  const agent = new Agent({ keepAlive: true });
  const options = { host: "127.0.0.1", port: Number(line), path: "/graphql", method: "POST", headers, agent };
  return {
    ask: async (query) => json((await once(request(options).end(JSON.stringify({ query })), "response"))[0]),
    stop: () => once(child.stdin.end() && child, "exit"),
  };
}

async function raceOn({ query, leaf }, ours, theirs, runs) {
  const expected = await theirs.ask(query(POSTGRAPHILE_NAMES));
  assert.deepEqual(expected.errors, undefined);
  assert(leaf(expected.data));
  const timed = (server, names) => async () => {
    const start = performance.now();
    const answer = await server.ask(query(names));
    const milliseconds = performance.now() - start;
    assert.deepEqual(answer, expected);
    return { milliseconds };
  };
  const contestants = { ours: timed(ours, GQLX_NAMES), theirs: timed(theirs, POSTGRAPHILE_NAMES) };
  await takeTurns(WARM_UP_RUNS, contestants);
  return takeTurns(runs, contestants);
}

async function race({ suffix, server, peer, node, hasTarget, isSlow }, directUrl, handler, runs) {
  const url = isSlow ? await slowLinkTo(directUrl, DELAY_MILLISECONDS) : directUrl;
  const servers = await Promise.all([
    startServer(node, ["gqlx", url, handler, server]),
    startServer(node, [peer, url]),
  ]);
  const rows = [];
  for (const shape of SHAPES) {
    const { ours, theirs } = await raceOn(shape, ...servers, runs);
    const ratio = theirs.milliseconds / ours.milliseconds;
    rows.push({
      label: `${shape.label}, ${suffix}`,
      gqlx: `${ours.milliseconds.toFixed(2)} ms`,
      peer: `${theirs.milliseconds.toFixed(2)} ms`,
      ...(hasTarget ? atLeast(1, ratio, "as fast") : withoutTarget(ratio, "as fast")),
    });
  }
  await Promise.all(servers.map(({ stop }) => stop()));
  return rows;
}

export function measure(runs) {
  for (const folder of ["postgraphile", "postgraphile-5"]) install(pathOf(folder));
  installNodeBinaries(pathOf("postgraphile-5"));
  const files = { ...gqlx.files, "main.ts": HANDLERS };
  const links = { ...gqlx.links, ...linkTo("pg"), ...linkTo("graphql-yoga") };
  return withPostgres((url) =>
    inProject({ files, links }, async (root) => {
      const client = new pg.Client(url);
      await client.connect();
      await client.query(TABLES);
      // Otherwise autovacuum would start in the middle of the run, and change the plans.
      await client.query("vacuum").finally(() => client.end());
      const handler = await buildHandler(root, url);
      const rows = [];
      for (const settings of RACES) rows.push(...(await race(settings, url, handler, runs)));
      return rows;
    }),
  );
}
