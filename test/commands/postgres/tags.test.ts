import { describe, expect, test, vi } from "vitest";
import { createProjectFor, messagesOf } from "../../support/database-project.js";

vi.setConfig({ testTimeout: 180_000 });

const SQL = `
  create schema crm;
  create type clearance as enum ('top secret');
  create table users (id int primary key, name text, password text not null, clearance clearance);
  create table crm.users (id int primary key);
  create table posts (id int primary key, user_id int references users, title text unique);
  create view headlines as select id, user_id, title from posts;
  create table keys (id int primary key);
  insert into users values (1, 'a', 'p', 'top secret');
  insert into posts values (1, 1, 'one'), (2, 1, 'two'), (3, 1, 'three');`;

test("tags from a file hide, rename, deprecate and relate", async () => {
  const tags = `\uFEFF{
    // As an editor on Windows saves it.
    "users.password": "@omit",
    "users.clearance": "@hidden",
    "users.name": "@deprecated Ask for the @name of the account.",
    "posts.user_id": "@hidden",
    "public.posts": ["@paginate(default: 2, max: 3, orderBy: [TITLE_ASC]) @omit delete", "Published texts."],
    "posts.posts_user_id_fkey": "@name author @reverseName articles",
    "posts.posts_title_key": "@name postTitled",
    "headlines": "@key id\\n@unique title\\n@foreignKey (user_id) references users @reverseName news",
    "headlines.title": "@notNull",
    "keys": "@hidden",
  }`;
  const project = await createProjectFor(SQL, {
    "tags.json": tags.replaceAll("\n", "\r\n"),
    "@app": "extend type User { isCleared: Boolean!, hasKey: Boolean! }",
    "modules/app/resolvers.ts": `
      import { loadRow } from "gqlx/postgres";
      import { keyTable } from "../db/resolvers.js";
      import type { Resolvers } from "./generated/resolvers.js";
      export const resolvers: Resolvers = {
        User: {
          isCleared: (user) => user.clearance === "TOP_SECRET",
          hasKey: async ({ id }, _, context) => (await loadRow(context, keyTable, { id })) !== null,
        },
      };`,
  });
  expect(project.generate("--tags", "tags.json").output).toBe(
    "Left out:\n  create, because clients cannot set a NOT NULL column: public.users (password)\n\nWrote modules/db (4 tables).\n",
  );
  const titles = { nodes: [{ title: "one" }, { title: "three" }] };
  expect(
    await project.ask(
      "{ user(id: 1) { isCleared hasKey articles { nodes { title } } news { totalCount } } }",
      '{ postTitled(title: "two") { author { id } } headlineByTitle(title: "two") { user { id } } headline(id: 3) { title } }',
      "{ allPosts(first: 4) { totalCount } }",
    ),
  ).toEqual([
    { user: { isCleared: true, hasKey: false, articles: titles, news: { totalCount: 3 } } },
    { postTitled: { author: { id: 1 } }, headlineByTitle: { user: { id: 1 } }, headline: { title: "three" } },
    "INVALID_INPUT",
  ]);
  const schema = project.read("schema.graphql");
  expect(schema).not.toMatch(/password|clearance|TOP_SECRET|createUser|deletePost|type Key/i);
  expect(schema).toContain('name: String @deprecated(reason: "Ask for the @name of the account.")');
  expect(schema).toMatch(/Published texts\.\s*"+\ntype Post \{\n {2}id: Int!\n {2}title/);
  expect(schema).toMatch(/type Headline \{[^}]*title: String!/);

  expect(messagesOf(project.generate())).toEqual([
    "modules/db was generated with --tags. Without that file, it could expose what the tags hide.",
  ]);
  project.write({ "tags.json": "{}" });
  expect(project.generate("--tags", "tags.json").status).toBe(0);
  expect(project.generate("--check").status).toBe(0);
});

describe("mistakes in the file", () => {
  test("are all reported with their places, and nothing is written", async () => {
    const project = await createProjectFor(SQL, {
      "tags.json": {
        "posts.titel": "@omit",
        users: "@omit",
        "posts.title": "@omitt",
        "posts.id": "omit",
        posts: "@paginate(default: 500)",
        keys: "@paginate(orderBy: [NAME_ASC]) @auth(scopes: admin)",
        headlines: ["@foreignKey (user_id) references people", "@foreignKey (title) references posts"],
      },
    });
    const result = project.generate("--tags", "tags.json", "--schema", "public", "--schema", "crm");
    expect(messagesOf(result)).toEqual([
      '"posts.titel" matches no table, column, key or type in the database.',
      '"users" could be the table crm.users or the table public.users.',
      'The entry "posts.title" has the unknown tag @omitt.',
      'The entry "posts.id" has a tag without its @.',
      'The entry "posts" has a default page size after @paginate that is larger than the maximum, 100.',
      'The entry "keys" has "(scopes: admin)" after @auth, which is not a list of scopes.',
      'The entry "keys" has "NAME_ASC" after @paginate, which is not one of the table\'s sort orders.',
      'The entry "headlines" has a @foreignKey to "people", which is not among the module\'s tables.',
      'The entry "headlines" has a @foreignKey to "posts", whose columns have other types.',
    ]);
    expect(result.output).toMatch(/tags\.json:2:3[\s\S]*?Did you mean "posts\.title"\?[\s\S]*Did you mean "@omit"\?/);
    expect([result.status, project.exists("modules")]).toEqual([1, false]);
  });

  test("a file that is missing, malformed or too large is refused", async () => {
    const project = await createProjectFor(SQL);
    expect(messagesOf(project.generate("--tags", "tags.json"))).toEqual(['There is no tags file at "tags.json".']);
    for (const [content, message] of [
      ["{ users: '@omit' }", "This is not valid JSON: keys and strings need straight double quotes."],
      ["[]", "The tags file is not a JSON object."],
      ['{ "users": true }', 'The entry "users" is not a string or a list of strings.'],
      ['{ "users": "@omit", "users": "Members." }', '"users" appears twice in the tags file.'],
      [`{}${" ".repeat(8 * 2 ** 20)}`, "This file has 8.1 MiB, and the limit for a file of its kind is 8 MiB."],
    ]) {
      project.write({ "tags.json": content });
      expect(messagesOf(project.generate("--tags", "tags.json"))).toEqual([message]);
    }
    expect(project.exists("modules")).toBe(false);
  });
});

test("PostGraphile's tags are followed or named, and the file can correct a comment", async () => {
  const project = await createProjectFor(
    `${SQL}
    comment on table keys is '@omit *';
    comment on table users is E'@simpleCollections only\\r\\n@omit all,order\\r\\n@myPlugin\\r\\nAsk\\r\\n@support first.';
    comment on column users.name is '@omit filter';
    comment on column users.password is '@omit craete';
    comment on column posts.title is '@hiden';
    comment on column posts.id is '@key: opens the door.';
    comment on constraint posts_user_id_fkey on posts is E'@fieldName author\\n@foreignFieldName articles';
    comment on view headlines is E'@name news_items\\n@primaryKey id\\n@unique title|@fieldName itemTitled\\n@foreignKey (id) references posts (id)|@fieldName source|@foreignFieldName item';`,
    { "tags.json": { "users.password": "@omit update", "crm.users": "@omit" } },
  );
  expect(messagesOf(project.generate("--tags", "tags.json"), "warning")).toEqual([
    "The comment on the column public.posts.title has the unknown tag @hiden.",
    "These tags have no effect where they are: @simpleCollections (public.users), @myPlugin (public.users) and @omit filter (public.users.name).",
    '"crm.users" has no effect, because this module does not read the schema "crm".',
  ]);
  const sdl = project.read("@db");
  for (const line of [
    '"Ask\\n@support first."\ntype User @core @filterable {',
    "newsItem(id: Int!): NewsItem",
    "itemTitled(title: String!): NewsItem",
    '"@key: opens the door."',
    "author: User @resolver",
    "articles: [Post!]! @paginate",
    "source: Post @resolver",
    "item: NewsItem @resolver",
  ])
    expect(sdl).toContain(line);
  expect(sdl).not.toMatch(/allUsers|type Key|@omit|Collections|Name /);
  await project.schema();
});

test("a hidden primary key keeps its relations, and is in no cursor or lookup", async () => {
  const project = await createProjectFor(`
    create table users (id int primary key default 7654321, name text);
    create table posts (id int primary key, user_id int references users);
    comment on column users.id is '@hidden';
    comment on column posts.user_id is '@hidden';
    insert into users values (1234567, 'a'), (2345678, 'b');
    insert into posts values (1, 2345678);`);
  expect(project.generate().stderr).toBe("");
  const [page, created] = await project.ask(
    "{ allUsers(orderBy: [NAME_DESC], first: 1) { edges { cursor node { posts { nodes { user { name } } } } } } }",
    'mutation { createUser(input: { name: "c" }) { posts { totalCount } } }',
  );
  const [{ cursor, node }] = page.allUsers.edges;
  expect(node).toEqual({ posts: { nodes: [{ user: { name: "b" } }] } });
  const decoded = Buffer.from(cursor, "base64url").toString();
  expect([decoded.includes('b"'), decoded.includes("2345678")]).toEqual([true, false]);
  expect(created).toEqual({ createUser: { posts: { totalCount: 0 } } });
  expect(project.read("@db")).not.toMatch(/ user\w*\(/);
});
