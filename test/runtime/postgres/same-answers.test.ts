// Random queries must get the same answer from one compiled statement as from the batched functions.
import fc from "fast-check";
import { createTransactions, resolverFor } from "gqlx/postgres";
import { parse, validate } from "graphql";
import { afterAll, expect, test } from "vitest";
import { onEachDriver } from "../../support/drivers.js";
import { batched, dropRoles, forumResolvers, forumSchemas, forumSql, roles } from "../../support/forum.js";

const TYPES = {
  Query: {
    leaves: ["plain"],
    rows: { "user(id: $id)": "User" },
    pages: { users: "User", posts: "Post", votes: "Vote" },
  },
  User: {
    leaves: ["id", "name", "managerId", "mood", "lastSeen", "summary", "... on Named { name }"],
    rows: { manager: "User", profile: "Profile", self: "User" },
    pages: { reports: "User", posts: "Post", drafts: "Post" },
  },
  Profile: { leaves: ["bio", "tags"], rows: { user: "User" }, pages: {} },
  Post: { leaves: ["id", "title", "rank", "meta", "tenant"], rows: { user: "User" }, pages: { votes: "Vote" } },
  Vote: { leaves: ["score", "note", "postId"], rows: { post: "Post" }, pages: {} },
};
const FILTERS = {
  User: ['{ name: { containsInsensitive: "é" } }', "{ not: { mood: { equal: CALM } } }", "{ id: { lessThan: $id } }"],
  Post: ["{ or: [{ rank: { isNull: true } }, { rank: { in: [1, $id] } }] }", '{ title: { startsWith: "Post 1" } }'],
  Vote: ["{ score: { notEqual: $optional } }", "{ note: { isNull: $yes } }"],
};
/** The database refuses the first, and gqlx the second. */
const BAD_ARGUMENTS = { Post: `filter: { id: { equal: "${"9".repeat(30)}" } }`, User: "first: -1", Vote: 'after: "x"' };
const ORDERS = {
  User: ["[]", "[NAME_DESC]", "[MOOD_ASC, LAST_SEEN_DESC]"],
  Post: ["[]", "[RANK_ASC]", "[TITLE_DESC, RANK_DESC]"],
  Vote: ["[]", "[SCORE_DESC]", "[NOTE_ASC, SCORE_ASC]"],
};

/** Writes one query from a stream of random numbers. `cursors` has real cursors for each type and order. */
function writeQuery(random: Iterator<number>, cursors) {
  const below = (count: number) => random.next().value % count;
  const pick = (items) => items[below(items.length)];
  const some = (count: number, write) => Array.from({ length: 1 + below(count) }, write).join(" ");
  const fragments = [];
  // A response key stands for one field with one set of arguments, so equal fields often merge.
  const keys = new Map();
  function aliased(field: string) {
    const variant = `${field} ${below(2)}`;
    if (!keys.has(variant)) keys.set(variant, `a${keys.size}`);
    return `${keys.get(variant)}: ${field}`;
  }
  const directive = () => pick(["", "", "", "", "@skip(if: $yes)", "@include(if: $yes)", "@skip(if: false)"]);

  function pageArguments(type: string) {
    if (below(25) === 0) return `(${BAD_ARGUMENTS[type]})`;
    if (below(3) === 0) return "";
    const order = pick(ORDERS[type]);
    const cursor = () => `"${pick(cursors[type + order])}"`;
    const optional = [`filter: ${pick(FILTERS[type])}`, `after: ${cursor()}`, `before: ${cursor()}`, "offset: 1"];
    const size = `${pick(["first", "last"])}: ${pick([0, 1, 2, 3, "$optional"])}`;
    return `(${[size, `orderBy: ${order}`, ...optional.filter(() => below(3) === 0)]})`;
  }

  function pageSelection(type: string, depth: number) {
    const parts = [
      () => `${aliased("nodes")} { ${selection(type, depth)} }`,
      () => `${aliased("nodes")} { ${selection(type, depth)} }`,
      () => `${aliased("edges")} { ${pick(["cursor", ""])} ${aliased("node")} { ${selection(type, depth)} } }`,
      () => `totalCount ${directive()}`,
      () => `pageInfo { ${some(3, () => pick(["hasNextPage", "hasPreviousPage", "startCursor", "endCursor"]))} }`,
    ];
    return `__typename ${some(3, () => pick(parts)())}`;
  }

  function spread(type: string, depth: number) {
    const reusable = fragments.filter((fragment) => fragment.type === type && fragment.depth <= depth);
    if (reusable.length > 0 && below(2)) return `...${pick(reusable).name} ${directive()}`;
    const body = selection(type, depth);
    const name = `F${fragments.length}`;
    fragments.push({ name, type, depth, text: `fragment ${name} on ${type} { ${body} }` });
    return `...${name} ${directive()}`;
  }

  /** One field of the query under three parents: the row, a copy with another key, and a copy that selects more. */
  function sharedField(depth: number) {
    const [field, name] = [aliased("manager"), `F${fragments.length}`];
    fragments.push({ name, type: "User", depth, text: `fragment ${name} on User { ${field} { id } }` });
    return `...${name} x: self { ...${name} } y: self { ...${name} ${field} { ${selection("User", depth - 1)} } }`;
  }

  /** The same page twice, with one argument changed. */
  function similarPages(field: string, type: string) {
    const different = pick(["offset: 1", `orderBy: ${ORDERS[type][1]}`, `filter: ${pick(FILTERS[type])}`]);
    const write = (args: string) => `${aliased(`${field}(${args})`)} { nodes { ${TYPES[type].leaves[0]} } }`;
    return `${write("first: 2")} ${write(`first: 2, ${different}`)}`;
  }

  function item(type: string, depth: number) {
    const { leaves, rows, pages } = TYPES[type];
    const kind = below(type === "Query" ? 7 : 12);
    const [rowField, rowType] = pick(Object.entries(rows));
    const [pageField, pageType] = pick([...Object.entries(pages), []].slice(0, Object.keys(pages).length || 1));
    if (depth > 0 && kind < 4 && pageField)
      return `${aliased(pageField + pageArguments(pageType))} ${directive()} { ${pageSelection(pageType, depth - 1)} }`;
    if (depth > 0 && kind < 6) return `${aliased(rowField)} ${directive()} { ${selection(rowType, depth - 1)} }`;
    if (depth > 0 && kind === 6) return below(2) ? spread(type, depth) : `... ${directive()} { ${item(type, depth)} }`;
    if (depth > 0 && kind === 7 && type === "User") return sharedField(depth);
    if (depth > 0 && kind === 8 && pageField) return similarPages(pageField, pageType);
    const leaf = pick(leaves);
    return leaf.startsWith("...") ? leaf : `${aliased(leaf)} ${directive()}`;
  }

  const selection = (type: string, depth: number) => some(type === "Query" ? 2 : 3, () => item(type, depth));
  const body = selection("Query", 3);
  const all = [body, ...fragments.map(({ text }) => text)].join("\n");
  const used = ["$id: Int!", "$yes: Boolean!", "$optional: Int"].filter((text) => all.includes(text.split(":")[0]));
  return `query ${used.length > 0 ? `(${used})` : ""} { ${body} } ${all.slice(body.length)}`;
}

