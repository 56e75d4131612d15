// `gqlx lsp`: the language server. It reads the same files as a build, with the editor's unsaved text in their place.
import { pathToFileURL } from "node:url";
import {
  CodeActionKind,
  createConnection,
  type InitializeParams,
  type Message,
  type ServerCapabilities,
  StreamMessageWriter,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import { handleCodeActions } from "./protocol/code-actions.js";
import { LimitedMessageReader } from "./protocol/message-reader.js";
import { addFolders, handleNotifications } from "./protocol/notifications.js";
import { handleRequests } from "./protocol/requests.js";
import { Session } from "./session.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ["@", '"', ".", "(", "$"], resolveProvider: true },
  hoverProvider: true,
  definitionProvider: true,
  implementationProvider: true,
  referencesProvider: true,
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  renameProvider: { prepareProvider: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix], resolveProvider: true },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): { uri: string }[] {
  const uri = rootUri ?? (rootPath && pathToFileURL(rootPath).href);
  return workspaceFolders?.length ? workspaceFolders : uri ? [{ uri }] : [];
}

export function runLanguageServer(): void {
  const writer = new StreamMessageWriter(process.stdout);
  const reader = new LimitedMessageReader(process.stdin, ({ id, code, message, uri }) => {
    if (uri === undefined) void writer.write({ jsonrpc: "2.0", id, error: { code, message } } as Message);
    else session.documents.refuse(uri);
  });
  const connection = createConnection(reader, writer);
  const session = new Session(connection);

  let exitStatus = 1;
  connection.onInitialize((params) => {
    session.capabilities = params.capabilities ?? {};
    addFolders(session, foldersOf(params));
    return { capabilities: CAPABILITIES, serverInfo: { name: "gqlx", version: GQLX_VERSION } };
  });
  connection.onShutdown(() => {
    exitStatus = 0;
  });
  handleNotifications(session);
  handleRequests(session);
  handleCodeActions(session);

  // The library handles one queued message in each turn of the event loop, so the last ones get time to finish.
  process.stdin.on("end", () => setTimeout(() => process.exit(exitStatus), 100));
  process.stdout.on("error", () => process.exit(exitStatus));
  process.on("uncaughtException", (error) =>
    session.reportFailure(`The language server hit a bug, and goes on.\n${error?.stack ?? error}`),
  );
  if (process.stdin.isTTY)
    process.stderr.write("This is a language server, which an editor starts. Press Ctrl+C to stop it.\n");
  connection.listen();
}
