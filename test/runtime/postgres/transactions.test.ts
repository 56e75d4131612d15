import { randomUUID } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import { ApolloServer } from "@apollo/server";
import { createRow, createTransactions, loadPage, loadRow, query, sql, updateRows } from "gqlx/postgres";
import { maskError, StandardError } from "gqlx/runtime";
import { buildSchema, GraphQLError, parse } from "graphql";
import { createYoga } from "graphql-yoga";
import pg from "pg";
import { afterAll, afterEach, beforeEach, describe, expect, test } from "vitest";
import { onEachDriver, recorded } from "../../support/drivers.js";
import { outcomeOf } from "../../support/served.js";

// Roles belong to the whole server.
const role = `Member "${randomUUID()}"`;
const quotedRole = pg.escapeIdentifier(role);
const setup = `
  create role ${quotedRole};
  create table notes (
    id int primary key, tenant text not null default current_setting('app.tenant'), body text,
    parent int references notes deferrable initially deferred
  );
  alter table notes enable row level security;
  create policy own on notes using (tenant = current_setting('app.tenant'));
  grant all on notes to ${quotedRole};
`;
const notes = {
  name: "notes",
  key: ["id"],
  columns: { id: { type: "int4" }, tenant: { type: "text" }, body: { type: "text" }, parent: { type: "int4" } },
};

const schema = buildSchema(`
  type Note { id: Int!, tenant: String!, body: String, again: Note }
  type Query { notes: [Note!]!, note(id: Int!): Note, plain: Int }
  type Mutation {
    add(id: Int!, tenant: String, parent: Int): Note
    tryAdd(id: Int!): Boolean
    edit(id: Int!, body: String!): [Note!]
    refuse: Int
    interlude: Int
  }
`);
const resolvers = {
  Note: { again: ({ id }, _, context) => loadRow(context, notes, { id }) },
  Query: {
    async notes(_, __, context) {
      await loadPage(context, notes, {});
      await pause(2);
      return (await loadPage(context, notes, {})).nodes;
    },
    note: (_, key, context) => loadRow(context, notes, key),
    plain: () => 1,
  },
  Mutation: {
    add: (_, input, context) => createRow(context, notes, input),
    tryAdd: (_, input, context) => createRow(context, notes, input).then(Boolean, () => false),
    edit: (_, { id, body }, context) => updateRows(context, notes, { patch: { body }, filter: { id: { equal: id } } }),
    refuse: () => Promise.reject(StandardError.BUSINESS_RULE()),
    interlude: (_, __, context) => context.interlude(context).then(() => 1),
  },
};
for (const [type, fields] of Object.entries(resolvers))
  for (const [name, resolve] of Object.entries(fields)) schema.getType(type).getFields()[name].resolve = resolve;

const asTenant = ({ tenant }) => ({ role, settings: { "app.tenant": tenant } });
const quiet = { logger: { error() {}, warn() {}, info() {}, debug() {} } };

/** Each entry creates a function that sends a request and returns the response as JSON. */
const servers = {
  execute: (transactions) => (source, contextValue) =>
    transactions.execute({ schema, document: parse(source), contextValue }),
  Yoga(transactions) {
    const maskedErrors = { maskError: (error) => maskError(error, quiet) };
    const yoga = createYoga({ schema, plugins: [transactions.yogaPlugin], maskedErrors, logging: false });
    return async (query, context) => {
      const request = {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify({ query }),
      };
      return (await yoga.fetch("http://localhost/graphql", request, context)).json();
    };
  },
  Apollo(transactions, plugins = []) {
    const formatError = (_, error) => maskError(error, quiet).toJSON();
    const apollo = new ApolloServer({
      schema,
      plugins: [transactions.apolloPlugin, ...plugins],
      formatError,
      logger: quiet.logger,
      stopOnTerminationSignals: false,
    });
    const started = apollo.start();
    return async (query, contextValue) => {
      await started;
      return (await apollo.executeOperation({ query }, { contextValue })).body.singleResult;
    };
  },
};

