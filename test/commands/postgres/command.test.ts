import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createDatabase, createDatabaseProject, messagesOf, runSql } from "../../support/database-project.js";
import { createProject } from "../../support/project.js";
import { postgresUrl } from "../../support/services.js";
import { eventually, startWatcher } from "../../support/watcher.js";

vi.setConfig({ testTimeout: 120_000 });

const NOTES = "create table notes (id int primary key, body text);";
const PASSWORD = "s3cret-word";

/** Starts a server for this test on the loopback address. */
async function listen(onSocket: (socket: Socket) => void) {
  const server = createServer((socket) => onSocket(socket.on("error", () => {}))).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { server, url: `postgres://app:${PASSWORD}@127.0.0.1:${(server.address() as AddressInfo).port}/app` };
}

describe("without a database", () => {
  test.each([
    [["db"], "No database URL was given."],
    [["db", "--url", `mysql://app:${PASSWORD}@127.0.0.1/app`], "The database's URL is malformed"],
    [["db", "--url", `postgres://app:12/${PASSWORD}@127.0.0.1/app`], "The database's URL is malformed"],
    [["db", "--url", `postgres://app:${PASSWORD}@127.0.0.1:port/app`], "The database's URL is malformed"],
    [[`postgres://app:${PASSWORD}@127.0.0.1/app`], "A URL was given where a name is expected."],
    [["db", `--uri=postgres://app:${PASSWORD}@127.0.0.1/app`], "unknown option '--uri=…"],
    [["db", "--url", "pglite:missing"], "There is no SQL file and no database at the URL's path."],
    [["db", "--prefix", "a b"], "The value of --prefix is not a valid start for a type name."],
    [["src/db"], `No entry of "modules" in the config matches "src/db", so a build would not read it.`],
    [["db", "--check", "--watch"], "option '--check' cannot be used with option '-w, --watch'"],
  ])("%j is refused", (args, message) => {
    const project = createDatabaseProject();
    const { status, output } = project.run("gqlx", ["postgres", ...args], { env: { DATABASE_URL: "" } });
    expect(output).toContain(message);
    expect(output).not.toContain(PASSWORD);
    expect([1, 2]).toContain(status);
    expect(project.exists("modules")).toBe(false);
  });

  test("a module name that matches two folders is refused", () => {
    const project = createProject({}, { modules: ["modules/*", "packages/*/graphql"] });
    expect(messagesOf(project.gqlx("postgres", "db"))).toEqual([
      'The module "db" could be ./modules/db or ./packages/db/graphql.',
    ]);
  });

  test("a missing driver is reported", () => {
    const { status, output } = createProject().run("gqlx", ["postgres", "db", "--watch", "--url", "pglite:sql"], {
      env: { NODE_PATH: "" },
    });
    expect(status).toBe(1);
    expect(output).toContain("npm install @electric-sql/pglite");
  });

  test("a closed port is reported", async () => {
    const { server, url } = await listen(() => {});
    await once(server.close(), "close");
    const result = createDatabaseProject().gqlx("postgres", "db", "--url", url);
    expect(messagesOf(result)).toEqual(["The database cannot be read: nothing listens at its address."]);
    expect(result.status).toBe(1);
  });

  test("a wrong password is reported, and is not shown even if the server repeats it", async () => {
    const fields = Buffer.from(`SFATAL\0C28P01\0Mwrong password ${PASSWORD}\0\0`);
    const head = Buffer.from([69, 0, 0, 0, fields.length + 4]);
    const { url } = await listen((socket) => socket.once("data", () => socket.end(Buffer.concat([head, fields]))));
    const watcher = startWatcher(createDatabaseProject(), ["db"], { command: "postgres", env: { DATABASE_URL: url } });
    await watcher.prints("The database cannot be read: the server refused the user or the password.");
    expect(await watcher.stop()).toBe(0);
    expect(watcher.output).not.toContain(PASSWORD);
  });
});

