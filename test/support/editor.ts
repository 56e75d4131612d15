import { spawn } from "node:child_process";
import { once } from "node:events";
import { renameSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { checkout, type createProject } from "./project.js";
import { eventually } from "./watcher.js";

/** What current editors can do. */
export const MODERN_EDITOR = {
  workspace: {
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ["create", "rename"] },
  },
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { resolveSupport: { properties: ["edit"] } },
  },
};

const documentOf = (text: string) => TextDocument.create("", "", 0, text);

/** Starts `gqlx lsp` in a folder of the project, and plays an editor. The server is stopped when the test ends. */
export async function startEditor(project: ReturnType<typeof createProject>, { capabilities = {}, folder = "." } = {}) {
  const server = spawn(process.execPath, [join(checkout, "bin/gqlx.js"), "lsp"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const closed = once(server, "close");
  const connection = createProtocolConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const uriOf = (name: string) => pathToFileURL(project.path(name)).href;
  const nameOf = (uri: string) =>
    relative(project.root, fileURLToPath(uri)).replace(/^modules\/(\w+)\/schema.graphql$/, "@$1");
  const open = new Map<string, TextDocument>();
  const published = new Map<string, { version?: number; diagnostics: unknown[] }>();
  const [messages, failures] = [[] as string[], [] as string[]];
  connection.onNotification(
    "textDocument/publishDiagnostics",
    (params) => void published.set(nameOf(params.uri), params),
  );
  connection.onNotification("window/showMessage", ({ message }) => void messages.push(message));
  connection.onNotification("window/logMessage", ({ type, message }) => void (type === 1 && failures.push(message)));
  connection.onRequest("client/registerCapability", () => null);
  connection.listen();
  onTestFinished(async () => {
    connection.dispose();
    server.kill("SIGKILL");
    await closed;
    expect(failures).toEqual([]);
  });
  await connection.sendRequest("initialize", { processId: null, rootUri: uriOf(folder), capabilities });
  await connection.sendNotification("initialized", {});

  const textOf = (name: string) => open.get(name)?.getText() ?? project.read(name);
  const editor = {
    server,
    connection,
    closed,
    uriOf,
    textOf,
    messages,
    /** What the server has logged as an error. A test that expects some must remove them. */
    failures,

    /** Opens a file, or changes its unsaved text by sending only the part that differs. */
    edit(name: string, text = textOf(name)) {
      const old = open.get(name);
      const textDocument = { uri: uriOf(name), version: (old?.version ?? 0) + 1 };
      open.set(name, TextDocument.create(textDocument.uri, "", textDocument.version, text));
      if (!old)
        return void connection.sendNotification("textDocument/didOpen", { textDocument: { ...textDocument, text } });
      const before = old.getText();
      let differsAt = 0;
      while (differsAt < text.length && text[differsAt] === before[differsAt]) differsAt++;
      const start = { line: old.positionAt(differsAt).line, character: 0 };
      const change = { range: { start, end: old.positionAt(before.length) }, text: text.slice(old.offsetAt(start)) };
      void connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [change] });
    },

    close(name: string) {
      open.delete(name);
      void connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(name) } });
    },

    /** The parameters for the `¦` in `cursor`, which is a part of the file's text. */
    at(name: string, cursor: string) {
      if (!open.has(name)) editor.edit(name);
      const start = textOf(name).indexOf(cursor.replace("¦", ""));
      expect(start, `${name} should contain ${cursor}`).toBeGreaterThanOrEqual(0);
      const position = documentOf(textOf(name)).positionAt(start + cursor.indexOf("¦"));
      return { textDocument: { uri: uriOf(name) }, position };
    },

    ask: (method: string, name: string, cursor: string, more = {}) =>
      connection.sendRequest(`textDocument/${method}`, { ...editor.at(name, cursor), ...more }),

    /** A location as `file:line text`, where the text is what its range covers. */
    describe({ uri, range }) {
      const name = nameOf(uri);
      const text = open.has(name) ? textOf(name) : textOf(name).replace(/^\uFEFF/, "");
      return `${name}:${range.start.line + 1} ${documentOf(text).getText(range)}`;
    },

    places: async (method: string, name: string, cursor: string, more = {}) =>
      (await editor.ask(method, name, cursor, more)).map(editor.describe).sort(),

    /** Gives the file this text, and returns the labels that are offered at its `¦`. */
    async complete(name: string, text: string) {
      editor.edit(name, text.replace("¦", ""));
      return (await editor.ask("completion", name, text)).map(({ label }) => label).sort();
    },

    actions(name: string, cursor: string) {
      const { textDocument, position } = editor.at(name, cursor);
      const range = { start: position, end: position };
      return connection.sendRequest("textDocument/codeAction", { textDocument, range, context: { diagnostics: [] } });
    },

    /** Applies a workspace edit, and saves the files. */
    apply({ changes = {}, documentChanges = [] }) {
      const steps = Object.entries(changes).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
      for (const step of [...steps, ...documentChanges]) {
        if (step.kind === "create") project.write({ [nameOf(step.uri)]: "" });
        else if (step.kind === "rename") renameSync(fileURLToPath(step.oldUri), fileURLToPath(step.newUri));
        else {
          const name = nameOf(step.textDocument.uri);
          const text = TextDocument.applyEdits(documentOf(project.exists(name) ? textOf(name) : ""), step.edits);
          project.write({ [name]: text });
          if (open.has(name)) editor.edit(name, text);
        }
      }
    },

    /** Every published diagnostic, with its file. */
    diagnostics: () =>
      [...published].flatMap(([file, { diagnostics }]) => diagnostics.map((it) => ({ file, uri: uriOf(file), ...it }))),

    /** Waits until each open file's diagnostics are those of its current text. */
    async settled() {
      await eventually(() => {
        for (const [name, { version }] of open) expect(published.get(name)?.version).toBe(version);
      });
      // One check's notifications are sent together, so they all come before this answer.
      await connection.sendRequest("completionItem/resolve", { label: "" });
    },

    /** Waits until the diagnostics are exactly these, each as `rule file:line text`. */
    async shows(...expected: string[]) {
      await editor.settled();
      await eventually(() =>
        expect(
          editor
            .diagnostics()
            .map((it) => `${it.code} ${editor.describe(it)}`.trim())
            .sort(),
        ).toEqual(expected.sort()),
      );
    },
  };
  return editor;
}
