// Runs subgraphs and a real gateway, each as its own process on loopback. The processes end with the test.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { build } from "esbuild";
import { onTestFinished } from "vitest";
import { checkout, type createProject } from "./project.js";

type Project = ReturnType<typeof createProject>;

/** Starts a Node script, and waits until it prints its URL. */
async function startServer(args: string[], input = "") {
  const child = spawn(process.execPath, args);
  const closed = once(child, "close");
  async function stop() {
    child.kill("SIGKILL");
    await closed;
  }
  onTestFinished(stop);
  child.stdin.end(input);
  let output = "";
  const url = await new Promise<string>((resolve, reject) => {
    child.stderr.on("data", (text) => {
      output += text;
    });
    child.stdout.on("data", (text) => {
      const found = /http:\/\/127\.0\.0\.1:\d+\S*/.exec(String(text));
      if (found) resolve(found[0]);
    });
    closed.then(([status]) => reject(new Error(`${args.join(" ")} ended with ${status}:\n${output}`)));
  });

  /** Sends an operation, and returns the response's body. */
  async function ask(query: string, { variables = {}, headers = {} } = {}) {
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify({ query, variables }),
    });
    return response.json();
  }
  return { url, ask, stop };
}

/**
 * Serves the `schema` that a TypeScript file of the project exports, with Yoga and `maskError`. The file is not
 * type-checked. The context has `request`.
 */
export async function startSubgraph(project: Project, file: string) {
  const contents = `
    import { createServer } from "node:http";
    import { maskError } from "gqlx/runtime";
    import { createYoga } from "graphql-yoga";
    import { schema } from "./${file}";
    const yoga = createYoga({ schema, logging: false, maskedErrors: { maskError: (error) => maskError(error) } });
    const server = createServer(yoga).listen(0, "127.0.0.1", () =>
      console.log("http://127.0.0.1:" + server.address().port + "/graphql"));`;
  if (!project.exists("node_modules/graphql-yoga"))
    project.link("node_modules/graphql-yoga", join(checkout, "node_modules/graphql-yoga"));
  const outfile = project.path(`served/${file}.mjs`);
  await build({
    stdin: { contents, resolveDir: project.root },
    outfile,
    bundle: true,
    format: "esm",
    packages: "external",
  });
  return startServer([outfile]);
}

/** Serves a supergraph. `urls` replaces the URL of each subgraph, by name. */
export function startGateway(kind: "hive" | "apollo", supergraph: string, urls: Record<string, string>) {
  const withUrls = supergraph.replace(/@join__graph\(\s*name: "([^"]+)",?\s+url: "[^"]*"\s*\)/g, (_, name) => {
    if (!urls[name]) throw new Error(`The subgraph ${name} has no URL.`);
    return `@join__graph(name: "${name}", url: "${urls[name]}")`;
  });
  return startServer([join(checkout, "test/gateways/serve.js"), kind], withUrls);
}
