import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { createDatabase, createDatabaseProject } from "../../support/database-project.js";
import { buildExample, post } from "../../support/example.js";
import { checkout } from "../../support/project.js";
import { postgresUrl } from "../../support/services.js";

vi.setConfig({ testTimeout: 180_000 });

const fixture = (name: string) => join(checkout, "fixtures", name);
const SQL = `${readFileSync(fixture("postgres/awkward.sql"), "utf8")}
  create schema crm;
  create table crm.users (id bigint primary key default 9007199254740993);`;

const RUNNER = `
  import { readFileSync } from "node:fs";
  import { PGlite } from "@electric-sql/pglite";
  import { createTransactions } from "gqlx/postgres";
  import { parse, validate } from "graphql";
  import pg from "pg";
  import { createSchema } from "./generated/schema.js";
  import type { Resolvers } from "./modules/app/generated/resolvers.js";
  import { resolvers as crm } from "./modules/crm/resolvers.js";
  import { resolvers as db } from "./modules/db/resolvers.js";

  // These compile only if the scalars are strings.
  const app: Resolvers = { User: { year: (user) => user.joinedOn.slice(0, 4) }, CrmUser: { size: ({ id }) => id.length } };
  const schema = createSchema({ resolvers: { app, crm, db } });
  const { url, sources } = JSON.parse(readFileSync("run.json", "utf8"));
  const database = url ? new pg.Pool({ connectionString: url }) : new PGlite();
  if (database instanceof PGlite) await database.exec(readFileSync("tables.sql", "utf8"));
  const transactions = createTransactions(database);
  const results = [];
  for (const source of sources) {
    const document = parse(source);
    const invalid = validate(schema, document);
    const { data, errors } = invalid.length > 0 ? { data: null, errors: invalid } : await transactions.execute({ schema, document });
    results.push(errors ? errors.map((error) => error.extensions["code"] ?? error.message).join() : data);
  }
  console.log(JSON.stringify(results));
  await (database instanceof PGlite ? database.close() : database.end());
  process.exitCode = 0;`;

const SAMPLE = {
  id: "0b0e7a52-1c1d-4b8e-9d55-0123456789ab",
  big: "9223372036854775807",
  exact: "12345678901234567890.000000001",
  ratio: 0.1,
  flag: false,
  day: "2030-02-28",
  moment: "2030-01-31T09:30:00.000001Z",
  wall: "2030-01-31T09:30:00.123456",
  clock: "09:30:00",
  span: "P1DT2H",
  bytes: "AAH/",
  address: "192.0.2.1",
  during: "[1,5)",
  code: "ab",
  bigs: ["-9007199254740993", null],
  tags: ['a,"b"', "NULL"],
};
const ODD = { select: 1, firstName: "a", _2nd: "b", grosse: 2, u540dU524d: "名", or_: "c", u3f: "d", itS: "e" };
const literal = (values: object) => Object.entries(values).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
const nodes = (...list: object[]) => ({ nodes: list });

