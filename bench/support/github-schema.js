import { readFileSync } from "node:fs";

export const githubSchema = readFileSync(
  new URL("../../node_modules/@octokit/graphql-schema/schema.graphql", import.meta.url),
  "utf8",
);
