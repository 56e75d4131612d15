// From the two tarballs to a production install, as docs/serving/deploying.md describes it.
import { cpSync, readdirSync } from "node:fs";
import { basename } from "node:path";
import { expect, inject, test, vi } from "vitest";
import { createDatabase, runSql } from "../support/database-project.js";
import { bareProject, startScript, succeed } from "../support/packing.js";
import { postgresUrl } from "../support/services.js";
import { eventually } from "../support/watcher.js";
import { tool } from "./support/tools.js";

const MANAGERS = {
  npm: { command: ["npm"], add: "install", production: ["install", "--omit=dev"] },
  pnpm: { command: ["node", tool("pnpm/bin/pnpm.cjs")], add: "add", production: ["install", "--prod"] },
};

function emptyFolder() {
  const project = bareProject();
  for (const file of ["package.json", "tsconfig.json", "gqlx.config.json"]) project.remove(file);
  project.write({ "package.json": { name: "app" } });
  const [gqlx, runtime] = [inject("tarball"), inject("runtimeTarball")].map((tarball) => {
    cpSync(tarball, project.path(`vendor/${basename(tarball)}`));
    return `./vendor/${basename(tarball)}`;
  });
  return { project, gqlx, runtime };
}

async function ask(server: ReturnType<typeof startScript>, query: string) {
  return (await fetch(`${await server.url()}?query=${query}`)).json();
}

test.for([
  ["npm", ["--workspace"], "packages/posts/src"],
  ["pnpm", ["--workspace"], "packages/posts/src"],
  ["npm", [], "src/modules/posts"],
] as const)("%s, init %j: test, dev, build, and serve without a compiler", async ([name, flags, posts]) => {
  const { command, add, production } = MANAGERS[name];
  const { project, gqlx } = emptyFolder();
  const manager = (...args: string[]) => succeed(project, command[0], ...command.slice(1), ...args);
  manager(add, "--ignore-scripts", gqlx, "graphql@16");
  expect(succeed(project, "gqlx", "init", ...flags).stderr).toBe("");
  manager("install", "--ignore-scripts", ...(name === "pnpm" ? ["--no-frozen-lockfile"] : []));
  expect(manager("test").stdout).toMatch(/pass 1\b/);

  const development = startScript(project, command, "dev");
  await development.url();
  const [schema, resolvers] = [`${posts}/schema.graphql`, `${posts}/resolvers.ts`];
  project.write({
    [schema]: `${project.read(schema)}extend type User { postCount: Int! }`,
    [resolvers]: project.read(resolvers).replace("User: {", "User: { postCount: () => 7,"),
  });
  const answer = { data: { me: { postCount: 7 } } };
  await eventually(async () => expect(await ask(development, "{ me { postCount } }")).toEqual(answer));
  development.stop();

  manager("run", "build");
  manager("run", "check");
  project.remove("node_modules");
  manager(...production, "--ignore-scripts");
  const installed = readdirSync(project.path(name === "pnpm" ? "node_modules/.pnpm" : "node_modules"));
  expect(installed.filter((entry) => /^(gqlx|typescript|tsx|esbuild)(@|$)/.test(entry))).toEqual([]);
  expect(await ask(startScript(project, command, "start"), "{ me { postCount } user(id: 9) { name } }")).toMatchObject({
    ...answer,
    errors: [{ extensions: { code: "USER_NOT_FOUND" } }],
  });
});

test("gqlx-runtime installs nothing but graphql, in at most 7 MB", () => {
  const { project, runtime } = emptyFolder();
  succeed(project, "npm", "install", "--ignore-scripts", runtime, "graphql@16");
  expect(readdirSync(project.path("node_modules")).filter((name) => name[0] !== ".")).toEqual([
    "gqlx-runtime",
    "graphql",
  ]);
  expect(Number.parseInt(succeed(project, "du", "-sk", "node_modules").stdout, 10) * 1024).toBeLessThan(7e6);
});

test("postgres in an empty folder: under `npm run dev`, a migration reaches the running API", async () => {
  const { project, gqlx } = emptyFolder();
  const table = "create table notes (id int primary key); insert into notes values (1);";
  const migration = "alter table notes add pinned bool default true; create table tags (name text);";
  const DATABASE_URL = postgresUrl ? await createDatabase(table) : "pglite:sql";
  project.write({ "sql/1.sql": table });
  succeed(project, "npm", "install", "--ignore-scripts", gqlx, "graphql@16");
  expect(succeed(project, "gqlx", "postgres", "db", "--url", DATABASE_URL).stderr).toBe("");
  succeed(project, "npm", "install", "--ignore-scripts");

  const development = startScript(project, ["npm"], "dev", { DATABASE_URL });
  // On PGlite, the generator and the server each take seconds to start.
  const answers = (query: string, data: object) =>
    vi.waitFor(async () => expect(await ask(development, query)).toEqual({ data }), {
      timeout: 180_000,
      interval: 200,
    });
  await answers("{ note(id: 1) { id } }", { note: { id: 1 } });
  if (postgresUrl) await runSql(DATABASE_URL, migration);
  else project.write({ "sql/2.sql": migration });
  await answers("{ note(id: 1) { pinned } allTags { totalCount } }", {
    note: { pinned: true },
    allTags: { totalCount: 0 },
  });
  development.stop();
  succeed(project, "npm", "run", "check");
});
