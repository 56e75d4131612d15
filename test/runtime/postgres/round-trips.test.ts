// What gqlx sends to a real server, and what stays on the connection afterwards.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { createTransactions, query, resolverFor, sql } from "gqlx/postgres";
import { buildSchema, parse } from "graphql";
import pg from "pg";
import { describe, expect, onTestFinished, test } from "vitest";
import { createDatabase, runSql } from "../../support/database-project.js";
import { outcomeOf } from "../../support/served.js";
import { postgresUrl } from "../../support/services.js";

const TYPE = "create type mood as enum ('calm');";
const TABLE = "create table notes (id int primary key, mood mood); insert into notes values (1, 'calm'), (2, null);";
const notes = {
  name: "notes",
  key: ["id"],
  columns: { id: { type: "int4" }, mood: { type: "mood", labels: { CALM: "calm" } } },
};

const schema = buildSchema(`
  type Note { id: Int, mood: String, setting: String }
  type Notes { nodes: [Note!]! }
  type Query { note(id: ID, mood: String): Note, notes(first: Int): Notes, slow(id: Int): Note }
`);
const fields = schema.getType("Query").getFields();
fields.note.resolve = resolverFor.row(notes);
fields.notes.resolve = resolverFor.page(notes);
fields.slow.resolve = resolverFor.row({ ...notes, name: "slow_notes" });
schema.getType("Note").getFields().setting.resolve = async (_, __, context) =>
  (await query(context, sql`select current_setting('app.name') as value`))[0].value;

/** A pool of one connection, through a relay that counts how often the client speaks after the server has. */
async function serve({ options = {}, settings = {}, poolOptions = {} } = {}) {
  const url = new URL(
    await createDatabase(`${TYPE} ${TABLE} create view slow_notes as select notes.* from notes, pg_sleep(20)`),
  );
  let [roundTrips, wasServerLast] = [0, true];
  const relay = createServer((client) => {
    const server = connect(Number(url.port), url.hostname);
    client.on("data", () => {
      roundTrips += Number(wasServerLast);
      wasServerLast = false;
    });
    server.on("data", () => {
      wasServerLast = true;
    });
    for (const socket of [client, server]) socket.on("error", () => {});
    client.pipe(server).pipe(client);
  }).listen(0, "127.0.0.1");
  await once(relay, "listening");
  const connectionString = Object.assign(new URL(url), { hostname: "127.0.0.1", port: relay.address().port }).href;
  const pool = new pg.Pool({ connectionString, max: 1, ...poolOptions });
  onTestFinished(() => pool.end().then(() => void relay.close()));
  await pool.query("select");
  const { execute } = createTransactions(pool, () => ({ settings: { "app.name": "x" }, ...options }), settings);
  return {
    url: url.href,
    pool,
    prepared: async () => (await pool.query("select from pg_prepared_statements")).rowCount,
    async ask(source: string) {
      roundTrips = 0;
      const result = await execute({ schema, document: parse(source) });
      return { outcome: outcomeOf(result), roundTrips, errors: result.errors };
    },
  };
}

