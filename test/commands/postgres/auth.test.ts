import { expect, test, vi } from "vitest";
import { createProjectFor } from "../../support/database-project.js";

vi.setConfig({ testTimeout: 180_000 });

const SQL = `
  create table users (id int primary key, email text not null unique);
  create table posts (id int primary key, user_id int references users);
  insert into users values (1, 'a'), (2, 'b');
  insert into posts values (1, 1);`;
const DENIED = "PERMISSION_DENIED";

test("@auth on a generated type guards every way to its rows, and leaves filters to callers with the scope", async () => {
  const project = await createProjectFor(SQL, {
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
  expect(project.generate().status).toBe(0);
  expect((await project.build()).diagnostics).toEqual([]);

  const refused = [
    "{ allUsers { totalCount } }",
    '{ allUsers(filter: { email: { equal: "a" } }) { __typename } }',
    "{ user(id: 1) { __typename } }",
    '{ userByEmail(email: "a") { __typename } }',
    "{ allPosts { nodes { user { __typename } } } }",
    "{ admins { totalCount } }",
    "{ found }",
    'mutation { createUser(input: { id: 3, email: "c" }) { __typename } }',
    'mutation { updateUser(patch: { email: "x" }, filter: { id: { equal: 2 } }) { __typename } }',
    "mutation { deleteUser(filter: { id: { equal: 2 } }) { __typename } }",
  ];
  const staff = ["staff"];
  const results = await project.ask(
    ...refused.map((source) => ({ source, scopes: ["other"] })),
    { source: "{ allUsers { totalCount } }" },
    { source: "{ allPosts { nodes { id } } }" },
    { source: "{ allUsers(orderBy: [EMAIL_DESC]) { nodes { email } } }", scopes: staff },
    { source: '{ admins(filter: { email: { equal: "a" } }) { nodes { posts { totalCount } } } }', scopes: staff },
    { source: "mutation { deleteUser(filter: { id: { equal: 2 } }) { email } }", scopes: staff },
  );
  expect(results).toEqual([
    ...refused.map(() => DENIED),
    "UNAUTHENTICATED",
    { allPosts: { nodes: [{ id: 1 }] } },
    { allUsers: { nodes: [{ email: "b" }, { email: "a" }] } },
    { admins: { nodes: [{ posts: { totalCount: 1 } }] } },
    { deleteUser: [{ email: "b" }] },
  ]);
});

test("the tag @auth guards a table, or a column with its relation and the mutations that write it", async () => {
  const project = await createProjectFor(`
    create table teams (id int primary key);
    create table people (id int primary key, name text, salary int unique, team_id int references teams);
    create table audits (id int primary key);
    comment on column people.salary is 'Per year. @auth(scopes: ["hr"])';
    comment on column people.team_id is E'@auth\\n@omit create,update';
    comment on table audits is '@auth hr, legal';
    insert into teams values (1);
    insert into people values (1, 'a', 9, 1);`);
  expect(project.generate().stderr).toBe("");
  const signedIn = (source: string) => ({ source, scopes: [] });
  const raise = "mutation { updatePerson(patch: { salary: 10 }, filter: { id: { equal: 1 } }) { salary } }";
  expect(
    await project.ask(
      "{ allPeople { nodes { name } } }",
      signedIn("{ person(id: 1) { salary } }"),
      "{ person(id: 1) { team { id } } }",
      "{ team(id: 1) { people { totalCount } } }",
      signedIn("{ person(id: 1) { team { id } } }"),
      signedIn(raise),
      { source: raise, scopes: ["hr"] },
      { source: "{ allAudits { totalCount } }", scopes: ["hr"] },
      { source: "{ allAudits(filter: { id: { equal: 1 } }) { totalCount } }", scopes: ["hr", "legal"] },
    ),
  ).toEqual([
    { allPeople: { nodes: [{ name: "a" }] } },
    DENIED,
    "UNAUTHENTICATED",
    "UNAUTHENTICATED",
    { person: { team: { id: 1 } } },
    DENIED,
    { updatePerson: [{ salary: 10 }] },
    DENIED,
    { allAudits: { totalCount: 0 } },
  ]);
  expect(project.read("schema.graphql")).not.toMatch(/salary: IntComparison|SALARY|BySalary/);
  expect(project.read("modules/db/resolvers.ts")).not.toContain("people_salary_key");
});