describe("on PGlite", () => {
  test("all errors in the structure are reported in one run, and nothing is written", () => {
    const project = createDatabaseProject({
      "tables.sql": `
        create schema bare;
        create table users (id int, note text);
        create table people (id int);
        create table readers (id int);
        comment on table people is '@name Member';
        comment on table readers is '@name Member';
        comment on column users.note is '@omit craete';
        comment on table users is E'@name my user\\n@key nope';`,
    });
    const schemas = ["public", "bare", "absent"].flatMap((name) => ["--schema", name]);
    const result = project.gqlx("postgres", "db", "--url", "pglite:tables.sql", ...schemas);
    expect(messagesOf(result)).toEqual([
      'The schema "bare" has no table or view.',
      'The database has no schema "absent".',
      'The comment on the table public.users has "my user" after @name, which is not a valid GraphQL name.',
      'The comment on the column public.users.note has "craete" after @omit.',
      'The comment on the table public.users has "nope" after @key, which is not one of its columns.',
      'Both the table public.people and the table public.readers need the name "Member".',
    ]);
    expect(result.status).toBe(1);
    expect(project.exists("modules")).toBe(false);
  });

  test("--watch lists what is left out when that list changes", async () => {
    const project = createDatabaseProject({ "sql/1.sql": `${NOTES} create function one() returns int return 1;` });
    expect(project.gqlx("postgres", "db", "--url", "pglite:sql").stdout).toContain("Left out:");
    const watcher = startWatcher(project, ["db", "--url", "pglite:sql"], { command: "postgres" });
    await watcher.prints("Watching");
    expect(watcher.output).not.toContain("Left out:");
    await watcher.after(
      () => project.write({ "sql/2.sql": "create function two() returns int return 2" }),
      "Left out:",
    );
  });

  test("--watch follows SQL files in their numeric order, and recovers from an SQL error", async () => {
    const project = createDatabaseProject({ "sql/2.sql": NOTES, "sql/2.down.sql": "drop table notes" });
    const watcher = startWatcher(project, ["db", "--url", "pglite:sql"], { command: "postgres" });
    await watcher.prints("Wrote modules/db (1 table).");
    await watcher.after(
      () => project.write({ "sql/10.sql": "\nalter tabel notes" }),
      'sql/10.sql:2 fails on PGlite: syntax error at or near "tabel".',
    );
    await watcher.after(() => project.write({ "sql/10.sql": "alter table notes add pinned bool" }), "Wrote");
    expect(project.read("@db")).toContain("pinned: Boolean");
    expect(await watcher.stop()).toBe(0);
  });

  test("the SQL may create the extensions that PGlite ships", () => {
    const project = createDatabaseProject({
      "tables.sql": `create extension if not exists "uuid-ossp"; CREATE EXTENSION earthdistance CASCADE;
        create table guests (id uuid primary key default uuid_generate_v4(), home earth);`,
    });
    expect(project.gqlx("postgres", "db", "--url", "pglite:tables.sql").status).toBe(0);
    expect(project.read("@db")).toContain("home: String");
  });

  test("a data folder is read while an application has it open", async () => {
    const project = createDatabaseProject({}, { modules: ["packages/*/graphql"], ownDirectives: ["core"] });
    const database = new PGlite(project.path("data"));
    await database.exec(NOTES);
    const { output } = project.gqlx("postgres", "db", "--url", "pglite:data");
    await database.close();
    expect(output).toBe("Wrote packages/db/graphql (1 table).\n");
    expect(project.read("packages/db/graphql/schema.graphql")).toContain("type Note @gqlx_core @filterable");
    expect(await project.schema()).toContain("note(id: Int!): Note");
  });
});

