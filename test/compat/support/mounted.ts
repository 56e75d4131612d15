import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { checkout, createProject } from "../../support/project.js";
import { tool } from "./tools.js";

const page = readFileSync(join(checkout, "docs/serving/mounting.md"), "utf8");
const snippets = Object.fromEntries(
  [...page.matchAll(/^```ts (\S+)\n([\s\S]*?)^```$/gm)].map(([, path, content]) => [path, content]),
);
export const servers = Object.keys(snippets).flatMap((path) => path.match(/^with-(\w+)\.ts$/)?.[1] ?? []);

const files = {
  "@notes": `
    type Note { text: String! }
    type Query {
      "Count the open streams"
      listeners: Int! @http(method: GET, path: "/listeners")
    }
    type Mutation {
      "Add a note"
      add(text: String!): Note! @http(method: POST, path: "/notes", status: 201)
    }
    type Subscription { added: Note! @http(method: GET, path: "/events") }`,
  "schema.ts": `
    import { EventEmitter, on } from "node:events";
    import { subscription } from "gqlx/runtime";
    import { createSchema } from "./generated/schema.js";

    const events = new EventEmitter();
    export const schema = createSchema({ resolvers: { notes: {
      Query: { listeners: () => events.listenerCount("note") },
      Mutation: { add: (_, note) => (events.emit("note", note), note) },
      Subscription: { added: subscription({ subscribe: () => on(events, "note"), resolve: ([note]) => note }) },
    } } });`,
  "start.js": `
    import { once } from "node:events";
    const { server } = await import(\`./dist/with-\${process.argv[2]}.js\`);
    if (!server.listening) await once(server, "listening");
    console.log(server.address().port);`,
};

/** Compiles the snippets of docs/serving/mounting.md, starts one of its servers, and returns the origin. */
export async function mount(name: string) {
  const others = servers.filter((other) => other !== name).map((other) => `with-${other}.ts`);
  const own = Object.entries(snippets).filter(([path]) => !others.includes(path));
  const project = createProject({ ...files, ...Object.fromEntries(own) }, { openapi: { title: "Notes" } });
  project.remove("node_modules/@types");
  for (const from of ["@types/node", "graphql-yoga"])
    project.link(`node_modules/${from}`, join(checkout, "node_modules", from));
  for (const from of ["@hono", "@scalar", "@types/express", "express", "fastify", "hono"])
    project.link(`node_modules/${from}`, tool(from));
  await project.schema();
  expect(project.tsc("-p", ".").output).toBe("");

  const env = { ...process.env, PORT: "0" };
  const server = spawn(process.execPath, ["start.js", name], { cwd: project.root, env });
  const closed = once(server, "close");
  let complaints = "";
  server.stderr.on("data", (text) => {
    complaints += text;
  });
  onTestFinished(async () => {
    server.kill();
    await closed;
    expect(complaints).toBe("");
  });
  const [port] = await Promise.race([once(server.stdout, "data"), closed.then(() => expect.fail(complaints))]);
  return `http://127.0.0.1:${Number.parseInt(port, 10)}`;
}
