import { expect, test, vi } from "vitest";
import { askDatabase, createDatabaseProject } from "../../support/database-project.js";

vi.setConfig({ testTimeout: 180_000 });

const SQL = `
  create table users (id int primary key, email text not null unique);
  create table posts (id int primary key, user_id int references users);
  insert into users values (1, 'a'), (2, 'b');
  insert into posts values (1, 1);`;
const DENIED = "PERMISSION_DENIED";

test("@auth on a generated type guards every way to its rows, and leaves filters to callers with the scope", async () => {
  const project = createDatabaseProject({
    "tables.sql": SQL,
    "@app": `extend type User @auth(scopes: ["staff"])
      input Search { users: UserFilter }
      extend type Query { admins: [User!]! @paginate, found(search: Search): Int }`,
    "modules/app/resolvers.ts": `
      import { loadPage } from "gqlx/postgres";
      import { userTable } from "../db/resolvers.js";
      import type { Resolvers } from "./generated/resolvers.js";
      export const resolvers: Resolvers = {
        Query: { admins: (_, args, context) => loadPage(context, userTable, args), found: () => 1 },
      };`,
  });
  expect(project.gqlx("postgres", "db", "--url", "pglite:tables.sql").status).toBe(0);
  expect((await project.build()).diagnostics).toEqual([]);

  const refused = [
    "{ allUsers { totalCount } }",
    '{ allUsers(filter: { email: { equal: "a" } }) { __typename } }',
    "{ user(id: 1) { __typename } }",
    "{ allPosts { nodes { user { __typename } } } }",
    "{ admins { totalCount } }",
    "{ found }",
    'mutation { createUser(input: { id: 3, email: "c" }) { __typename } }',
    'mutation { updateUser(patch: { email: "x" }, filter: { id: { equal: 2 } }) { __typename } }',
    "mutation { deleteUser(filter: { id: { equal: 2 } }) { __typename } }",
  ];
  const staff = ["staff"];
  const results = await askDatabase(project, [
    ...refused.map((source) => ({ source, scopes: ["other"] })),
    { source: "{ allUsers { totalCount } }" },
    { source: "{ allPosts { nodes { id } } }" },
    { source: "{ allUsers(orderBy: [EMAIL_DESC]) { nodes { email } } }", scopes: staff },
    { source: '{ admins(filter: { email: { equal: "a" } }) { nodes { posts { totalCount } } } }', scopes: staff },
    { source: "mutation { deleteUser(filter: { id: { equal: 2 } }) { email } }", scopes: staff },
  ]);
  expect(results).toEqual([
    ...refused.map(() => DENIED),
    "UNAUTHENTICATED",
    { allPosts: { nodes: [{ id: 1 }] } },
    { allUsers: { nodes: [{ email: "b" }, { email: "a" }] } },
    { admins: { nodes: [{ posts: { totalCount: 1 } }] } },
    { deleteUser: [{ email: "b" }] },
  ]);
});