describe.skipIf(!postgresUrl)("on a server", () => {
  test("--check fails on drift, and only what changed is written", async () => {
    const url = await createDatabase(NOTES);
    const project = createDatabaseProject();
    const run = (...args: string[]) => project.run("gqlx", ["postgres", ...args], { env: { DATABASE_URL: url } });
    const timeOf = (name: string) => statSync(join(project.root, "modules/db", name)).mtimeMs;
    expect(messagesOf(run("db", "--check"))).toEqual(["2 generated files are not current."]);
    expect(run("db")).toMatchObject({ status: 0, output: "Wrote modules/db (1 table).\n" });
    project.write({ "@db": project.read("@db").replaceAll("\n", "\r\n") });
    expect(run("modules/db", "--check")).toMatchObject({ status: 0, output: "modules/db (1 table) is up to date.\n" });

    const before = timeOf("resolvers.ts");
    await runSql(url, "comment on table notes is 'Jotted down.'");
    const drift = run("db", "--check");
    expect([drift.status, ...messagesOf(drift)]).toEqual([1, "modules/db/schema.graphql does not match the database."]);
    expect(project.read("@db")).not.toContain("Jotted");
    run("db");
    expect(await project.schema()).toContain("Jotted down.");
    expect(timeOf("resolvers.ts")).toBe(before);
    expect(readdirSync(project.path("modules/db")).sort()).toEqual(["generated", "resolvers.ts", "schema.graphql"]);
  });

  test("--watch follows the tags file", async () => {
    const project = createDatabaseProject({ "tags.json": "{}" });
    const args = ["db", "--url", await createDatabase(NOTES), "--tags", "tags.json"];
    const watcher = startWatcher(project, args, { command: "postgres" });
    await watcher.prints("Watching the database.");
    await watcher.after(() => project.write({ "tags.json": { "notes.bod": "@omit" } }), 'Did you mean "notes.body"?');
    await watcher.after(() => project.write({ "tags.json": { "notes.body": "@omit" } }), "Wrote");
    expect(project.read("@db")).not.toContain("body");
    expect(await watcher.stop()).toBe(0);
  });

  test("a hand-written file is not overwritten, and nothing else is written", async () => {
    const project = createDatabaseProject({ "modules/db/resolvers.ts": "// mine" });
    expect(messagesOf(project.gqlx("postgres", "db", "--url", await createDatabase(NOTES)))).toEqual([
      "gqlx postgres did not write modules/db/resolvers.ts, and will not overwrite it.",
    ]);
    expect([project.read("modules/db/resolvers.ts"), project.exists("@db")]).toEqual(["// mine", false]);
  });

  test.each([
    [{ pathname: "absent" }, "the server has no database of that name"],
    [{ username: "absent" }, "the user does not exist, or may not log in"],
  ])("%j is reported", (change, cause) => {
    const url = Object.assign(new URL(postgresUrl as string), { password: PASSWORD }, change);
    const result = createDatabaseProject().gqlx("postgres", "db", "--url", url.href);
    expect(messagesOf(result)).toEqual([`The database cannot be read: ${cause}.`]);
    expect(result.output).not.toMatch(/absent|s3cret|127/);
  });

  test("--watch needs no privilege, and survives a lost connection", async () => {
    const url = await createDatabase(NOTES);
    const plain = new URL(url);
    plain.username = `${plain.pathname.slice(1)}_user`;
    await runSql(url, `create role ${plain.username} login`);
    onTestFinished(async () => void (await runSql(postgresUrl as string, `drop role ${plain.username}`)));
    const project = createDatabaseProject();
    const watcher = startWatcher(project, ["db", "--url", plain.href], { command: "postgres" });
    await watcher.prints("Watching the database.");
    await runSql(url, `select pg_terminate_backend(pid) from pg_stat_activity where usename = '${plain.username}'`);
    await watcher.prints("the connection was lost");
    await runSql(url, "alter table notes add pinned bool");
    await eventually(() => expect(project.read("@db")).toContain("pinned: Boolean"));
    expect(await watcher.stop()).toBe(0);
  });
});