describe.skipIf(!postgresUrl)("on a server", () => {
  test("a query takes one round trip with its opening and its commit, and leaves no transaction or setting", async () => {
    const { ask, pool } = await serve();
    expect(
      await ask("{ a: note(id: 1) { mood } b: note(id: 2) { id } notes(first: 1) { nodes { id } } }"),
    ).toMatchObject({
      outcome: { a: { mood: "CALM" }, b: { id: 2 }, notes: { nodes: [{ id: 1 }] } },
      roundTrips: 1,
    });
    const state = "select current_setting('app.name') as name, now() = statement_timestamp() as is_new";
    expect((await pool.query(state)).rows).toEqual([{ name: "", is_new: true }]);
  });

  test("a transaction's mode applies in that one round trip too", async () => {
    const { ask, url } = await serve({ options: { readOnly: true } });
    await runSql(
      url,
      "drop view slow_notes; create view slow_notes as select id, mood from notes where current_setting('transaction_read_only') = 'on'",
    );
    expect(await ask("{ slow(id: 1) { id } }")).toMatchObject({ outcome: { slow: { id: 1 } }, roundTrips: 1 });
  });

  test("the transaction stays open for a hand-written resolver", async () => {
    const { ask } = await serve();
    expect(await ask("{ note(id: 1) { setting } }")).toMatchObject({
      outcome: { note: { setting: "x" } },
      roundTrips: 3,
    });
  });

  test("a statement that fails does not take the others of its round trip with it", async () => {
    const { ask, pool } = await serve();
    const source = '{ a: note(id: 1) { id } b: note(id: "x") { id } c: notes { nodes { id } } d: note(id: 2) { id } }';
    for (let round = 0; round < 2; round++) expect((await ask(source)).outcome).toEqual(["b INVALID_INPUT"]);
    expect(pool.idleCount).toBe(1);
  });

  test("no statement runs if the transaction does not open", async () => {
    const { ask } = await serve({ options: { role: "no such role" } });
    expect((await ask("{ note(id: 1) { id } }")).outcome).toEqual(["note INTERNAL"]);
  });

  test("the timeout applies to a statement in the same round trip", async () => {
    const { ask } = await serve({ options: { timeoutMs: 100 } });
    const { errors } = await ask("{ slow(id: 1) { id } }");
    expect(errors[0].extensions).toMatchObject({ code: "DATABASE", reason: "TIMEOUT" });
  });

  test("statements are prepared once, and a connection keeps at most 100", async () => {
    const { ask, prepared } = await serve();
    for (const id of [1, 2, 3]) await ask(`{ alias${id}: note(id: ${id}) { id } }`);
    // The other one applies the settings.
    expect(await prepared()).toBe(2);
    for (const selection of ["id", "mood"]) {
      const pages = Array.from(
        { length: 90 },
        (_, size) => `a${size}: notes(first: ${size}) { nodes { ${selection} } }`,
      );
      expect((await ask(`{ ${pages} }`)).errors).toBeUndefined();
    }
    expect(await prepared()).toBe(100);
  });

  test("`prepare: false` prepares nothing", async () => {
    const { ask, prepared } = await serve({ settings: { prepare: false } });
    expect([(await ask("{ note(id: 1) { id } }")).roundTrips, await prepared()]).toEqual([1, 0]);
  });

  test("a server that has lost its statements still answers, and gets no more", async () => {
    const { ask, pool, prepared } = await serve();
    await ask("{ note(id: 1) { id } }");
    await pool.query("discard all");
    for (const id of [1, 2]) expect((await ask(`{ note(id: ${id}) { id } }`)).outcome).toEqual({ note: { id } });
    expect(await prepared()).toBe(0);
  });

  test("a prepared statement survives a migration that creates its type again", async () => {
    const { ask, url } = await serve();
    const source = '{ note(mood: "CALM") { id } }';
    await ask(source);
    await runSql(url, `drop table notes cascade; drop type mood; ${TYPE} ${TABLE}`);
    expect((await ask(source)).outcome).toEqual({ note: { id: 1 } });
  });

  test("a prepared statement survives a migration that replaces its type and keeps the old one", async () => {
    const { ask, url } = await serve();
    const source = '{ note(mood: "CALM") { id } }';
    await ask(source);
    await runSql(
      url,
      `drop view slow_notes; alter type mood rename to old_mood; ${TYPE}
      alter table notes alter mood type mood using mood::text::mood`,
    );
    expect((await ask(source)).outcome).toEqual({ note: { id: 1 } });
  });

  test.each([{ pipeline: true }, { query_timeout: 10_000 }])("a pool with %j works", async (poolOptions) => {
    const { ask } = await serve({ poolOptions });
    expect((await ask("{ note(id: 1) { id setting } }")).outcome).toEqual({ note: { id: 1, setting: "x" } });
  });
});
