import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { exampleFolder, linkExample } from "../../scripts/example.js";
import { checkout, createProject } from "./project.js";

const LEFT_BY_A_RUN = ["node_modules", "dist", ".turbo"];

/** A linked copy of an example outside the checkout, not yet built. It is removed when the test ends. */
export function copyExample(folder = exampleFolder) {
  const project = createProject();
  cpSync(folder, project.root, { recursive: true, filter: (path) => !LEFT_BY_A_RUN.includes(basename(path)) });
  linkExample(project.root);
  project.link("node_modules/.bin/gqlx", join(checkout, "bin/gqlx.js"));

  return {
    ...project,

    /** Starts a server on a free port and returns the URL that it prints. It is stopped when the test ends. */
    serve(script = "packages/server/dist/main.js", node = process.execPath, env = {}) {
      const server = spawn(node, [script], { cwd: project.root, env: { ...process.env, ...env, PORT: "0" } });
      const closed = once(server, "close");
      onTestFinished(async () => {
        server.kill();
        await closed;
      });
      return new Promise<string>((resolve, reject) => {
        let output = "";
        server.stderr.on("data", (text) => {
          output += text;
        });
        server.stdout.on("data", (text) => {
          output += text;
          const url = output.match(/(http:\/\/127\.0\.0\.1:\S+)\s/)?.[1];
          if (url) resolve(url);
        });
        closed.then(() => reject(new Error(`${script} ended before it listened:\n${output}`)), reject);
      });
    },
  };
}

/** A copy of the example after `gqlx build` and `tsc -b`. */
export async function buildExample(folder = exampleFolder) {
  const example = copyExample(folder);
  expect((await example.build()).diagnostics).toEqual([]);
  expect(example.tsc("-b")).toMatchObject({ status: 0, output: "" });
  return example;
}

/** Sends one operation over HTTP. */
export function post(url: string, query: string, headers: Record<string, string> = {}) {
  return fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: JSON.stringify({ query }),
  });
}
