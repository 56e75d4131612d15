import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startEditor } from "../../support/editor.js";
import { checkout, createProject } from "../../support/project.js";
import { eventually } from "../../support/watcher.js";

const REQUESTS = [
  "completion",
  "hover",
  "definition",
  "implementation",
  "references",
  "documentSymbol",
  "prepareRename",
  "rename",
  "codeAction",
];
const files = { "@a": "type Query { a: A }\ntype A { id: ID }" };
const framed = (body: string) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

async function startRecording() {
  const editor = await startEditor(createProject(files));
  const recorded = { output: "" };
  editor.server.stdout.on("data", (chunk) => {
    recorded.output += chunk;
  });
  const expectAlive = async () => expect(await editor.places("definition", "@a", "a: ¦A")).toEqual(["@a:2 A"]);
  await expectAlive();
  return { editor, recorded, expectAlive };
}

test("a file of no project, a folder and a URI that is not a file's get empty answers", async () => {
  const project = createProject({ ...files, "notes/a.graphql": "type A { b: A }", "notes/a.md": "type A { b: A }" });
  const outside = createProject({ "a.graphql": "type A { b: A }" });
  outside.remove("gqlx.config.json");
  const editor = await startEditor(project);
  const position = { line: 0, character: 12 };
  for (const uri of [
    ...["notes/a.graphql", "notes/a.md", "missing.graphql", "modules", "gqlx.config.json"].map(editor.uriOf),
    ...[`file://${outside.path("a.graphql")}`, "untitled:1", "git:/a.graphql?ref=HEAD", "", "file:///", "file:///%00"],
  ]) {
    const params = { textDocument: { uri }, position, range: { start: position, end: position }, newName: "B" };
    for (const method of REQUESTS)
      expect((await editor.connection.sendRequest(`textDocument/${method}`, params)) ?? [], method + uri).toEqual([]);
  }
});

test("a request with missing or wrong parameters gets an error, and the server goes on", async () => {
  const { editor, expectAlive } = await startRecording();
  const textDocument = { uri: editor.uriOf("@a") };
  for (const method of [...REQUESTS.map((name) => `textDocument/${name}`), "workspace/symbol", "codeAction/resolve"])
    for (const params of [{}, { textDocument: null }, { textDocument: { uri: 1 }, query: 1 }])
      await expect(editor.connection.sendRequest(method, params), method).rejects.toMatchObject({ code: -32602 });
  await expect(
    editor.connection.sendRequest("textDocument/hover", { textDocument, position: { line: -1, character: 0.5 } }),
  ).rejects.toThrow('"position.line" is missing or invalid.');
  await expect(editor.connection.sendRequest("no/such", {})).rejects.toMatchObject({ code: -32601 });
  const farAway = { textDocument, position: { line: 1e9, character: 1e9 } };
  expect(await editor.connection.sendRequest("textDocument/hover", farAway)).toBeNull();

  for (const method of ["didOpen", "didChange", "didClose"])
    await editor.connection.sendNotification(`textDocument/${method}`, { contentChanges: [null] });
  await expectAlive();
  expect(editor.failures.splice(0)).toHaveLength(3);
});

test("bytes that are not a message are refused or skipped, and the next message is read", async () => {
  const { editor, recorded, expectAlive } = await startRecording();
  for (const [bytes, answer] of [
    [framed("{ not json"), '"code":-32700'],
    [framed("null"), '"id":null,"error":{"code":-32600'],
    [framed('{"id":"x","method":7}'), '"id":"x","error":{"code":-32600'],
    [framed('{"method":"$/cancelRequest"}'), ""],
    [framed('{"id":99,"result":1}'), ""],
    ["Content-Length: many\r\n\r\n{}", ""],
    ["Content-Length: -5\r\n\r\n", ""],
    ["Content-Length: 2\r\n\r\n{ too long }", '"code":-32700'],
    ["x".repeat(100_000), ""],
  ]) {
    recorded.output = "";
    editor.server.stdin.write(bytes);
    await expectAlive();
    expect(recorded.output).toContain(answer);
  }
});

test("a message over the limit is refused before it has arrived, and a file over the limit gets a diagnostic", async () => {
  const { editor, recorded, expectAlive } = await startRecording();
  const length = 65 * 2 ** 20;
  async function sendLarge(start: string, whileSending: () => Promise<unknown>) {
    editor.server.stdin.write(`Content-Length: ${length}\r\n\r\n${start.padEnd(2 ** 16)}`);
    await whileSending();
    editor.server.stdin.write(Buffer.alloc(length - 2 ** 16, " "));
  }
  await sendLarge('{"jsonrpc":"2.0","id":500,"method":"workspace/symbol"', () =>
    eventually(() => expect(recorded.output).toMatch(/"id":500,.*This message has 65 MiB, and the limit is 64 MiB\./)),
  );
  await expectAlive();
  await sendLarge(`{"method":"textDocument/didChange","params":{"textDocument":{"uri":"${editor.uriOf("@a")}"}`, () =>
    eventually(() => expect(editor.diagnostics()).toMatchObject([{ file: "@a", code: "limit" }])),
  );
  expect(await editor.ask("hover", "@a", "a: ¦A")).toBeNull();
  editor.close("@a");
  await expectAlive();

  editor.edit("@b", `#${" ".repeat(2 ** 25)}`);
  await editor.settled();
  expect(editor.diagnostics()).toMatchObject([{ file: "@b", message: expect.stringContaining("32 MiB") }]);
});

test("deeply nested, very long and cyclic texts are answered", async () => {
  const editor = await startEditor(createProject(files, { clients: [{ documents: "*.graphql", output: "gql" }] }));
  for (const [name, text] of [
    ["@b", `type B { a: ${"[".repeat(10_000)}`],
    ["@b", `type B { ${"a ".repeat(10_000)}`],
    ["@b", "type B {\n  a:\n".repeat(1000)],
    ["@b", `union B = ${"A | ".repeat(5000)}A`],
    [
      "@b",
      'interface B implements B { b: B }\nenum E @errors(includes: "E") { X }\ntype C { c: B @throws(errors: "E.X',
    ],
    ["q.graphql", "{ a ".repeat(10_000)],
    ["q.graphql", "fragment F on A { ...F }\nquery Q { a { ...F"],
  ]) {
    editor.edit(name, text);
    for (const method of REQUESTS.filter((it) => !/rename|codeAction/i.test(it)))
      await expect(editor.ask(method, name, `${text.slice(0, -1)}¦`), method).resolves.toBeDefined();
    await editor.settled();
  }
});

test("the server ends with 0 after a shutdown, and with 1 if its input just closes", async () => {
  const project = createProject(files);
  const [polite, abrupt] = [await startEditor(project), await startEditor(project)];
  await polite.connection.sendRequest("shutdown");
  await polite.connection.sendNotification("exit");
  abrupt.server.stdin.end();
  expect([(await polite.closed)[0], (await abrupt.closed)[0]]).toEqual([0, 1]);
});

test("no other command's bundle, and nothing in the runtime, has the server's code", () => {
  const dist = join(checkout, "dist");
  const scripts = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((path) => /\.c?js$/.test(path));
  const withServer = scripts.filter((path) =>
    /publishDiagnostics|gqlxCursor/.test(readFileSync(join(dist, path), "utf8")),
  );
  expect(withServer).toEqual([join("compiler", "lsp.cjs")]);
});
