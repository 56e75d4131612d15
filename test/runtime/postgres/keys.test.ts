// Keys of unusual types, and foreign keys whose two ends have different types.
import { createTransactions, loadPage, loadReferenced, loadReferring, resolverFor } from "gqlx/postgres";
import { buildSchema, parse } from "graphql";
import { expect, test } from "vitest";
import { onEachDriver } from "../../support/drivers.js";
import { outcomeOf } from "../../support/served.js";

const citext = { type: ["addons", "citext"] };
const KEYS = {
  "int[]": [{ type: "int4", isArray: true, dimensions: 1 }, ["{}", "{1}", "{1,2}", "{{1},{2}}", "{2,NULL}", "{10}"]],
  "shade[]": [{ type: "shade", isArray: true, labels: { LIGHT: "light", DARK: "dark" } }, ["{light}", "{dark}", "{}"]],
  jsonb: [{ type: "jsonb" }, ["null", '"x"', "3", "12345678901234567890", "true", "[1]", '{"a": 1}']],
};
/** The referenced type and its two keys, then the referring type and a value that refers to the first key. */
const FOREIGN_KEYS = [
  ["text", { type: "text" }, ["a", "A"], "addons.citext", citext, "a"],
  ["addons.citext", citext, ["a", "b"], "text", { type: "text" }, "A"],
  ["timestamp", { type: "timestamp" }, ["2030-01-01", "2030-01-01 12:00"], "date", { type: "date" }, "2030-01-01"],
];

const SDL = `
  type Row { n: Int, children: Page, child: Row, parent: Row }
  type PageInfo { endCursor: String }
  type Page { nodes: [Row!]!, pageInfo: PageInfo! }
  type Query { rows(first: Int, after: String): Page }
`;
const setup =
  "create schema addons; create extension citext schema addons; create type shade as enum ('light', 'dark')";

onEachDriver(setup, (database) => {
  let tableCount = 0;
  async function createTable(type: string, column: object, keys: string[]) {
    const name = `table_${++tableCount}`;
    const rows = keys.map((key, index) => `('${key}', ${index})`);
    await database.exec(`create table ${name} (id ${type} primary key, n int); insert into ${name} values ${rows}`);
    return { name, key: ["id"], columns: { id: { ...column, notNull: true }, n: { type: "int4" } } };
  }

  async function ask(resolvers: object, source: string) {
    const schema = buildSchema(SDL);
    const fields = { ...schema.getType("Query").getFields(), ...schema.getType("Row").getFields() };
    for (const [name, resolve] of Object.entries(resolvers)) fields[name].resolve = resolve;
    return outcomeOf(await createTransactions(database.pool()).execute({ schema, document: parse(source) }));
  }

  test.each(Object.keys(KEYS))("no row is lost between the pages of a table with a key of %s", async (type) => {
    const table = await createTable(type, ...KEYS[type]);
    const expected = await database.exec(`select n from ${table.name} order by id`);
    for (const rows of [resolverFor.page(table), (_, args, context) => loadPage(context, table, args)]) {
      const seen = [];
      let after = null;
      for (const _ of expected) {
        const source = `{ rows(first: 1, after: ${JSON.stringify(after)}) { nodes { n } pageInfo { endCursor } } }`;
        const page = (await ask({ rows }, source)).rows;
        seen.push(...page.nodes);
        after = page.pageInfo.endCursor;
      }
      expect(seen).toEqual(expected);
    }
  });

  test.each(FOREIGN_KEYS)("a key of %s decides which rows refer to it", async (type, column, keys, ...referring) => {
    const to = await createTable(type, column, keys);
    const from = await createTable(referring[0], referring[1], [referring[2]]);
    const relation = { from, columns: ["id"], to, references: ["id"] };
    const compiled = {
      rows: resolverFor.page(to),
      children: resolverFor.referring(relation),
      child: resolverFor.referringRow(relation),
      parent: resolverFor.referenced(relation),
    };
    const withWholeParents = { ...compiled, rows: (_, args, context) => loadPage(context, to, args) };
    const batched = {
      ...withWholeParents,
      children: (row, args, context) => loadReferring(context, relation, row, args),
      child: (...args) => compiled.child(...args),
      parent: (row, _, context) => loadReferenced(context, relation, row),
    };
    for (const resolvers of [compiled, withWholeParents, batched]) {
      const { rows } = await ask(resolvers, "{ rows { nodes { n child { n } children { nodes { parent { n } } } } } }");
      expect(rows.nodes.toSorted((a, b) => a.n - b.n)).toEqual([
        { n: 0, child: { n: 0 }, children: { nodes: [{ parent: { n: 0 } }] } },
        { n: 1, child: null, children: { nodes: [] } },
      ]);
    }
  });
});