/** The operations run in order. Each has its expected data or errors. */
const STEPS: [string, unknown][] = [
  [
    `mutation { a: createUser(input: { email: "a" }) { id shout joinedOn year }
      b: createUser(input: { email: "b", managerId: 1 }) { manager { email } }
      createProfile(input: { userId: 2, bio: "hi" }) { user { email } }
      createPost(input: { userId: 1, editorId: 2 }) { id }
      createReading(input: { id: 1, day: "2030-05-01", userId: 1 }) { id } }`,
    {
      a: { id: 1, shout: "A", joinedOn: "2030-01-31", year: "2030" },
      b: { manager: { email: "a" } },
      createProfile: { user: { email: "b" } },
      createPost: { id: 1 },
      createReading: { id: 1 },
    },
  ],
  [
    `{ allUsers(orderBy: [EMAIL_DESC]) { nodes { profile { bio } usersByManager { nodes { id } }
      posts { nodes { editor { id } userByCheckedBy { id } } } postsByEditor { totalCount } readings { totalCount } } } }`,
    {
      allUsers: nodes(
        {
          profile: { bio: "hi" },
          usersByManager: nodes(),
          posts: nodes(),
          postsByEditor: { totalCount: 1 },
          readings: { totalCount: 0 },
        },
        {
          profile: null,
          usersByManager: nodes({ id: 2 }),
          posts: nodes({ editor: { id: 2 }, userByCheckedBy: null }),
          postsByEditor: { totalCount: 0 },
          readings: { totalCount: 1 },
        },
      ),
    },
  ],
  [
    `mutation { createShelf(input: { room: "attic", number: 3 }) { room }
      createBox(input: { id: 1, room: "attic", number: 3 }) { shelf { boxes { nodes { id } } } } }`,
    { createShelf: { room: "attic" }, createBox: { shelf: { boxes: nodes({ id: 1 }) } } },
  ],
  ['{ shelf(room: "attic", number: 3) { number } user(id: 9) { id } }', { shelf: { number: 3 }, user: null }],
  [
    `mutation { createSample(input: { ${literal(SAMPLE)}, mood: SO_SO_2, moods: [IT_S_X, EMPTY, U559C], doc: { a: [1] } })
      { ${Object.keys(SAMPLE)} mood moods doc amount } }`,
    { createSample: { ...SAMPLE, mood: "SO_SO_2", moods: ["IT_S_X", "EMPTY", "U559C"], doc: { a: [1] }, amount: 7 } },
  ],
  [
    `{ allSamples(orderBy: [SPAN_ASC, ADDRESS_DESC, DURING_ASC, BYTES_ASC, ZONED_ASC, MOOD_ASC, CLOCK_ASC], filter: {
      big: { greaterThan: "9223372036854775806" }, mood: { equal: SO_SO_2 }, raw: { isNull: true } }) { nodes { code } } }`,
    { allSamples: nodes({ code: "ab" }) },
  ],
  [
    `mutation { createOddNames1(input: { ${literal(ODD)}, constructor: "f", proto: "g" }) { ${Object.keys(ODD)} }
      updateOddNames1(patch: { firstName: null }, filter: { or_: { equal: "c" } }) { firstName _2nd constructor proto } }`,
    { createOddNames1: ODD, updateOddNames1: [{ firstName: null, _2nd: "b", constructor: "f", proto: "g" }] },
  ],
  [
    `mutation { createObject { id } createCpuCore(input: { id: 1 }) { __typename } createCrmUser(input: {}) { id size }
      createSubscription(input: { id: 1 }) { __typename } createCustomer(input: { id: 1 }) { id } }`,
    {
      createObject: { id: 1 },
      createCpuCore: { __typename: "CpuCore" },
      createCrmUser: { id: "9007199254740993", size: 16 },
      createSubscription: { __typename: "SubscriptionRow" },
      createCustomer: { id: 1 },
    },
  ],
  [
    `mutation { a: createLogLine(input: { line: "x" }) { line } b: createLogLine(input: { line: "x" }) { line }
      updateContact(patch: { email: "abc" }, filter: { id: { equal: 1 } }) { size } }`,
    { a: { line: "x" }, b: { line: "x" }, updateContact: [{ size: 3 }] },
  ],
  [
    `{ allLogLines { nodes { line } } allPostCounts { nodes { total } } allOldUsers { totalCount } contact(id: 2) { email }
      allTokens { nodes { userId } } allLists { nodes { items } } }`,
    {
      allLogLines: nodes({ line: "x" }, { line: "x" }),
      allPostCounts: nodes({ total: "1" }),
      allOldUsers: { totalCount: 0 },
      contact: { email: "b" },
      allTokens: nodes(),
      allLists: nodes(),
    },
  ],
  [
    `mutation { createGreeting(input: { greeting: "Hi" }) { greeting }
      createAlert(input: { id: "1", day: "2030-05-01", levels: [2] }) { levels readingByIdAndDay { user { alertById { id } } } } }`,
    {
      createGreeting: { greeting: "Hi" },
      createAlert: { levels: [2], readingByIdAndDay: { user: { alertById: { id: "1" } } } },
    },
  ],
  ["mutation { deletePost(filter: {}) { id } }", "INVALID_INPUT"],
  ["mutation { deletePost(filter: { id: { equal: 1 } }) { editorId } }", { deletePost: [{ editorId: 2 }] }],
];

describe.each(["PGlite", ...(postgresUrl ? ["PostgreSQL"] : [])])("on %s", (engine) => {
  test("two generated modules compile and work with a database full of edge cases", async () => {
    const url = engine === "PGlite" ? undefined : await createDatabase(SQL);
    const project = createDatabaseProject({
      "tables.sql": SQL,
      "run.json": { url, sources: STEPS.map(([source]) => source) },
      "@app": `"Our own." scalar BigInt extend type User { year: String! } extend type CrmUser { size: Int! }`,
    });
    const from = ["--url", url ?? "pglite:tables.sql"];
    expect(project.gqlx("postgres", "db", ...from).output).toBe(
      "Left out:\n  update and delete, because they need a filter: public.lists\n\nWrote modules/db (22 tables).\n",
    );
    expect(project.gqlx("postgres", "crm", ...from, "--schema", "crm", "--prefix", "Crm").status).toBe(0);
    await expect(project.read("@db")).toMatchFileSnapshot(fixture("postgres/awkward.graphql"));
    expect(project.read("modules/db/resolvers.ts")).not.toMatch(/password|secret|127\.0/i);

    expect(JSON.parse(await project.use(RUNNER))).toEqual(STEPS.map(([, result]) => result));
  });

  test("the library shows each reader their own loans", async () => {
    const example = await buildExample(fixture("library"));
    const DATABASE_URL = engine === "PGlite" ? "" : await createDatabase();
    const url = await example.serve("dist/main.js", process.execPath, { DATABASE_URL });
    const ask = async (query: string, card?: string) =>
      (await post(url, query, card ? { "library-card": card } : {})).json();
    const loans = "{ allLoans { nodes { book { title isAvailable } } } }";
    const of = (title: string, isAvailable: boolean) => ({
      data: { allLoans: nodes({ book: { title, isAvailable } }) },
    });
    expect(await Promise.all([ask(loans, "card-1"), ask(loans, "card-2"), ask(loans)])).toEqual([
      of("Emma", true),
      of("Persuasion", false),
      { data: { allLoans: nodes() } },
    ]);

    const borrow = "mutation { createLoan(input: { bookId: 1 }) { card book { isAvailable } } }";
    expect((await ask(borrow)).errors).toHaveLength(1);
    expect(await ask(borrow, "card-3")).toEqual({
      data: { createLoan: { card: "card-3", book: { isAvailable: false } } },
    });
    const giveBack = `mutation { updateLoan(patch: { returnedAt: "2030-01-01T00:00:00Z" },
      filter: { bookId: { in: [1, 2] } }) { card } }`;
    expect(await ask(giveBack, "card-2")).toEqual({ data: { updateLoan: [{ card: "card-2" }] } });

    const from = DATABASE_URL || "pglite:database";
    expect(example.gqlx("postgres", "tables", "--url", from, "--schema", "library", "--check").output).toBe(
      "src/modules/tables (4 tables) is up to date.\n",
    );
  });
});
