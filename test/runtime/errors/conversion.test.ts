import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import { createServer } from "node:net";
import { PGlite } from "@electric-sql/pglite";
import { StandardError, toServiceError } from "gqlx/runtime";
import { GraphQLError } from "graphql";
import { Redis } from "ioredis";
import pg from "pg";
import { createClient } from "redis";
import { describe, expect, onTestFinished, test } from "vitest";
import { postgresUrl, redisUrl } from "../../support/services.js";

const ignore = () => {};

/** The code that the promise's error converts to. Also checks that it keeps the cause and shows none of it. */
async function codeOf(promise) {
  const raised = await promise.then(
    () => expect.unreachable("nothing was raised"),
    (error) => error,
  );
  const error = toServiceError(raised);
  expect(error.cause).toBe(raised);
  expect(JSON.stringify(error)).toBe(JSON.stringify(StandardError[error.code]()));
  return error.code;
}

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.closeAllConnections?.();
    server.close();
  });
  return server.address().port;
}

async function closedPort() {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), "close");
  return port;
}

const hangingUp = () => listen(createServer((socket) => socket.once("data", () => socket.end())));
const silent = () => listen(createServer((socket) => socket.on("error", ignore).resume()));

async function expectStatementsToConvert(query) {
  await query("create temp table shelf (id int primary key, size int not null check (size > 0))");
  await query("create temp table book (shelf int references shelf)");
  await query("insert into shelf values (1, 1)");
  for (const [statement, code] of [
    ["insert into shelf values (1, 1)", "CONFLICT"],
    ["insert into book values (9)", "CONFLICT"],
    ["insert into shelf values (2, null)", "INVALID_INPUT"],
    ["insert into shelf values (2, 0)", "INVALID_INPUT"],
    ["select 'x'::uuid", "INVALID_INPUT"],
    ["select * from nowhere", "INTERNAL"],
    ["select 1 / 0", "INTERNAL"],
    ["do $$ begin raise exception 'Connection terminated'; end $$", "INTERNAL"],
  ]) {
    expect(await codeOf(query(statement)), statement).toBe(code);
  }
}

test("a catalog error stays as it is, also in graphql's wrapper", () => {
  const error = StandardError.NOT_FOUND();
  expect(toServiceError(error)).toBe(error);
  expect(toServiceError(new GraphQLError(error.message, { originalError: error }))).toBe(error);
});

test("anything unknown is INTERNAL", async () => {
  const circular = new Error("secret");
  circular.cause = circular;
  const lookalike = Object.assign(new Error("secret"), { code: "57000" });
  for (const value of [circular, lookalike, "secret", null, undefined, 7n, Symbol("secret"), Object.create(null)]) {
    expect(await codeOf(Promise.reject(value))).toBe("INTERNAL");
  }
});

test("EPIPE is not an SQLSTATE", async () => {
  const error = Object.assign(new Error("write EPIPE"), { code: "EPIPE" });
  expect(await codeOf(Promise.reject(error))).toBe("EXTERNAL_SERVICE");
});

test("PGlite's errors convert by SQLSTATE, also inside an ORM's error", async () => {
  const database = new PGlite();
  onTestFinished(() => database.close());
  await expectStatementsToConvert((statement) => database.query(statement));
  const cause = await database.query("insert into shelf values (1, 1)").catch((error) => error);
  expect(await codeOf(Promise.reject(new Error("Failed query: insert into shelf", { cause })))).toBe("CONFLICT");
});

describe("the network", () => {
  test("fetch: refused, cut off, and too slow", async () => {
    const cutOff = createHttpServer((_, response) => response.write("half", () => response.destroy()));
    const read = (port, signal?) => fetch(`http://127.0.0.1:${port}`, { signal }).then((response) => response.text());
    expect(await codeOf(read(await closedPort()))).toBe("EXTERNAL_SERVICE");
    expect(await codeOf(read(await listen(cutOff)))).toBe("EXTERNAL_SERVICE");
    expect(await codeOf(read(await silent(), AbortSignal.timeout(20)))).toBe("EXTERNAL_SERVICE");
    expect(await codeOf(Promise.any([read(await closedPort())]))).toBe("EXTERNAL_SERVICE");
    expect(await codeOf(read(await silent(), AbortSignal.abort()))).toBe("INTERNAL");
  });

  test("pg: refused, cut off, and too slow", async () => {
    const query = (port, more = {}) =>
      new pg.Pool({ host: "127.0.0.1", port, user: "shop", ...more }).query("select 1");
    expect(await codeOf(query(await closedPort()))).toBe("DATABASE");
    expect(await codeOf(query(await hangingUp()))).toBe("DATABASE");
    expect(await codeOf(query(await silent(), { connectionTimeoutMillis: 20 }))).toBe("DATABASE");
  });

  test("Redis clients: refused and cut off", async () => {
    const host = "127.0.0.1";
    const connect = (port) =>
      createClient({ socket: { host, port, reconnectStrategy: false } })
        .on("error", ignore)
        .connect();
    expect(await codeOf(connect(await hangingUp()))).toBe("DATABASE");
    // The socket's own error, which does not name the driver.
    expect(await codeOf(connect(await closedPort()))).toBe("EXTERNAL_SERVICE");
    const client = new Redis({ host, port: await closedPort(), maxRetriesPerRequest: 0 }).on("error", ignore);
    onTestFinished(() => client.disconnect());
    expect(await codeOf(client.get("a"))).toBe("DATABASE");
  });
});

