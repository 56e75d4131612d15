// Each run of the command reads a hundred random comments at once.
import fc from "fast-check";
import { expect, test } from "vitest";
import { createProjectFor, messagesOf } from "../../support/database-project.js";

const TABLES = Array.from({ length: 50 }, (_, index) => `t${index}_items`);
const SQL = TABLES.map((name) => `create table ${name} (id int primary key, other int, secret text);`).join("\n");

const PROSE = ["A note.", "me@omit.example", '"""', "*/", `\`\${x}\``, "\\", "#", "é😀", "\u2028", "(", "|"];
const TAGS = "omit hidden auth name deprecated paginate key unique foreignKey primaryKey fieldName notNull enum x"
  .split(" ")
  .map((name) => `@${name}`);
const VALUES = [
  "id",
  "(other)",
  "references",
  "t1_items",
  "t1_items (id)",
  '"id',
  "create,",
  "*",
  "max: 5",
  "-1",
  "Name",
];

const textOf = (words: string[]) =>
  fc
    .array(fc.tuple(fc.constantFrom(...words), fc.constantFrom(" ", " ", "\n", "\r\n", "")), { maxLength: 7 })
    .map((parts) => parts.flat().join(""));
const sample = (arbitrary, seed: number) => fc.sample(arbitrary, { seed, numRuns: TABLES.length * 2 });

test("random tags give errors with a place in the file, and never a crash", async () => {
  const project = await createProjectFor(SQL);
  for (const seed of [1, 2, 3]) {
    const comments = sample(textOf([...TAGS, ...TAGS, ...VALUES, ...PROSE]), seed);
    const names = TABLES.flatMap((table) => [table, `${table}.other`]);
    project.write({ "tags.json": Object.fromEntries(names.map((name, index) => [name, comments[index]])) });
    const result = project.generate("--tags", "tags.json");
    const errors = messagesOf(result);
    expect(result.status, result.output).toBe(1);
    expect(errors.length).toBeGreaterThan(10);
    expect(result.output.match(/^error .*\n.*tags\.json:\d+:\d+/gm)).toHaveLength(errors.length);
  }
});

test("no text around @omit or @hidden keeps it from applying, or breaks the module", async () => {
  const project = await createProjectFor(SQL);
  const texts = sample(textOf(PROSE), 4);
  const entries = TABLES.map((table, index) => {
    const [before, after] = texts.slice(2 * index);
    return [`${table}.secret`, `${before}${" \n"[index % 2]}${index % 4 < 2 ? "@omit" : "@hidden"}\n${after}`];
  });
  const described = TABLES.map((table, index) => [`${table}.other`, texts[index]]);
  project.write({ "tags.json": Object.fromEntries([...entries, ...described]) });
  expect(messagesOf(project.generate("--tags", "tags.json"))).toEqual([]);
  const schema = await project.schema();
  expect([schema.includes("secret"), schema.includes("A note.")]).toEqual([false, true]);
});
