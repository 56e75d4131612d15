import { readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect } from "vitest";
import { checkout, type createProject } from "../../support/project.js";

export type Project = ReturnType<typeof createProject>;

export const tool = (path: string) => join(checkout, "test/compat/node_modules", path);
export const nodeBinary = (major: number) => tool(`node-${major}/bin/node`);
export const readManifest = (folder: string) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

export const compilers = {
  "5.9": tool("typescript-5/bin/tsc"),
  "6": tool("typescript-6/bin/tsc"),
  "7": join(checkout, "node_modules/typescript/bin/tsc"),
};

/** The oldest and newest versions that gqlx supports. graphql 17 itself needs Node 22. */
export const oldest = { node: 20, graphql: readManifest(join(checkout, "node_modules/graphql")).version };
export const newest = { node: 24, graphql: readManifest(tool("graphql")).version };
export type Platform = typeof oldest;

/** Environment variables that make `node`, and so every script with a shebang, run this version. */
export function envOf(project: Project, node: number) {
  return { PATH: [dirname(nodeBinary(node)), project.path("node_modules/.bin"), process.env.PATH].join(delimiter) };
}

/** Runs commands on one version of Node, and expects each to succeed. */
export function shellOf(project: Project, node: number, env = {}) {
  return (command: string, ...args: string[]) => {
    const result = project.run(command, args, { env: { ...envOf(project, node), ...env } });
    expect(result.status, `${command} ${args.join(" ")}\n${result.output}`).toBe(0);
    return result;
  };
}
