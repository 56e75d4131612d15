import { dirname } from "node:path";
import {
  type ClientCapabilities,
  type Connection,
  type Location,
  MessageType,
  type Position,
  ShowMessageNotification,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { BackgroundChecks } from "./diagnostics/background-checks.js";
import { Publisher } from "./diagnostics/publisher.js";
import type { Changes } from "./files/changes.js";
import { isScriptWithoutGraphql } from "./files/file-roles.js";
import { offsetAt, type Place } from "./files/places.js";
import { findProjectFile, type ProjectFile } from "./model/project-file.js";
import { Projects } from "./model/projects.js";
import { Documents } from "./protocol/documents.js";
import { toWorkspaceEdit } from "./protocol/workspace-edit.js";
import { nameAt } from "./requests/name-at.js";
import type { Name } from "./syntax/name.js";

export interface AtPosition {
  readonly textDocument: { readonly uri: string };
  readonly position: Position;
}

/** The state of one connection to an editor. */
export class Session {
  readonly connection: Connection;
  readonly documents: Documents;
  readonly projects: Projects;
  readonly checks: BackgroundChecks;
  readonly publisher: Publisher;
  capabilities: ClientCapabilities = {};
  readonly #shownFailures = new Set<string>();

  constructor(connection: Connection) {
    this.connection = connection;
    this.documents = new Documents((path, text) => this.checks.setText(path, text));
    this.projects = new Projects(this.documents);
    this.publisher = new Publisher(connection, this.documents);
    this.checks = new BackgroundChecks({
      configPaths: () => this.projects.configPaths,
      texts: () => this.documents.texts(),
      onCheck: () => this.publisher.prepare(),
      onFailure: (message) => this.reportFailure(message),
    });
  }

  /** The whole text goes to the editor's log. The user sees its first line, once. */
  reportFailure(message: string): void {
    const [summary = ""] = message.split("\n", 1);
    this.connection.console.error(message);
    if (!this.#shownFailures.has(summary)) this.show(MessageType.Error, `gqlx: ${summary}`);
    this.#shownFailures.add(summary);
  }

  show(type: MessageType, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }

  /** Undefined for a file of no project. */
  fileAt(path: string | undefined, mayBeOutdated = false): ProjectFile | undefined {
    if (path === undefined || path === dirname(path) || this.documents.isRefused(path)) return undefined;
    return findProjectFile(this.projects.candidatesFor(path), path, mayBeOutdated);
  }

  /** A quick test, which needs no project. */
  isPlainScript(uri: string): boolean {
    const path = this.documents.pathOf(uri);
    const text = path && this.documents.textOf(path);
    return path !== undefined && text !== undefined && isScriptWithoutGraphql(path, text);
  }

  cursorAt({ textDocument, position }: AtPosition, mayBeOutdated = false): [ProjectFile, number] | undefined {
    const file = this.fileAt(this.documents.pathOf(textDocument.uri), mayBeOutdated);
    return file && [file, offsetAt(file.source, this.documents.positionIn(file.source.path, position))];
  }

  async nameAt(params: AtPosition): Promise<[ProjectFile, Name] | undefined> {
    const cursor = this.cursorAt(params);
    const name = cursor && (await nameAt(...cursor));
    return name && [cursor[0], name];
  }

  locationsOf(places: readonly Place[]): Location[] {
    return places.map((place) => this.documents.locationOf(place));
  }

  editOf(changes: Changes): WorkspaceEdit {
    return toWorkspaceEdit(changes, this.documents, this.capabilities);
  }
}
