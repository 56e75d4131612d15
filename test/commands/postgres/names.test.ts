import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { createProjectFor, messagesOf } from "../../support/database-project.js";
import { postgresUrl } from "../../support/services.js";

vi.setConfig({ testTimeout: 180_000 });

const tables = (...names: string[]) => names.map((name) => `create table ${name} (id int primary key);`).join("\n");
const typesIn = (sdl: string) => [...sdl.matchAll(/^(?:type|enum) (\w+)/gm)].map(([, name]) => name);

test("a type is the singular of its table", async () => {
  const singulars = {
    analyses: "Analysis",
    caches: "Cache",
    calories: "Calorie",
    canvases: "Canvas",
    cookies: "Cookie",
    countries: "Country",
    dns: "Dns",
    file_metadata: "FileMetadata",
    matches: "Match",
    people: "Person",
    product_skus: "ProductSku",
    sms: "Sms",
    statuses: "Status",
  };
  const project = await createProjectFor(tables(...Object.keys(singulars)));
  expect(project.generate().stderr).toBe("");
  expect(typesIn(project.read("@db"))).toEqual(Object.values(singulars));
  expect(project.read("@db")).toMatch(
    /allCaches:[\s\S]*allCanvases:[\s\S]*allCookies:[\s\S]*allProductSkus:[\s\S]*allSms:/,
  );
});

test("clashes are settled with one warning, whatever the order of the schemas", async () => {
  const project = await createProjectFor(`
    create schema crm;
    create type user_role as enum ('guest');
    ${tables("crm.users", "user_connections", "user_inputs", "user_roles", "int_comparisons")}
    create table users (id int primary key, first_name text, "firstName" text, first_name2 text, role user_role);
    insert into users values (1, 'a', 'b', 'c', 'guest');`);
  expect(messagesOf(project.generate("--schema", "crm", "--schema", "public"), "warning")).toEqual([
    "Some names were already taken, so the table crm.users gets CrmUser (the table public.users needs User), " +
      "the table public.user_connections gets UserConnectionRow (the table public.users needs UserConnection), " +
      "the type public.user_role gets UserRoleEnum (the table public.user_roles needs UserRole), " +
      'the column public.users."firstName" gets firstName3 (the column public.users.first_name needs firstName) and ' +
      "the table public.users gets UserCreateInput (the table public.user_inputs needs UserInput).",
  ]);
  expect(project.generate("--schema", "public", "--schema", "crm", "--fresh", "--check").status).toBe(0);
  expect(
    await project.ask(
      "{ user(id: 1) { firstName firstName2 firstName3 role } allUserConnections { totalCount } crmUser(id: 1) { id } }",
    ),
  ).toEqual([
    {
      user: { firstName: "a", firstName2: "c", firstName3: "b", role: "GUEST" },
      allUserConnections: { totalCount: 0 },
      crmUser: null,
    },
  ]);
});

test("functions, migration tables and foreign keys to other schemas are listed as left out", async () => {
  const project = await createProjectFor(`
    create schema auth;
    ${tables("auth.users", "_prisma_migrations", "migrations")}
    create table notes (id int primary key references auth.users, words tsvector not null);
    comment on column notes.words is '@omit';
    create function fill() returns trigger language plpgsql as 'begin new.words := ''''; return new; end';
    create trigger fill before insert on notes for each row execute function fill();
    create function answer() returns int language sql as 'select 42';`);
  expect(project.generate().output).toBe(`Left out:
  functions and procedures: public.answer
  tables of migration tools: public._prisma_migrations
  foreign keys to tables that this module does not read: public.notes.notes_id_fkey

Wrote modules/db (2 tables).
`);
  expect(project.read("@db")).toContain("createNote(");
});

const TABLE_NAMES =
  `"user" users "User" user_rows user_edges user_filters user_patches user_order_bys user_by_ids all_users
  kinds kind_enums kind_comparisons crm_users crm.users crm.kinds news all_news page_infos`.split(/\s+/);
const COLUMN_NAMES = ["user_id", '"userId"', '"user"', "users", "user_by_user_id", "news", "user_id2"];

test.skipIf(!postgresUrl)(
  "any names generate a valid module, and adding tables and columns breaks no client",
  async () => {
    const column = fc.record({ name: fc.constantFrom(...COLUMN_NAMES), target: fc.nat(), isUnique: fc.boolean() });
    const columns = fc.uniqueArray(column, { selector: ({ name }) => name, minLength: 2, maxLength: 5 });
    const database = fc.tuple(
      fc.shuffledSubarray(TABLE_NAMES, { minLength: 12 }),
      fc.array(columns, { minLength: TABLE_NAMES.length, maxLength: TABLE_NAMES.length }),
    );
    for (const [names, columnsByTable] of fc.sample(database, { seed: 18, numRuns: 2 })) {
      const first = ["first", "crm.first", ...names.slice(0, 6)];
      const addColumns = (from: number, to: number, targets: string[]) =>
        targets.flatMap((table, index) =>
          (columnsByTable[index] ?? []).slice(from, to).map(({ name, target, isUnique }) => {
            const key = `int ${isUnique ? "unique" : ""} references ${targets[target % targets.length]}`;
            return `alter table ${table} add ${name} ${key};`;
          }),
        );
      const project = await createProjectFor(
        `create schema crm; create type kind as enum ('a b'); ${tables(...first)}
      alter table first add kind kind; ${addColumns(0, 2, first).join("\n")}`,
      );
      const generate = (...args: string[]) => project.generate("--schema", "public", "--schema", "crm", ...args);
      expect(messagesOf(generate())).toEqual([]);
      project.write({ "before.graphql": await project.schema() });
      const before = project.read("modules/db/resolvers.ts");

      const columns = addColumns(2, 5, [...first, ...names.slice(6)]);
      await project.migrate(
        `${tables(...names.slice(6))} ${columns.join("\n")} alter type kind add value 'A_B' before 'a b'`,
      );
      expect(messagesOf(generate())).toEqual([]);
      await project.schema();
      expect(messagesOf(project.gqlx("check", "--against", "before.graphql"))).toEqual([]);
      // The same name must still mean the same table, column, label and relation.
      const after = project.read("modules/db/resolvers.ts");
      const meanings = /^export const \w+: Table.*\n.*\n.*|^ {4}\w+: (resolverFor.*|\{ name.*)|A_B: "a b"/gm;
      expect(before.match(meanings)?.filter((text) => !after.includes(text))).toEqual([]);
      expect(generate("--check").status).toBe(0);
      expect(project.tsc("-p", ".").output).toBe("");
    }
  },
);
