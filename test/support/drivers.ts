import { randomUUID } from "node:crypto";
import { PGlite } from "@electric-sql/pglite";
import { citext } from "@electric-sql/pglite/contrib/citext";
import pg from "pg";
import { afterAll, beforeAll, describe } from "vitest";
import { postgresUrl } from "./services.js";

async function openPGlite() {
  const database = await PGlite.create({ extensions: { citext } });
  return {
    pool: () => database,
    exec: async (text: string) => (await database.exec(text)).at(-1)?.rows,
    close: () => database.close(),
  };
}

async function openServer() {
  const name = `gqlx_${randomUUID().replaceAll("-", "")}`;
  const server = new pg.Pool({ connectionString: postgresUrl, max: 1 });
  await server.query(`create database ${name}`);
  const connectionString = Object.assign(new URL(postgresUrl), { pathname: name }).href;
  const pools = new Map();
  const pool = (max = 4) => pools.get(max) ?? pools.set(max, new pg.Pool({ connectionString, max })).get(max);
  return {
    pool,
    exec: async (text: string) => [await pool(1).query(text)].flat().at(-1).rows,
    async close() {
      for (const each of pools.values()) await each.end();
      await server.query(`drop database ${name}`);
      await server.end();
    },
  };
}

/**
 * Declares the same tests for PGlite and for a server, each on a new database that `setup` fills.
 * `pool(size)` is what `createTransactions` takes, and `exec` runs SQL as the owner, on the pool of size 1.
 */
export function onEachDriver(setup: string, declare: (database) => void) {
  for (const [driver, open] of Object.entries({ PGlite: openPGlite, pg: openServer })) {
    describe.skipIf(driver === "pg" && !postgresUrl)(driver, () => {
      const database = { isServer: driver === "pg" };
      beforeAll(async () => {
        await Object.assign(database, await open()).exec(setup);
      }, 100_000);
      afterAll(() => database.close?.());
      declare(database);
    });
  }
}

/** Wraps a pool or PGlite so that it adds the text of each statement to `statements`. */
export function recorded(database, statements: string[]) {
  const record =
    (client) =>
    (text, ...rest) => {
      statements.push(text);
      return client.query(text, ...rest);
    };
  if (database instanceof PGlite)
    return { transaction: (work) => database.transaction((client) => work({ query: record(client) })) };
  return {
    totalCount: 0,
    async connect() {
      const client = await database.connect();
      const [on, off] = [client.on.bind(client), client.off.bind(client)];
      return { query: record(client), on, off, release: client.release };
    },
  };
}
