// The two language servers under test, and a minimal editor that types into one file.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node";
import { gqlx, peer, withTool } from "./tools.js";

/** Long enough for either server to finish what it does after its first answer. */
const START_UP_MS = 3000;

export function serversFor(documents) {
  const clients = documents && [{ documents, output: "gql" }];
  return {
    ours: {
      ...gqlx,
      command: [gqlx.command[0], "lsp"],
      files: { "gqlx.config.json": JSON.stringify({ modules: ["modules/*"], clients }) },
    },
    theirs: {
      command: [
        "--eval",
        'require("graphql-language-service-server").startServer({ method: "stream" })',
        "--input-type=commonjs",
      ],
      files: { ".graphqlrc.json": JSON.stringify({ schema: "modules/*/schema.graphql", documents }) },
      links: peer.links,
    },
  };
}

async function openEditor(server, root, path) {
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const uri = pathToFileURL(join(root, path)).href;
  const original = readFileSync(join(root, path), "utf8");
  let [version, onDiagnostics] = [1, () => {}];
  const nextDiagnostics = () =>
    new Promise((resolve) => {
      onDiagnostics = resolve;
    });
  connection.onNotification("textDocument/publishDiagnostics", (params) => {
    if (params.uri === uri && (params.version ?? version) === version) onDiagnostics(params.diagnostics);
  });
  connection.onRequest((method) => (method === "workspace/configuration" ? [{}] : null));
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: pathToFileURL(root).href,
    capabilities: {},
  });
  await connection.sendNotification("initialized", {});
  const opened = nextDiagnostics();
  const languageId = path.endsWith(".ts") ? "typescript" : "graphql";
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, version, languageId, text: original },
  });
  await opened;
  await new Promise((resolve) => setTimeout(resolve, START_UP_MS));

  return {
    mebibytes: () => Number(execFileSync("ps", ["-o", "rss=", "-p", String(server.pid)])) / 1024,

    /** Adds text to the end of the file as it was opened. With a `¦` in the text, it also asks for completion there. */
    async type(added) {
      const [before, after] = (original + added).split("¦");
      const start = performance.now();
      const timed = (promise) => promise.then((answer) => ({ answer, seconds: (performance.now() - start) / 1000 }));
      const diagnostics = timed(nextDiagnostics());
      const contentChanges = [{ text: before + (after ?? "") }];
      void connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: ++version },
        contentChanges,
      });
      const lines = before.split("\n");
      const params = { textDocument: { uri }, position: { line: lines.length - 1, character: lines.at(-1).length } };
      const completion = after !== undefined && timed(connection.sendRequest("textDocument/completion", params));
      return { completion: await completion, diagnostics: await diagnostics };
    },
  };
}

/** Calls `work` with an editor in which the server has this file open. */
export function withEditor(tool, workload, path, work) {
  return withTool(tool, workload, async (root) => {
    const server = spawn(process.execPath, tool.command, { cwd: root, stdio: ["pipe", "pipe", "inherit"] });
    const ended = once(server, "exit");
    try {
      const failed = ended.then(() => Promise.reject(new Error("The language server ended.")));
      return await Promise.race([failed, openEditor(server, root, path).then(work)]);
    } finally {
      server.kill();
      await ended;
    }
  });
}

/** The module with the most SDL, which is the slowest to type in. */
export function largestModuleIn({ files }) {
  return Object.keys(files).sort((a, b) => files[b].length - files[a].length)[0];
}
