// Keeps the session in step with the editor's files and folders.
import { basename } from "node:path";
import { DidChangeWatchedFilesNotification, type WorkspaceFolder } from "vscode-languageserver";
import { CONFIG_NAME } from "../../../project/config/find.js";
import type { Session } from "../session.js";
import { checked, PARAMS } from "./params.js";

/** A project's own files are watched. Only a config that does not exist yet has to be looked for. */
const CONFIG_SEARCH_INTERVAL_MS = 1000;

export function addFolders(session: Session, folders: readonly Pick<WorkspaceFolder, "uri">[]): void {
  for (const { uri } of folders) {
    const path = session.documents.addFolder(uri);
    if (path !== undefined) session.projects.addFolder(path);
  }
}

export function handleNotifications(session: Session): void {
  const { connection, documents, projects, checks } = session;
  function checkAgain(): void {
    projects.refresh();
    checks.schedule();
  }

  connection.onInitialized(() => {
    const { workspace } = session.capabilities;
    if (workspace?.workspaceFolders)
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        for (const { uri } of removed) projects.removeFolder(documents.pathOf(uri) ?? "");
        addFolders(session, added);
        checkAgain();
      });
    if (workspace?.didChangeWatchedFiles?.dynamicRegistration)
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: `**/${CONFIG_NAME}` }] })
        .catch(() => connection.console.warn("A new project is found only once one of its files is opened."));
    setInterval(() => projects.refresh() && checks.schedule(), CONFIG_SEARCH_INTERVAL_MS).unref();
    checkAgain();
  });

  connection.onDidOpenTextDocument((params) => {
    const { uri, version, text } = checked(PARAMS.open, params).textDocument;
    documents.open(uri, version, text);
    projects.refresh();
    // Composes the project while the user is still reading, so that the first completion is quick.
    if (!session.isPlainScript(uri)) void checks.whenChecked().then(() => session.fileAt(documents.pathOf(uri), true));
  });
  connection.onDidChangeTextDocument((params) => {
    const { textDocument, contentChanges } = checked(PARAMS.change, params);
    const changes = contentChanges.map(({ range, text }) => (range ? { range, text } : { text }));
    documents.change(textDocument.uri, textDocument.version, changes);
  });
  connection.onDidCloseTextDocument((params) => documents.close(checked(PARAMS.inDocument, params).textDocument.uri));
  connection.onDidSaveTextDocument(checkAgain);
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const path of changes.flatMap(({ uri }) => documents.pathOf(uri) ?? []))
      if (basename(path) === CONFIG_NAME) projects.addConfig(path);
    checkAgain();
  });
}
