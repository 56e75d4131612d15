import { fork } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { atLeast } from "../support/table.js";
import { takeTurns, timeNode } from "../support/timing.js";
import { gqlx } from "../support/tools.js";
import { inProject } from "../support/workload.js";

const REQUESTS = 5000;
const CONNECTIONS = 16;
const serverScript = fileURLToPath(new URL("../support/route-server.js", import.meta.url));

const sdl = `
  type User { id: ID! name: String! age: Int tags: [String!]! }
  type Query { user(id: ID!): User @http(method: GET, path: "/users/{id}") }`;
const query = "query user($id: ID!) { user(id: $id) { id name age tags } }";
const userOf = (id) => JSON.stringify({ id, name: "Reader", age: 30, tags: ["new", "keen"] });

const calls = {
  route: (id) => ({ path: `/users/${id}`, expected: userOf(id) }),
  yoga: (id) => ({
    method: "POST",
    path: "/graphql",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query, variables: { id } }),
    expected: `{"data":{"user":${userOf(id)}}}`,
  }),
};

async function load(port, callFor) {
  const agent = new Agent({ keepAlive: true });
  let sent = 0;
  async function connection() {
    while (sent < REQUESTS) {
      const { body, expected, ...options } = callFor(String(sent++));
      const signal = AbortSignal.timeout(10_000);
      const [response] = await once(
        request({ ...options, host: "127.0.0.1", port, agent, signal }).end(body),
        "response",
      );
      const answer = await text(response);
      if (answer !== expected) throw new Error(`${options.path} answered ${answer}, not ${expected}.`);
    }
  }
  const start = performance.now();
  await Promise.all(Array.from({ length: CONNECTIONS }, connection)).finally(() => agent.destroy());
  return { rate: (REQUESTS * 1000) / (performance.now() - start) };
}

function portOf(server) {
  return new Promise((resolve, reject) => {
    server.on("message", resolve).on("exit", () => reject(new Error("A server ended before it listened.")));
  });
}

export function measure(runs) {
  const files = { ...gqlx.files, "modules/users/schema.graphql": sdl };
  return inProject({ files, links: gqlx.links }, async (root) => {
    timeNode(gqlx.command, root);
    const paths = { entryPoints: [join(root, "generated/schema.ts")], outfile: join(root, "schema.js") };
    await build({ ...paths, bundle: true, format: "esm", packages: "external" });
    const servers = [];
    try {
      const contestants = {};
      for (const [name, callFor] of Object.entries(calls)) {
        servers.push(fork(serverScript, [name], { cwd: root, env: { ...process.env, NODE_ENV: "production" } }));
        const port = await portOf(servers.at(-1));
        contestants[name] = () => load(port, callFor);
        await contestants[name]();
      }
      const { route, yoga } = await takeTurns(runs, contestants);
      return [
        {
          label: "requests to a route, beside Yoga",
          gqlx: `${Math.round(route.rate)}/s`,
          peer: `${Math.round(yoga.rate)}/s`,
          ...atLeast(1, route.rate / yoga.rate, "as many"),
        },
      ];
    } finally {
      for (const server of servers) server.kill();
    }
  });
}
