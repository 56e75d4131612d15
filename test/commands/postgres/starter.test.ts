import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createDatabase, messagesOf, runSql } from "../../support/database-project.js";
import { post } from "../../support/example.js";
import { checkout, createProject } from "../../support/project.js";
import { postgresUrl } from "../../support/services.js";
import { eventually } from "../../support/watcher.js";

vi.setConfig({ testTimeout: 180_000 });

const NOTES = "create table notes (id int primary key, body text); insert into notes values (1, 'Tides');";
const QUERY = '{ allNotes(filter: { body: { startsWithInsensitive: "ti" } }) { nodes { body } } }';
const ANSWER = { data: { allNotes: { nodes: [{ body: "Tides" }] } } };

/** A folder that has gqlx, but no driver. */
function emptyFolder(files = {}) {
  const project = createProject();
  for (const file of ["package.json", "tsconfig.json", "gqlx.config.json"]) project.remove(file);
  project.write(files);
  return {
    ...project,
    start: (...args: string[]) =>
      project.run("gqlx", ["postgres", ...args], { env: { NODE_PATH: "", DATABASE_URL: "" } }),
    install(...names: string[]) {
      for (const name of names) project.link(`node_modules/${name}`, join(checkout, "node_modules", name));
    },

    async serve(DATABASE_URL: string) {
      expect(project.tsc().output).toBe("");
      const env = { ...process.env, DATABASE_URL, PORT: "0" };
      const child = spawn(process.execPath, ["dist/server.js"], { cwd: project.root, env });
      const closed = once(child, "close");
      onTestFinished(async () => {
        child.kill();
        await closed;
      });
      const server = {
        output: "",
        ask: async (query: string) => (await post(/http\S+/.exec(server.output)?.[0] ?? "", query)).json(),
      };
      for (const stream of [child.stdout, child.stderr])
        stream.on("data", (text) => {
          server.output += text;
        });
      await vi.waitFor(() => expect(server.output).toContain("Ready at http://localhost:"), 90_000);
      return server;
    },
  };
}

test("the documented server is the one that a new project gets", () => {
  const page = readFileSync(join(checkout, "docs/postgres/server.md"), "utf8");
  for (const name of ["server.ts", "database.ts"])
    expect(page).toContain(readFileSync(join(checkout, "templates/postgres/src", name), "utf8"));
});

test("a folder with SDL, a check, and a database that cannot be read get no project", () => {
  const withSdl = emptyFolder({ "api/schema.graphql": "type Query { a: Int }" });
  const folder = emptyFolder();
  const noConfig = "There is no gqlx.config.json in this folder or above it.";
  expect(messagesOf(withSdl.start("db", "--url", "pglite:sql"))).toEqual([noConfig]);
  expect(messagesOf(folder.start("db", "--url", "pglite:sql", "--check"))).toEqual([noConfig]);
  expect(messagesOf(folder.start("db"))).toEqual(["No database URL was given."]);
  expect(messagesOf(folder.start("../db", "--url", "pglite:sql"))[0]).toContain("cannot have the module");
  expect(readdirSync(folder.root)).toEqual(["node_modules"]);
});

test("without PGlite, the project's own script generates the module after the install", async () => {
  const project = emptyFolder({
    "sql/1.sql": `create extension citext; create schema app; set search_path = app, public; ${NOTES}`,
    "my tags.json": { "notes.id": "@auth" },
    "package.json": { name: "app", type: "commonjs" },
  });
  const { status, stdout } = project.start("my-db", "--url", "pglite:sql", "--schema", "app", "--tags", "my tags.json");
  expect([status, project.exists("src/modules")]).toEqual([0, false]);
  expect(stdout).toContain("DATABASE_URL=<the same URL> npm run dev");
  const manifest = JSON.parse(project.read("package.json"));
  expect(manifest.dependencies).toHaveProperty("@electric-sql/pglite");
  expect(manifest.scripts.dev).toContain('"gqlx postgres my-db --schema app --tags \\"my tags.json\\" --watch"');

  project.install("@electric-sql", "graphql-yoga");
  expect(project.run("sh", ["-c", manifest.scripts.predev], { env: { DATABASE_URL: "pglite:sql" } }).status).toBe(0);
  expect(await (await project.serve("pglite:sql")).ask(QUERY)).toEqual(ANSWER);
});

describe.skipIf(!postgresUrl)("on a server", () => {
  test("one command writes a server that survives a lost connection, and logs what it masks", async () => {
    const url = await createDatabase(NOTES);
    const project = emptyFolder();
    const { status, output } = project.start("db", "--url", url);
    expect([status, /Wrote src\/modules\/db \(1 table\)\.\nBuilt 1 module/.test(output)], output).toEqual([0, true]);
    const name = new URL(url).pathname.slice(1);
    expect(output).not.toContain(name);
    expect(project.run("grep", ["-r", "--exclude-dir=node_modules", name, "."]).stdout).toBe("");

    project.install("pg", "graphql-yoga");
    const server = await project.serve(url);
    expect(await server.ask(QUERY)).toEqual(ANSWER);
    await runSql(
      url,
      "select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()",
    );
    await eventually(() => expect(server.output).toContain("An idle database connection was lost"));
    expect(await server.ask(QUERY)).toEqual(ANSWER);

    await runSql(url, "alter table notes drop body");
    expect(JSON.stringify(await server.ask(QUERY))).not.toContain("does not exist");
    await eventually(() => expect(server.output).toContain("does not exist"));
  });
});
