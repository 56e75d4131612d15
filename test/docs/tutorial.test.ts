import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { codeBlocksOf } from "../support/markdown.js";
import { checkout, createProject } from "../support/project.js";

async function freePort() {
  const probe = createServer().listen(0, "localhost");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return String(port);
}

/** Splits a `console` block into its commands, each with the output that the page shows for it. */
function commandsOf(block: string) {
  return [...block.matchAll(/^\$ (.+)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, shown]) => ({ command, shown }));
}

const withoutTimes = (text: string) => text.trim().replace(/ in [\d.,]+ m?s\./g, "");

test("each command of the tutorial prints what the page shows", async () => {
  const port = await freePort();
  const project = createProject();
  for (const file of ["package.json", "tsconfig.json", "gqlx.config.json"]) project.remove(file);
  // Links to the checkout's packages replace the page's `npm install`.
  project.link("node_modules/graphql-yoga", join(checkout, "node_modules/graphql-yoga"));

  /** Resolves with the first thing that the server prints. It is stopped when the test ends. */
  async function serve(script: string) {
    const server = spawn(process.execPath, [script], {
      cwd: project.root,
      env: { ...process.env, PORT: port },
      stdio: ["ignore", "pipe", "inherit"],
    });
    const closed = once(server, "close");
    onTestFinished(async () => {
      server.kill();
      await closed;
    });
    const [first] = await Promise.race([once(server.stdout, "data"), closed]);
    return String(first).replace(port, "4000");
  }

  async function curl(command: string) {
    const [, path, name, value, body] = /^curl -s http:\/\/localhost:4000(\S+) -H '(.+): (.+)' -d '(.+)'$/.exec(
      command,
    );
    const response = await fetch(`http://localhost:${port}${path}`, {
      method: "POST",
      headers: { [name]: value },
      body,
    });
    return response.text();
  }

  const failed: string[] = [];
  function run(command: string) {
    const [program, ...args] = command.replace(/^npx /, "").split(" ");
    if (program === "curl") return curl(command);
    if (program === "node") return serve(args[0]);
    const { status, output } = program === "tsc" ? project.tsc(...args) : project.run(program, args);
    if (status !== 0) failed.push(command);
    return output;
  }

  for (const { language, label, content } of codeBlocksOf("docs/start/tutorial.md")) {
    if (label !== "") project.write({ [label]: content });
    if (label.endsWith("/package.json"))
      project.link(`node_modules/${JSON.parse(content).name}`, project.path(dirname(label)));
    if (language !== "console") continue;
    for (const { command, shown } of commandsOf(content))
      expect(withoutTimes(await run(command)), command).toBe(withoutTimes(shown));
  }
  expect(failed, "The page has two deliberate failures.").toEqual([
    "npx tsc -b packages/billing --pretty false",
    "npx gqlx check",
  ]);
});
