// Starts the workspace's own gqlx as a language server. Everything else happens in that server.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { commands, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const CONFIG_NAME = "gqlx.config.json";
const MAX_CONFIGS = 100;
const FILE_PATTERNS = [
  "**/*.{graphql,graphqls,gql}",
  "**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte,astro}",
  `**/{${CONFIG_NAME},gqlx.lock.json,package.json}`,
];

let client;

function findUp(folder, relativePath) {
  const path = join(folder, relativePath);
  if (existsSync(path)) return path;
  return dirname(folder) === folder ? undefined : findUp(dirname(folder), relativePath);
}

/** The outermost first. A folder of the workspace can also lie inside a project. */
async function findConfigs() {
  const above = (workspace.workspaceFolders ?? []).flatMap(({ uri }) => findUp(uri.fsPath, CONFIG_NAME) ?? []);
  const inside = await workspace.findFiles(`**/${CONFIG_NAME}`, "**/node_modules/**", MAX_CONFIGS);
  return [...above, ...inside.map(({ fsPath }) => fsPath)].sort((a, b) => a.length - b.length);
}

async function start() {
  // The manifest already keeps VS Code from loading the extension here, but a user setting can override that.
  if (!workspace.isTrusted) return;
  const configs = await findConfigs();
  const script = configs.map((config) => findUp(dirname(config), "node_modules/gqlx/bin/gqlx.js")).find(Boolean);
  if (!script) {
    const message = 'gqlx is not installed in this project. Install it, then run "gqlx: Restart the Language Server".';
    if (configs.length > 0) void window.showWarningMessage(message);
    return;
  }
  // VS Code's own Node runs it, so none has to be on the PATH.
  const options = { env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } };
  const documentSelector = FILE_PATTERNS.map((pattern) => ({ scheme: "file", pattern }));
  client = new LanguageClient(
    "gqlx",
    { command: process.execPath, args: [script, "lsp"], options },
    { documentSelector },
  );
  await client.start();
}

export async function deactivate() {
  const stopping = client;
  client = undefined;
  if (stopping?.needsStop()) await stopping.dispose();
}

export async function activate({ subscriptions }) {
  subscriptions.push(
    commands.registerCommand("gqlx.restart", () => deactivate().then(start)),
    workspace.onDidGrantWorkspaceTrust(start),
  );
  await start();
}
