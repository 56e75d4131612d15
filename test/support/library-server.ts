// The Codegen server in fixtures/codegen, and a way to compile it and collect its answers.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { jsonLines } from "./generated-code.js";
import { checkout, createProject } from "./project.js";

export const libraryFixture = join(checkout, "fixtures/codegen");

const ask = `
import { yoga } from "./dist/app.js";
for (const query of [
  "{ books(binding: PAPERBACK) { id binding author { name books { title } } } }",
  '{ search(text: "Tide") { __typename ... on Author { name } ... on Book { title } } }',
  'mutation { borrow(input: { bookIds: [1], due: "2030-01-07" }) { note loans { reader due book { title } } } }',
  'mutation { borrow(input: { bookIds: [2], due: "2030-01-06" }) { note } }',
  "{ books { availability } book(id: 9) { id } }",
]) {
  const headers = { "content-type": "application/json", "x-reader": "member" };
  const response = await yoga.fetch("http://localhost/graphql", { method: "POST", headers, body: JSON.stringify({ query }) });
  console.log(await response.text());
}`;

export function createLibraryServer() {
  const project = createProject({ "ask.js": ask });
  project.remove("gqlx.config.json");
  cpSync(join(libraryFixture, "before"), project.root, { recursive: true });
  for (const name of ["graphql-yoga", "@graphql-tools"])
    project.link(`node_modules/${name}`, join(checkout, "node_modules", name));
  function answers() {
    expect(project.tsc("-p", ".").output).toBe("");
    const { stdout, stderr } = project.run(process.execPath, ["ask.js"]);
    expect(stderr).toBe("");
    project.remove("dist");
    return jsonLines(stdout.trim());
  }
  return { project, answers };
}
