import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { tryToSave } from "../../src/output/user-files.js";
import { openReader } from "../../src/project/files/reader.js";
import { createProject } from "../support/project.js";

// No command can be paused between reading a file and saving it, so these call the writer itself.
test.each([
  ["an edit", { before: Buffer.from("as read"), after: "new" }, "it changed while gqlx was running"],
  ["a removal", { before: Buffer.from("as read"), after: undefined }, "it changed while gqlx was running"],
  ["a new file", { after: "new" }, "something already exists at that path"],
])("%s leaves what the user wrote meanwhile", (_, edit, fault) => {
  const project = createProject({ "own/file": "mine" });
  expect(tryToSave(openReader(), { path: project.path("own/file"), ...edit })).toEqual({ reason: fault });
  expect(project.read("own/file")).toBe("mine");
  expect(readdirSync(project.path("own"))).toEqual(["file"]);
});
