import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { subcommandsIn } from "../support/help.js";
import { createProject } from "../support/project.js";

test("the exported JSON Schema describes each key, and accepts only what gqlx accepts", () => {
  const schema = JSON.parse(readFileSync(createRequire(import.meta.url).resolve("gqlx/config.schema.json"), "utf8"));
  expect(Object.keys(schema.properties).filter((key) => !schema.properties[key].description)).toEqual(["$schema"]);
  expect(schema.properties.enums).toMatchObject({ enum: ["const", "enum"], default: "const" });

  const accepts = (config) => new Ajv().validate(schema, config);
  expect(accepts({ $schema: "x", modules: ["a/*", { name: "b", path: "b" }], scalars: { Day: "Date" } })).toBe(true);
  expect([{}, { modules: [] }, { modules: ["a"], modles: [] }, { modules: ["a"], enums: "x" }].filter(accepts)).toEqual(
    [],
  );
});

test("the help of every command has an example of that command", () => {
  const project = createProject();
  function commandsUnder(...path: string[]): string[] {
    const help = project.gqlx(...path, "--help").stdout;
    if (path.length > 0) expect(help).toMatch(new RegExp(`\\nExamples?:\\n {2}gqlx ${path.join(" ")}\\b`));
    return subcommandsIn(help).flatMap((name) => [name, ...commandsUnder(...path, name)]);
  }
  const commands = commandsUnder();
  expect(commands).toEqual(expect.arrayContaining(["init", "hook", "install", "docs"]));
  expect(commands.slice(0, 3)).toEqual(["build", "check", "scaffold"]);
});