describe.skipIf(!postgresUrl)("pg with a PostgreSQL server", () => {
  async function connect() {
    const client = new pg.Client(postgresUrl).on("error", ignore);
    await client.connect();
    onTestFinished(() => client.end());
    return client;
  }

  test("statements convert by SQLSTATE", async () => {
    const client = await connect();
    await expectStatementsToConvert((statement) => client.query(statement));
    expect(await codeOf(client.query("select $1::int", [1, 2]))).toBe("INTERNAL");
    expect(await codeOf(client.query("set role pg_monitor; select * from shelf"))).toBe("PERMISSION_DENIED");
    expect(await codeOf(client.query("set statement_timeout = 10; select pg_sleep(30)"))).toBe("DATABASE");
  });

  test("a serialization failure and a deadlock", async () => {
    const [first, second] = [await connect(), await connect()];
    const table = `"stock ${randomUUID()}"`;
    await first.query(`create table ${table} as select 1 as count`);
    await first.query(`begin isolation level repeatable read; select * from ${table}`);
    await second.query(`update ${table} set count = 2`);
    expect(await codeOf(first.query(`update ${table} set count = 3`))).toBe("DATABASE");
    await first.query(`rollback; drop table ${table}`);

    const lock = (client, key) => client.query(`set deadlock_timeout = 20; select pg_advisory_xact_lock(${key})`);
    await Promise.all([first.query("begin"), second.query("begin")]);
    await Promise.all([lock(first, 1), lock(second, 2)]);
    expect(await codeOf(Promise.all([lock(first, 2), lock(second, 1)]))).toBe("DATABASE");
  });

  test("a lost connection and an exhausted pool", async () => {
    const client = await connect();
    const ended = new Promise((resolve) => client.once("end", resolve));
    expect(await codeOf(client.query("select pg_terminate_backend(pg_backend_pid())"))).toBe("DATABASE");
    await ended;
    expect(await codeOf(client.query("select 1"))).toBe("DATABASE");

    const pool = new pg.Pool({ connectionString: postgresUrl, max: 1 });
    const held = await pool.connect();
    pool.options.connectionTimeoutMillis = 20;
    expect(await codeOf(pool.query("select 1"))).toBe("DATABASE");
    held.release();
    await pool.end();
  });
});

describe.skipIf(!redisUrl)("with a Redis server", () => {
  const clients = {
    async redis() {
      const client = await createClient({ url: redisUrl, socket: { reconnectStrategy: false } })
        .on("error", ignore)
        .connect();
      return { send: (...words) => client.sendCommand(words), close: () => client.isOpen && client.destroy() };
    },
    async ioredis() {
      const client = new Redis(redisUrl, { retryStrategy: null }).on("error", ignore);
      return { send: (name, ...words) => client.call(name, ...words), close: () => client.disconnect() };
    },
  };

  test.each(Object.keys(clients))("%s: a wrong command, a busy server and a lost connection", async (name) => {
    const [client, other] = [await clients[name](), await clients[name]()];
    onTestFinished(() => void [client.close(), other.close()]);
    expect(await codeOf(client.send("INCRBY", "count", "many"))).toBe("INTERNAL");
    expect(await codeOf(client.send("EVAL", "return redis.error_reply('LOADING the dataset')", "0"))).toBe("DATABASE");

    const id = String(await client.send("CLIENT", "ID"));
    const waiting = codeOf(client.send("BLPOP", randomUUID(), "0"));
    await expect.poll(async () => String(await other.send("CLIENT", "LIST", "ID", id))).toContain("cmd=blpop");
    await other.send("CLIENT", "KILL", "ID", id);
    expect(await waiting).toBe("DATABASE");
    expect(await codeOf(client.send("PING"))).toBe("DATABASE");
  });
});
