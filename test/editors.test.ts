import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { fromJSONSchema } from "zod";
import { createProject } from "./support/project.js";

test("the exported JSON Schema describes each key, and accepts only what gqlx accepts", () => {
  const schema = JSON.parse(readFileSync(createRequire(import.meta.url).resolve("gqlx/config.schema.json"), "utf8"));
  expect(Object.keys(schema.properties).filter((key) => !schema.properties[key].description)).toEqual(["$schema"]);
  expect(schema.properties.enums).toMatchObject({ enum: ["const", "enum"], default: "const" });

  const accepts = (config) => fromJSONSchema(schema).safeParse(config).success;
  expect(accepts({ $schema: "x", modules: ["a/*", { name: "b", path: "b" }], scalars: { Day: "Date" } })).toBe(true);
  expect([{}, { modules: [] }, { modules: ["a"], modles: [] }, { modules: ["a"], enums: "x" }].filter(accepts)).toEqual(
    [],
  );
});

test("the help of every command has an example of that command", () => {
  const project = createProject();
  const list = project.gqlx("--help").stdout.split("Commands:")[1];
  const commands = [...list.matchAll(/^ {2}([a-z][\w-]*)(?= +\[| +<| {2})/gm)].map(([, name]) => name);
  expect(commands).toEqual(expect.arrayContaining(["init", "build", "check"]));
  for (const name of commands.filter((command) => command !== "help"))
    expect(project.gqlx(name, "--help").stdout).toMatch(new RegExp(`\\nExamples?:\\n {2}gqlx ${name}\\b`));
});