onEachDriver(setup, (database) => {
  const storedIds = async () => (await database.exec("select id from notes order by id")).map(({ id }) => id);
  function run(options, work) {
    const context = {};
    return createTransactions(database.pool(1), () => options).run(context, () => work(context));
  }

  beforeEach(() => database.exec("delete from notes; insert into notes values (1, 'a'), (2, 'b'), (3, 'a')"));
  afterEach(async () => {
    if (!database.isServer) return expect(database.pool().isInTransaction()).toBe(false);
    for (const pool of [database.pool(1), database.pool(4)]) expect(pool.idleCount).toBe(pool.totalCount);
    const busy = "select state from pg_stat_activity where datname = current_database() and state like 'idle in%'";
    expect(await database.exec(busy)).toEqual([]);
  });
  afterAll(() => database.exec(`drop owned by ${quotedRole}; drop role ${quotedRole}`));

  describe.each(Object.keys(servers))("through %s", (server) => {
    const serve = (size = 4) => servers[server](createTransactions(database.pool(size), asTenant));
    const send = (source, more = {}) => serve()(source, { tenant: "a", ...more });

    test.each([1, 4])("interleaved tenants see only their own rows, on a pool of %i", async (size) => {
      const ask = serve(size);
      const tenants = [..."abbaababbaab"];
      const source = "{ notes { again { id } } note(id: 2) { id } }";
      const responses = await Promise.all(tenants.map((tenant) => ask(source, { tenant })));
      const own = {
        a: { notes: [{ again: { id: 1 } }, { again: { id: 3 } }], note: null },
        b: { notes: [{ again: { id: 2 } }], note: { id: 2 } },
      };
      expect(responses.map(outcomeOf)).toEqual(tenants.map((tenant) => own[tenant]));
    });

    test("a mutation is committed, and later fields see earlier changes", async () => {
      const edit = (body) => `${body}: edit(id: 4, body: "${body}") { again { body } }`;
      expect(outcomeOf(await send(`mutation { add(id: 4) { again { body } } ${edit("x")} ${edit("y")} }`))).toEqual({
        add: { again: { body: null } },
        x: [{ again: { body: "x" } }],
        y: [{ again: { body: "y" } }],
      });
      expect(await storedIds()).toEqual([1, 2, 3, 4]);
    });

    test.each([
      ["a constraint", "second: add(id: 1) { id }", "second CONFLICT"],
      ["a policy", 'second: add(id: 5, tenant: "b") { id }', "second PERMISSION_DENIED"],
      ["a resolver", "refuse second: add(id: 5) { id }", "refuse BUSINESS_RULE"],
      ["the commit", "second: add(id: 5, parent: 99) { id }", " CONFLICT"],
      ["a statement whose error was caught", "tryAdd(id: 1)", " CONFLICT"],
    ])("when %s fails, nothing is changed and the response says so", async (_, rest, error) => {
      const response = await send(`mutation { add(id: 4) { id } ${rest} }`);
      expect([response.data, outcomeOf(response)]).toEqual([null, [error]]);
      expect(await storedIds()).toEqual([1, 2, 3]);
    });

    test("a resolver may catch the failure of a request's first write", async () => {
      expect(outcomeOf(await send("mutation { a: tryAdd(id: 1) b: tryAdd(id: 4) }"))).toEqual({ a: false, b: true });
      expect(await storedIds()).toEqual([1, 2, 3, 4]);
    });

    test.runIf(database.isServer).each([
      ["in a statement", true, "", "interlude DATABASE"],
      ["between statements", false, "second: add(id: 5) { id }", "second DATABASE"],
      ["before the commit", false, "", " DATABASE"],
    ])("a connection lost %s leaves no change, and the pool keeps working", async (_, isBusy, rest, error) => {
      async function interlude(context) {
        const [{ pid }] = await query(context, sql`select pg_backend_pid() as pid`);
        const busy = isBusy && query(context, sql`select pg_sleep(30)`);
        await Promise.all([busy, database.exec(`select pg_terminate_backend(${pid}, 5000)`)]);
      }
      const response = await send(`mutation { add(id: 4) { id } interlude ${rest} }`, { interlude });
      expect([response.data, outcomeOf(response)]).toEqual([null, [error]]);
      expect(await storedIds()).toEqual([1, 2, 3]);
      expect(outcomeOf(await send("{ note(id: 1) { id } }"))).toEqual({ note: { id: 1 } });
    });
  });

  test("Apollo Server rolls back when another plugin throws", async () => {
    const failing = {
      requestDidStart: async () => ({ didEncounterErrors: () => Promise.reject(new Error("plugin")) }),
    };
    const ask = servers.Apollo(createTransactions(database.pool(), asTenant), [failing]);
    await ask("mutation { add(id: 4) { id } refuse }", { tenant: "a" }).catch(() => {});
    expect(await storedIds()).toEqual([1, 2, 3]);
  });

  test("the options apply in the transaction, and nothing stays on the connection", async () => {
    const state = `select current_user::text as role, coalesce(current_setting('app.tenant', true), '') as tenant,
      ${[
        "transaction_isolation",
        "transaction_read_only",
        "transaction_deferrable",
        "statement_timeout",
        "IntervalStyle",
      ]
        .map((name) => `current_setting('${name}') as ${name}`)
        .join()}`;
    const before = await database.exec(state);
    const options = {
      ...asTenant({ tenant: "'; --" }),
      isolation: "serializable",
      readOnly: true,
      deferrable: true,
      timeoutMs: 9000,
    };
    const [inside] = await run(options, (context) => query(context, sql(Object.assign([state], { raw: [state] }))));
    expect(Object.values(inside)).toEqual([role, "'; --", "serializable", "on", "on", "9s", "iso_8601"]);
    expect(await database.exec(state)).toEqual(before);
  });

  test.runIf(database.isServer)("a statement is stopped at its timeout", () =>
    expect(run({ timeoutMs: 50 }, (context) => query(context, sql`select pg_sleep(30)`))).rejects.toMatchObject({
      code: "DATABASE",
    }),
  );

  test.each([
    { role: "none" },
    { role: "" },
    { role: null },
    { role: "no such role" },
    { isolation: "serializable; --" },
    { timeoutMs: -1 },
  ])("with %j, no statement runs", async (options) => {
    const twice = (context) =>
      Promise.allSettled([1, 2].map((id) => createRow(context, notes, { id: id + 5, tenant: "a" })));
    const attempt = run(options, async (context) => Promise.reject((await twice(context))[1].reason));
    await expect(attempt).rejects.toMatchObject({ code: "INTERNAL" });
    expect(await storedIds()).toEqual([1, 2, 3]);
  });

  test("a misspelt option is refused, as the request would run without it", async () => {
    const attempt = run({ readonly: true }, (context) => createRow(context, notes, { id: 4, tenant: "a" }));
    const message =
      'A transaction has no option "readonly". Use role, settings, isolation, readOnly, deferrable, timeoutMs.';
    await expect(attempt).rejects.toMatchObject({ code: "INTERNAL", cause: { message } });
    expect(await storedIds()).toEqual([1, 2, 3]);
  });

  test("an error from the options reaches the client", async () => {
    const refuse = () => Promise.reject(new GraphQLError("Sign in.", { extensions: { code: "SIGN_IN" } }));
    const ask = servers.Yoga(createTransactions(database.pool(), refuse));
    expect(outcomeOf(await ask("{ note(id: 1) { id } }", {}))).toEqual(["note SIGN_IN"]);
  });

  test("a mutation with incremental delivery is refused, as its errors are not known in time", async () => {
    let execute: (args) => Promise<object>;
    async function executeFn({ contextValue }) {
      await createRow(contextValue, notes, { id: 4 });
      return (async function* () {})();
    }
    createTransactions(database.pool(), asTenant).yogaPlugin.onExecute({
      executeFn,
      setExecuteFn: (own) => {
        execute = own;
      },
    });
    const response = await execute({
      schema,
      document: parse("mutation { add(id: 4) { id } }"),
      contextValue: { tenant: "a" },
    });
    expect(response.errors[0].message).toBe("A mutation that writes cannot use @defer or @stream.");
    expect(await storedIds()).toEqual([1, 2, 3]);
  });

  test("a request that needs no row takes no connection", async () => {
    const statements = [];
    const ask = servers.execute(createTransactions(recorded(database.pool(), statements)));
    expect([outcomeOf(await ask("{ plain }")), statements]).toEqual([{ plain: 1 }, []]);
  });

  test("nothing runs outside a request, after it, or for two requests on one context", async () => {
    const { run: within } = createTransactions(database.pool());
    const context = {};
    const page = await within(context, () => loadPage(context, notes, {}));
    await expect(page.totalCount()).rejects.toThrow(
      "Cannot run a statement, because the request and its transaction have already ended.",
    );
    await expect(loadPage(context, notes, {})).rejects.toThrow("This context has no transaction.");
    await expect(within(context, () => within(context, async () => {}))).rejects.toThrow(
      "This context is already in a transaction.",
    );
  });
});

test("a single client is refused", () => {
  expect(() => createTransactions(new pg.Client())).toThrow(
    "createTransactions needs a pg Pool or a PGlite instance. A single Client cannot isolate concurrent requests.",
  );
});
