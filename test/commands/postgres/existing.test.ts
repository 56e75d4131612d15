import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import { expect, test, vi } from "vitest";
import { createDatabase, createProjectFor, messagesOf } from "../../support/database-project.js";
import { copyExample, post } from "../../support/example.js";
import { checkout } from "../../support/project.js";
import { postgresUrl } from "../../support/services.js";

vi.setConfig({ testTimeout: 180_000 });

const released = (name: string) => join(checkout, "fixtures/postgres/released", name);
const RESOLVERS = "modules/db/resolvers.ts";

async function releasedPantry() {
  const project = await createProjectFor(readFileSync(released("pantry/tables.sql"), "utf8"));
  cpSync(released("pantry/modules"), project.path("modules"), { recursive: true });
  return {
    ...project,
    async breakingChanges() {
      await project.schema();
      return messagesOf(project.gqlx("check", "--against", released("pantry/schema.graphql")));
    },
  };
}

test("the library as it was released runs unchanged, and generating it again breaks nothing", async () => {
  const example = copyExample(join(checkout, "fixtures/library"));
  example.remove("src");
  cpSync(released("library"), example.root, { recursive: true });
  expect(example.tsc("-b").output).toBe("");
  const DATABASE_URL = postgresUrl ? await createDatabase() : "";
  const url = await example.serve("dist/main.js", process.execPath, { DATABASE_URL });
  const response = await post(url, "{ allLoans { nodes { book { title isAvailable } } } }", {
    "library-card": "card-1",
  });
  expect(await response.json()).toEqual({
    data: { allLoans: { nodes: [{ book: { title: "Emma", isAvailable: true } }] } },
  });

  const from = DATABASE_URL || "pglite:database";
  expect(example.gqlx("postgres", "tables", "--url", from, "--schema", "library").output).toBe(
    "Wrote src/modules/tables (4 tables).\n",
  );
  expect((await example.build()).diagnostics).toEqual([]);
  expect(example.gqlx("check", "--against", released("library/schema.graphql"))).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(example.tsc("-b").output).toBe("");
});

test("a released module keeps its names, types and nullability until --fresh", async () => {
  const project = await releasedPantry();
  const query = "{ cooky(id: 1) { recipe grams crunch jar { lid { jarId } } } }";
  const answer = { cooky: { recipe: { oats: 2 }, grams: 12.5, crunch: "VERY_HARD", jar: { lid: { jarId: 1 } } } };
  expect(await project.ask(query)).toEqual([answer]);

  const result = project.generate();
  expect(messagesOf(result, "warning")).toEqual([
    "So that no client breaks, the module keeps Cooky (instead of Cookie), Cooky.recipe: PgJSON! (instead of recipe: PgJSON), " +
      "Cooky.grams: Float (instead of grams: PgFloat), createJar (which cannot succeed), " +
      "SchemaMigration (a migration tool's table), tins (instead of Tin) and Cooky.jar (instead of home).",
  ]);
  expect(result.output).toContain("--fresh");
  expect(await project.breakingChanges()).toEqual([]);
  expect(await project.ask(query)).toEqual([answer]);
  expect(project.read(RESOLVERS)).toContain("export const cookyTable");
  expect(project.generate("--check").status).toBe(0);

  expect(project.generate("--fresh").stderr).toBe("");
  expect(project.read("@db")).toMatch(/type Cookie [^}]*recipe: PgJSON\n {2}grams: PgFloat\n[^}]*home: Jar/);
  expect((await project.breakingChanges()).length).toBeGreaterThan(0);
  expect(project.generate()).toMatchObject({ stderr: "", stdout: expect.stringContaining("is up to date") });
});

test("names survive a formatter and a merge conflict, and new objects take none of them", async () => {
  const project = await releasedPantry();
  const formatted = await format(project.read(RESOLVERS), {
    parser: "typescript",
    singleQuote: true,
    printWidth: 40,
    semi: false,
  });
  project.write({
    [RESOLVERS]: formatted.replace(/^export const jarTable.*\n/m, "<<<<<<< ours\n$&=======\n{{{\n>>>>>>> theirs\n"),
    "@db": project.read("@db").replaceAll("\n", "\r\n"),
  });
  await project.migrate(`
    create table cooky (id int primary key);
    create table jar (id int primary key);
    create table crunches (id int primary key);
    alter table jars add lid text, add seal_by_made_for text;
    alter table cookies rename constraint stored_in to kept_in;`);
  expect(project.generate().status).toBe(0);
  expect(await project.breakingChanges()).toEqual([]);
  expect(project.read("@db")).toMatch(/type CookyRow [\s\S]*type CrunchRow [\s\S]*type JarRow [\s\S]*lid2: String/);
  expect(project.read(RESOLVERS)).toContain(
    'cookyTable: Table<types.Cooky> = {\n  schema: "public",\n  name: "cookies"',
  );
});

test("a tag, a prefix and a change in the database still change the module", async () => {
  const project = await releasedPantry();
  await project.migrate(`
    comment on table cookies is '@name Biscuit';
    alter table cookies alter recipe drop not null, alter grams type numeric;
    alter table jars rename to jar;`);
  project.generate();
  expect(project.read("@db")).toMatch(/allBiscuits:[\s\S]*type Biscuit [^}]*recipe: PgJSON\n {2}grams: PgDecimal/);
  expect(project.read("@db")).toMatch(/type Jar [^}]*biscuits:/);
  project.generate("--prefix", "Old");
  expect(project.read("@db")).toMatch(/allOldJars:[\s\S]*type OldBiscuit [\s\S]*enum OldCrunch/);

  project.write({ [RESOLVERS]: `${project.read(RESOLVERS)}}` });
  expect(messagesOf(project.generate(), "warning")).toEqual([
    "modules/db/resolvers.ts is missing or damaged, so the module may not keep its names and types.",
  ]);
});