/** Wraps every other resolver, as a middleware would, so that compiled and batched reads alternate in one query. */
function mixed() {
  let count = 0;
  const wrapped = Object.entries(resolverFor).map(([name, make]) => [
    name,
    (source) => {
      const resolve = make(source);
      return count++ % 2 ? resolve : (...args) => resolve(...args);
    },
  ]);
  return Object.fromEntries(wrapped);
}

onEachDriver(forumSql, (database) => {
  afterAll(() => database.exec(dropRoles));

  test("random queries get the same data and errors from both paths", async () => {
    const schemaFor = await forumSchemas({ textFilters: true });
    const [oracle, ...others] = [batched, resolverFor, mixed()].map((make) => schemaFor(forumResolvers(make)));
    const { execute } = createTransactions(database.pool(), ({ role, tenant }) => ({
      role,
      settings: { "app.tenant": tenant },
    }));
    async function answer(schema, document, context = {}, variableValues = {}) {
      const { data, errors = [] } = await execute({ schema, document, variableValues, contextValue: { ...context } });
      const failures = errors.map(({ path, extensions }) => `${path.join(".")} ${extensions.code}`);
      return { data: JSON.parse(JSON.stringify(data)), failures };
    }

    const cursors = {};
    for (const [field, type] of Object.entries(TYPES.Query.pages)) {
      for (const order of ORDERS[type]) {
        const { data } = await answer(oracle, parse(`{ ${field}(first: 99, orderBy: ${order}) { edges { cursor } } }`));
        cursors[type + order] = data[field].edges.map(({ cursor }) => cursor);
      }
    }

    const contexts = fc.record({
      role: fc.constantFrom(undefined, roles.member, roles.member, roles.guest),
      tenant: fc.constantFrom("a", "b"),
      scopes: fc.constantFrom(["editor"], ["editor"], []),
    });
    const variables = fc.record(
      { id: fc.integer({ min: 1, max: 10 }), yes: fc.boolean(), optional: fc.constantFrom(1, 2, null) },
      { requiredKeys: ["id", "yes"] },
    );
    const seen = { withErrors: 0, withoutErrors: 0 };
    const numbers = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat())));
    const property = fc.asyncProperty(numbers, contexts, variables, async (random, context, values) => {
      const source = writeQuery(random, cursors);
      const document = parse(source);
      expect(validate(oracle, document), source).toEqual([]);
      // These leave plans in the cache that differ in one variable each.
      const changes = { id: values.id + 1, yes: !values.yes, optional: values.optional === 1 ? 2 : 1 };
      for (const [name, value] of Object.entries(changes))
        if (source.includes(`$${name}`)) await answer(others[0], document, context, { ...values, [name]: value });
      const expected = await answer(oracle, document, context, values);
      seen[expected.failures.length > 0 ? "withErrors" : "withoutErrors"]++;
      // Which of several errors under one null is reported depends on timing, so those are compared by their null.
      const visible = ({ data, failures }) => ({
        data,
        hasErrors: failures.length > 0,
        failures: failures.filter((failure) => valueAt(data, failure.split(" ")[0]) === null).sort(),
      });
      for (const schema of others)
        expect(visible(await answer(schema, document, context, values)), source).toEqual(visible(expected));
    });
    const numRuns = Number(process.env.GQLX_TEST_RUNS ?? (database.isServer ? 120 : 40));
    await fc.assert(property, { seed: 11, numRuns, endOnFailure: true });
    expect(seen.withErrors).toBeGreaterThan(numRuns / 20);
    expect(seen.withoutErrors).toBeGreaterThan(numRuns / 3);
  }, 600_000);
});

function valueAt(data, path: string) {
  return path.split(".").reduce((value, key) => value?.[key], data);
}
