import { ApolloServer } from "@apollo/server";
import { createTransactions, loadPage, query, resolverFor, sql } from "gqlx/postgres";
import { buildSchema, graphql, parse } from "graphql";
import { createYoga } from "graphql-yoga";
import { afterAll, expect, test } from "vitest";
import { onEachDriver, recorded } from "../../support/drivers.js";
import { dropRoles, forumResolvers, forumSchemas, forumSql, posts, roles, users } from "../../support/forum.js";
import { outcomeOf } from "../../support/served.js";

const writer = `${roles.guest}_writer`;
const setup = `${forumSql}
  create role ${writer};
  grant insert on posts to ${writer};
  grant select (id, name) on users to ${writer};
  grant select (score) on votes to ${writer};
  create table many as select id, id % 3 as kind from generate_series(1, 20000) as id;
  alter table many add primary key (id);
  create view keyless as select id, kind from many;
  analyze many;
  create schema vault;
  create table vault.posts as select * from posts;
  grant select on vault.posts to public;
`;

const NESTED = `{ users(first: 2) { totalCount nodes { name mine: posts(last: 1) { totalCount
  nodes { title votes(first: 1) { nodes { score } } user { profile { bio } } } } } } }`;

onEachDriver(setup, (database) => {
  afterAll(() => database.exec(`${dropRoles}; drop owned by ${writer}; drop role ${writer}`));

  /** Returns the outcome, and the statements apart from those that open and end the transaction. */
  async function ask(schema, source: string, { role, limits, variableValues } = {}) {
    const all = [];
    const options = () => ({ role, settings: { "app.tenant": "a" } });
    const { execute } = createTransactions(recorded(database.pool(), all), options, limits);
    const result = await execute({ schema, document: parse(source), variableValues, contextValue: { scopes: [] } });
    const statements = all.filter((text) => !/^(begin|select set_config|savepoint|commit|rollback)/.test(text));
    return { outcome: outcomeOf(result), statements, errors: result.errors };
  }

  test("a nested query is one statement, which reads only the selected columns", async () => {
    const { outcome, statements } = await ask((await forumSchemas())(), NESTED);
    expect(outcome.users.nodes[0]).toEqual({
      name: "bo",
      mine: { totalCount: 4, nodes: [{ title: "Post 4", votes: { nodes: [] }, user: { profile: { bio: "bio 1" } } }] },
    });
    expect(statements).toHaveLength(1);
    expect(statements[0]).not.toMatch(/mood|seen_at|tenant|meta|tags|mine/);
  });

  test("a count reads no rows", async () => {
    const { statements } = await ask((await forumSchemas())(), "{ users { totalCount } }");
    expect(statements[0]).not.toMatch(/limit|"id"/);
  });

  test("each audience's schema is compiled too", async () => {
    const more = `enum Failure @errors { SECRET @error(status: 400, message: "x") @audience(only: ["staff"]) }`;
    const schemaFor = await forumSchemas({ audiences: ["public", "staff"] }, more);
    const { statements } = await ask(schemaFor(forumResolvers(), { audience: "public" }), NESTED);
    expect(statements).toHaveLength(1);
    expect(statements[0]).not.toMatch(/mood/);
  });

  test("Yoga and Apollo Server keep it one statement", async () => {
    const schemaFor = await forumSchemas();
    const statements = [];
    const { yogaPlugin, apolloPlugin } = createTransactions(recorded(database.pool(), statements));
    const source =
      "query ($n: Int, $no: Boolean!) { user(id: 1) { mood @include(if: $no) posts(first: $n) { nodes { id } } } }";
    const request = { query: source, variables: { n: 1, no: false } };
    const expected = { user: { posts: { nodes: [{ id: "1" }] } } };

    const yoga = createYoga({ schema: schemaFor(), plugins: [yogaPlugin] });
    const init = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(request) };
    expect(outcomeOf(await (await yoga.fetch("http://localhost/graphql", init)).json())).toEqual(expected);
    const apollo = new ApolloServer({ schema: schemaFor(), plugins: [apolloPlugin], stopOnTerminationSignals: false });
    for (let round = 0; round < 2; round++)
      expect(outcomeOf((await apollo.executeOperation(request, { contextValue: {} })).body.singleResult)).toEqual(
        expected,
      );
    const reads = statements.filter((text) => text.includes('"users"') || text.includes('"posts"'));
    expect(reads.map((text) => text.includes("mood"))).toEqual([false, false, false]);
  });

  test("arguments that an Apollo plugin changes apply to each request and to each parent", async () => {
    function willResolveField({ source, args, contextValue, info }) {
      if (info.fieldName === "users") args.filter = { id: { in: contextValue.ids } };
      if (info.fieldName === "posts") args.filter = { id: { equal: String(source.id + 7) } };
    }
    const apollo = new ApolloServer({
      schema: (await forumSchemas())(),
      plugins: [
        createTransactions(database.pool()).apolloPlugin,
        { requestDidStart: async () => ({ executionDidStart: async () => ({ willResolveField }) }) },
      ],
      stopOnTerminationSignals: false,
    });
    for (const ids of [[1, 2], [3], [4]]) {
      const request = { query: "{ users { nodes { id posts { nodes { id } } } } }" };
      const { body } = await apollo.executeOperation(request, { contextValue: { ids } });
      expect(body.singleResult.data.users.nodes).toEqual(
        ids.map((id) => ({ id, posts: { nodes: [{ id: String(id + 7) }] } })),
      );
    }
  });

  test("a role cannot use a schema through a statement that another role has prepared", async () => {
    const resolvers = forumResolvers();
    resolvers.Query.posts = resolverFor.page({ ...posts, schema: "vault" });
    const schema = (await forumSchemas())(resolvers);
    const { execute } = createTransactions(database.pool(1), (options) => options);
    const document = parse("{ posts { totalCount } }");
    for (const contextValue of [{ role: roles.guest }, { settings: { ROLE: roles.guest } }]) {
      expect(outcomeOf(await execute({ schema, document }))).toEqual({ posts: { totalCount: 24 } });
      expect(outcomeOf(await execute({ schema, document, contextValue }))).toEqual(["posts PERMISSION_DENIED"]);
    }
  });

  test("a field that is selected twice with its arguments in another order is still one statement", async () => {
    const { statements } = await ask(
      (await forumSchemas())(),
      `{ user(id: 1) {
        posts(first: 1, filter: { rank: { lessThan: 9, notEqual: 2 } }) { totalCount }
        posts(filter: { rank: { notEqual: 2, lessThan: 9 } }, first: 1) { nodes { id } }
      } }`,
    );
    expect(statements).toHaveLength(1);
  });

  test("a JSON value may have a member named toString", async () => {
    const source = "query ($meta: PgJSON) { posts(filter: { meta: { equal: $meta } }) { totalCount } }";
    const { outcome } = await ask((await forumSchemas())(), source, { variableValues: { meta: { toString: 1 } } });
    expect(outcome).toEqual({ posts: { totalCount: 0 } });
  });

  test("an omitted variable does not widen a delete that is nested in a mutation's result", async () => {
    const more = "type Admin { purge(filter: PostFilter!): [Post!]! @resolver } extend type Mutation { admin: Admin }";
    const resolvers = { ...forumResolvers(), Admin: { purge: resolverFor.delete(posts) } };
    resolvers.Mutation.admin = () => ({});
    const { outcome } = await ask(
      (await forumSchemas({}, more))(resolvers),
      "mutation ($to: Int) { admin { purge(filter: { rank: { greaterThan: 99, lessThan: $to } }) { id } } }",
    );
    expect(outcome).toEqual(["admin.purge INVALID_INPUT"]);
  });

  test("a middleware sees whole rows, as a parent and as a result", async () => {
    const schema = (await forumSchemas())();
    const seen = [];
    schema.getType("User").getFields().name.resolve = (user) => seen.push(user.tenant) && user.name;
    const field = schema.getType("Query").getFields().posts;
    const { resolve } = field;
    field.resolve = async (...args) => {
      const page = await resolve(...args);
      seen.push(page.nodes[0].tenant);
      return page;
    };
    await ask(schema, "{ user(id: 2) { name } }");
    await ask(schema, "{ posts(first: 1) { nodes { id } } }");
    expect(seen).toEqual(["b", "b"]);
  });

  test("a query that is parsed once follows its variables, and a middleware that is added later", async () => {
    const schema = (await forumSchemas())();
    const document = parse(`query ($id: Int!, $n: Int, $named: Boolean!) { user(id: $id) { ...F } }
      fragment F on User { name @include(if: $named) posts(first: $n) { nodes { id } } }`);
    const { execute } = createTransactions(database.pool());
    async function answer(id, n, named) {
      const { user } = (await execute({ schema, document, variableValues: { id, n, named } })).data;
      return `${user.name} ${user.posts.nodes.map(({ id }) => id)}`;
    }
    expect([await answer(1, 1, false), await answer(2, 1, false)]).toEqual(["undefined 1", "undefined 2"]);
    expect([await answer(1, 2, false), await answer(1, 2, true)]).toEqual(["undefined 1,8", "bo 1,8"]);
    schema.getType("User").getFields().name.resolve = ({ tenant }) => tenant;
    expect(await answer(1, 2, true)).toBe("a 1,8");
  });

  test("a hand-written field on a connection sees all of it", async () => {
    const schemaFor = await forumSchemas({}, "extend type PostConnection { digest: String! @resolver }");
    const digest = async (page) => `${page.nodes[0].tenant} ${page.edges.length} ${await page.totalCount()}`;
    const schema = schemaFor({ ...forumResolvers(), PostConnection: { digest } });
    const { outcome } = await ask(schema, "{ posts(first: 2) { digest } user(id: 1) { posts { digest } } }");
    expect(outcome).toEqual({ posts: { digest: "b 2 24" }, user: { posts: { digest: "b 4 4" } } });
  });

  test("a row that a resolver keeps does not bring its relations into another request", async () => {
    const resolvers = forumResolvers();
    let kept: object | undefined;
    resolvers.User.self = (user) => (kept ??= user);
    const schema = (await forumSchemas())(resolvers);
    const document = parse("{ user(id: 1) { ...F self { ...F } } } fragment F on User { posts { totalCount } }");
    const { execute } = createTransactions(database.pool(), ({ role }) => ({ role, settings: { "app.tenant": "a" } }));
    const countFor = async (role) => (await execute({ schema, document, contextValue: { role } })).data.user.self.posts;
    expect([await countFor(undefined), await countFor(roles.member)]).toEqual([{ totalCount: 4 }, { totalCount: 3 }]);
  });

  test("a guarded relation is not read for a caller without its scope", async () => {
    const { outcome, statements } = await ask((await forumSchemas())(), "{ user(id: 1) { drafts { totalCount } } }");
    expect([outcome, statements.join().includes("posts")]).toEqual([["user.drafts PERMISSION_DENIED"], false]);
  });

  test("a role needs only the columns that it selects, also in a table without a key", async () => {
    const schema = (await forumSchemas())();
    const asWriter = async (source) => (await ask(schema, source, { role: writer })).outcome;
    await database.exec("alter table users disable row level security");
    expect(await asWriter("{ user(id: 1) { name } }")).toEqual({ user: { name: "bo" } });
    expect(await asWriter("{ user(id: 1) { mood } }")).toEqual(["user PERMISSION_DENIED"]);
    expect(await asWriter("{ user(id: 1) { name posts { totalCount } } }")).toEqual(["user.posts PERMISSION_DENIED"]);
    expect((await asWriter("{ votes(first: 50) { nodes { score } } }")).votes.nodes).toHaveLength(45);
    await database.exec("alter table users enable row level security");
  });

  test("a role that may only insert can", async () => {
    const schema = (await forumSchemas())();
    const create = (field) => `mutation { createPost(input: { id: 90, title: "t", tenant: "a" }) { ${field} } }`;
    expect((await ask(schema, create("id"), { role: writer })).outcome).toEqual(["createPost PERMISSION_DENIED"]);
    expect((await ask(schema, create("__typename"), { role: writer })).outcome).toEqual({
      createPost: { __typename: "Post" },
    });
    const { outcome } = await ask(
      schema,
      `mutation { updatePost(patch: { title: "u" }, filter: { id: { equal: 90 } }) { title user { id } }
        createPost(input: { id: 91, userId: 9, title: "v", tenant: "a" }) { user { posts { nodes { title } } } }
        deletePost(filter: { id: { greaterThan: 89 } }) { __typename } }`,
    );
    expect(outcome.updatePost).toEqual([{ title: "u", user: null }]);
    expect(outcome.createPost.user.posts.nodes).toEqual([{ title: "v" }]);
    expect(outcome.deletePost).toHaveLength(2);
  });

  test.each([
    ["{ id: { equal: $n }, rank: { equal: 1 } }", "a value for $n"],
    ["{ rank: { greaterThan: $n, lessThan: 3 } }", "a value for $n"],
    ["{ userId: $comparison, rank: { equal: 1 } }", "a value for $comparison"],
    ["{ not: $filter, rank: { equal: 1 } }", "a value for $filter"],
    ["{ or: [{ userId: { equal: $n } }, { userId: { equal: 1 } }], rank: { equal: 1 } }", "a value for $n"],
    ["{ userId: null, rank: { equal: 1 } }", "a condition at userId"],
    ["{ and: [{ userId: {} }, { rank: { equal: 1 } }] }", "a condition at and.userId"],
    ["{ and: [], rank: { equal: 1 } }", "a condition at and"],
  ])("an update or a delete refuses %s", async (filter, message) => {
    const schema = (await forumSchemas())();
    for (const call of ["deletePost(", "updatePost(patch: { rank: 7 }, "]) {
      const variables = "$n: Int, $comparison: IntComparison, $filter: PostFilter";
      const { errors, statements } = await ask(schema, `mutation (${variables}) { ${call}filter: ${filter}) { id } }`);
      expect([errors[0].extensions.code, statements]).toEqual(["INVALID_INPUT", []]);
      expect(errors[0].message).toContain(message);
    }
  });

  test("a query past a limit is refused before it reaches the database", async () => {
    const schema = (await forumSchemas())();
    const nest = (depth, open, close) => `{ user(id: 1) { ${open.repeat(depth)} id ${close.repeat(depth)} } }`;
    const doubled = Array.from({ length: 15 }, (_, n) => {
      const inner = n === 14 ? "id" : `...F${n + 1}`;
      return `fragment F${n} on User { ${[..."abcd"].map((alias) => `${alias}: manager { ${inner} }`)} }`;
    });
    const wide = Array.from({ length: 501 }, (_, n) => `a${n}: posts(offset: ${n}) { totalCount }`);
    for (const [source, message] of [
      [nest(17, "manager {", "}"), "A query may nest at most 16 relations."],
      [nest(4, "reports(first: 100) { nodes {", "} }"), "The answer could have more than 3000000 rows."],
      [`{ user(id: 1) { ...F0 } } ${doubled.join(" ")}`, "The answer could have more than 3000000 rows."],
      [`{ user(id: 1) { ${wide} } }`, "A field may select at most 500 relations."],
    ]) {
      const { errors, statements } = await ask(schema, source);
      expect([errors[0].extensions.reason, statements]).toEqual(["TOO_LARGE", []]);
      expect(errors[0].message).toContain(message);
    }
    expect((await ask(schema, nest(17, "manager {", "}"), { limits: { maxDepth: 17 } })).outcome).toEqual({
      user: { manager: null },
    });
    const { outcome } = await ask(schema, `{ user(id: 1) { ${wide.slice(0, 120)} } }`);
    expect(Object.values(outcome.user)).toEqual(Array(120).fill({ totalCount: 4 }));
  });

  test("a page of a view without a key reads few rows", async () => {
    const more = "type Item @sortable { id: Int, kind: Int } extend type Query { items: [Item!]! @paginate }";
    const resolvers = forumResolvers();
    resolvers.Query.items = resolverFor.page({
      name: "keyless",
      columns: { id: { type: "int4" }, kind: { type: "int4" } },
    });
    const schema = (await forumSchemas({}, more))(resolvers);
    const { run } = createTransactions(database.pool());
    const contextValue = {};
    await run(contextValue, async () => {
      const tally = sql`select sum(pg_stat_get_xact_tuples_returned(oid))::int as rows from pg_class where relname like 'many%'`;
      const before = (await query(contextValue, tally))[0].rows;
      const page = async (args) =>
        (await graphql({ schema, contextValue, source: `{ items${args} { nodes { id } pageInfo { endCursor } } }` }))
          .data.items;
      const second = await page(`(first: 2, after: "${(await page("")).pageInfo.endCursor}")`);
      expect(second.nodes).toEqual([{ id: 11 }, { id: 12 }]);
      expect((await query(contextValue, tally))[0].rows - before).toBeLessThan(100);
    });
  });

  test("the resolvers work on a schema that createSchema did not make", async () => {
    const schema = buildSchema("type User { name: String } type Query { user(id: Int!): User }");
    schema.getType("Query").getFields().user.resolve = resolverFor.row(users);
    expect((await ask(schema, "{ user(id: 1) { name } }")).outcome).toEqual({ user: { name: "bo" } });
  });

  test("a resolver's own filter can use hidden columns, and refuses a missing value", async () => {
    const context = {};
    const count = (filter) =>
      createTransactions(database.pool()).run(context, async () =>
        (await loadPage(context, posts, { filter: { rank: { equal: 2 } } }, { filter })).totalCount(),
      );
    expect([await count({ tenant: { equal: "a" } }), await count({ tenant: { startsWith: "b" } })]).toEqual([6, 0]);
    const incomplete = [{ equal: undefined }, { in: [undefined] }, undefined].map((tenant) => ({ tenant }));
    for (const filter of [...incomplete, { or: [{}] }])
      await expect(count(filter)).rejects.toThrow('The option "filter" for the table "posts" has no value at');
    await expect(count({ tenants: { equal: "a" } })).rejects.toThrow('has no column for "tenants"');
  });
});

test("a misspelt option of createTransactions is refused", () => {
  expect(() => createTransactions({ totalCount: 0 }, undefined, { prepared: false })).toThrow(
    'createTransactions has no option "prepared". Use prepare, maxDepth, maxRelations, maxRows.',
  );
});
