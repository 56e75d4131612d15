import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { shellOf } from "./support/tools.js";

test.for([20, 22, 24])("on Node %i the commands print nothing to stderr", (node) => {
  const project = createProject({
    "@notes": "type Note { text: String! } type Query { note: Note }",
    "modules/tags/schema.graphql.ts": "export default /* GraphQL */ `extend type Note { tags: [String!]! }`;",
  });
  const run = shellOf(project, node, { NODE_OPTIONS: "--pending-deprecation" });
  expect(run("node", "--version").stdout).toMatch(`v${node}.`);

  for (const command of ["--help", "build", "check", "scaffold"]) expect(run("gqlx", command).stderr, command).toBe("");

  expect(project.read("schema.graphql")).toContain("tags: [String!]!");
});

test.for([20, 22, 24])("on Node %i V8 accepts the flags for a schema of middling size", (node) => {
  const types = Array.from({ length: 5000 }, (_, index) => `type Note${index} { text: String!, next: Note0 }`);
  const project = createProject({ "@notes": `type Query { note: Note0 }\n${types.join("\n")}` });
  const run = shellOf(project, node);

  const { stdout, stderr } = run("gqlx", "build");
  expect([stdout.replace(/\d+ ms/, "…"), stderr]).toEqual(["Built 1 module, 5001 types: 4 files written in ….\n", ""]);
  expect(run("gqlx", "check", "--no-cache").stderr).toBe("");
});
