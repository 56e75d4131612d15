// Both tools answer one query over HTTP from one database, and must give the same data.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import pg from "pg";
import { takeTurns } from "./timing.js";
import { gqlx } from "./tools.js";
import { inProject } from "./workload.js";

const { postgraphile } = createRequire(new URL("../postgraphile/", import.meta.url))("postgraphile");

const WARM_UP_RUNS = 10;
const [url, runs] = process.argv.slice(2);

const TABLES = `
  create table users (id int primary key, name text not null);
  create table posts (id int primary key, user_id int not null references users, title text not null);
  create table replies (id int primary key, post_id int not null references posts, user_id int not null references users, body text not null);
  insert into users select n, 'user ' || n from generate_series(1, 1000) n;
  insert into posts select n, n % 1000 + 1, 'post ' || n from generate_series(1, 10000) n;
  insert into replies select n, n % 10000 + 1, n % 997 + 1, 'reply ' || n from generate_series(1, 100000) n;
  create index on posts (user_id, id);
  create index on replies (post_id, id);
  analyze;`;

const queryWith = (posts, replies, user) => `{
  allUsers(first: 20) { nodes { name posts: ${posts}(first: 5) { nodes { title
    replies: ${replies}(first: 5) { nodes { body user: ${user} { name } } } } } } } }`;

const HANDLER = `
  import { createTransactions } from "gqlx/postgres";
  import { createYoga } from "graphql-yoga";
  import { createSchema } from "./generated/schema.js";
  import { resolvers as db } from "./modules/db/resolvers.js";
  export const handlerFor = (pool) =>
    createYoga({ schema: createSchema({ resolvers: { db } }), plugins: [createTransactions(pool).yogaPlugin] });`;

async function gqlxHandler(root, pool) {
  for (const args of [["postgres", "db", "--url", url], ["build"]]) {
    execFileSync(process.execPath, [gqlx.command[0], ...args], { cwd: root });
  }
  const outfile = join(root, "handler.js");
  buildSync({ entryPoints: [join(root, "main.ts")], outfile, bundle: true, packages: "external", format: "esm" });
  return (await import(pathToFileURL(outfile))).handlerFor(pool);
}

async function clientFor(handler, query) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify({ query }) };
  return async () => (await fetch(`http://127.0.0.1:${server.address().port}/graphql`, request)).json();
}

const installed = (name) => [
  `node_modules/${name}`,
  fileURLToPath(new URL(`../../node_modules/${name}`, import.meta.url)),
];
const links = { ...gqlx.links, ...Object.fromEntries(["pg", "graphql-yoga"].map(installed)) };

await inProject({ files: { ...gqlx.files, "main.ts": HANDLER }, links }, async (root) => {
  const pool = new pg.Pool({ connectionString: url });
  await pool.query(TABLES);
  const ours = await clientFor(await gqlxHandler(root, pool), queryWith("posts", "replies", "user"));
  const theirs = await clientFor(
    postgraphile(url, "public", { disableQueryLog: true }),
    queryWith("postsByUserId", "repliesByPostId", "userByUserId"),
  );
  const expected = await theirs();
  assert.deepEqual(expected.errors, undefined);
  assert.equal(expected.data.allUsers.nodes[19].posts.nodes[4].replies.nodes.length, 5);
  const timed = (ask) => async () => {
    const start = performance.now();
    const answer = await ask();
    const milliseconds = performance.now() - start;
    assert.deepEqual(answer, expected);
    return { milliseconds };
  };
  const contestants = { gqlx: timed(ours), peer: timed(theirs) };
  await takeTurns(WARM_UP_RUNS, contestants);
  console.log(JSON.stringify(await takeTurns(Number(runs), contestants)));
});
process.exit(0);
