import { expect } from "vitest";
import { createProject } from "./project.js";

export function migrate(project, ...flags: string[]) {
  const { status, output } = project.gqlx("migrate", "--no-typecheck", ...flags);
  expect(status, output).toBe(0);
  return output;
}

export const PLUGINS = ["typescript", "typescript-resolvers"];
export const SDL = "type Query { ferry(name: String!): Ferry } type Ferry { name: String! }";

export function projectWith(files) {
  const project = createProject({ "src/ferries.graphql": SDL, ...files });
  project.remove("gqlx.config.json");
  return project;
}
