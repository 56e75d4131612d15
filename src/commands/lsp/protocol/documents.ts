import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Location, Position } from "vscode-languageserver";
import { TextDocument, type TextDocumentContentChangeEvent } from "vscode-languageserver-textdocument";
import { isWithin, relativePath } from "../../../util/paths.js";
import { inMebibytes, MAX_FILE_BYTES } from "../../../util/size-limits.js";
import type { PlacedDiagnostic } from "../diagnostics/checker.js";
import type { Place } from "../files/places.js";
import { realPathOf, UnsavedFiles } from "../files/unsaved-files.js";

/** One version of a file that is open in the editor. */
export interface OpenDocument {
  readonly uri: string;
  readonly version: number;
  /** Undefined if the text was too large to keep. */
  readonly content: TextDocument | undefined;
  /** Editors usually remove a byte-order mark. If one is left, it shifts the positions in the first line. */
  readonly markLength: number;
}

/** The open files, and the conversion between the editor's URIs and positions and gqlx's real paths and places. */
export class Documents {
  readonly unsaved = new UnsavedFiles();
  readonly #byPath = new Map<string, OpenDocument>();
  /** For a real folder, the path with symbolic links under which the editor knows it. */
  readonly #aliases = new Map<string, string>();
  readonly #onChange: (path: string, text: string | undefined) => void;

  constructor(onChange: (path: string, text: string | undefined) => void) {
    this.#onChange = onChange;
  }

  /** The real path. Undefined for a URI that is not a file's, such as that of an old version in git. */
  pathOf(uri: string): string | undefined {
    for (const [path, document] of this.#byPath) if (document.uri === uri) return path;
    let given: string;
    try {
      given = fileURLToPath(uri);
    } catch {
      return undefined;
    }
    if (given.includes("\0")) return undefined;
    const path = realPathOf(given);
    if (path === given || this.#aliasOf(path)) return path;
    let [real, alias] = [path, given];
    while (real !== dirname(real) && realPathOf(dirname(alias)) === dirname(real) && dirname(alias) !== dirname(real))
      [real, alias] = [dirname(real), dirname(alias)];
    this.#aliases.set(real, alias);
    return path;
  }

  /** Returns its real path. The files in it are named by the folder's own URI, whatever other links lead to them. */
  addFolder(uri: string): string | undefined {
    const path = this.pathOf(uri);
    if (path !== undefined) this.#aliases.set(path, fileURLToPath(uri));
    return path;
  }

  #aliasOf(path: string): string | undefined {
    const [real, alias] = [...this.#aliases].find(([folder]) => isWithin(folder, path)) ?? [];
    return real && alias && join(alias, relativePath(real, path));
  }

  uriOf(path: string): string {
    return this.#at(path)?.uri ?? pathToFileURL(this.#aliasOf(path) ?? path).href;
  }

  textOf(path: string): string | undefined {
    return this.#at(path)?.content?.getText();
  }

  versionOf(path: string): number | null {
    return this.#at(path)?.version ?? null;
  }

  locationOf({ path, range }: Place): Location {
    const markLength = this.#at(path)?.markLength ?? 0;
    const shifted = ({ line, character }: Position): Position => ({
      line,
      character: line === 0 ? character + markLength : character,
    });
    return { uri: this.uriOf(path), range: { start: shifted(range.start), end: shifted(range.end) } };
  }

  /** The editor's position as a position in the decoded text. */
  positionIn(path: string, { line, character }: Position): Position {
    return { line, character: line === 0 ? Math.max(0, character - (this.#at(path)?.markLength ?? 0)) : character };
  }

  byUri(): Map<string, OpenDocument> {
    return new Map([...this.#byPath.values()].map((document) => [document.uri, document]));
  }

  paths(): string[] {
    return [...this.#byPath.keys()];
  }

  *texts(): Iterable<[path: string, text: string]> {
    for (const [path, { content }] of this.#byPath) if (content) yield [path, content.getText()];
  }

  isRefused(path: string): boolean {
    return this.#byPath.has(path) && !this.#byPath.get(path)?.content;
  }

  refusals(): PlacedDiagnostic[] {
    const start = { line: 0, character: 0 };
    return this.paths()
      .filter((path) => this.isRefused(path))
      .map((path) => ({
        severity: "error",
        rule: "limit",
        message: `The limit for an open file is ${inMebibytes(MAX_FILE_BYTES)}, so gqlx ignores the unsaved text of this one.`,
        hint: "Make the file smaller, then close it and open it again.",
        place: { path, range: { start, end: start } },
        related: [],
        fixes: [],
      }));
  }

  open(uri: string, version: number, text: string): void {
    this.#store(uri, version, TextDocument.create(uri, "", version, text));
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): void {
    const known = this.#byPath.get(this.pathOf(uri) ?? "");
    const hasWholeText = changes.some((change) => !("range" in change));
    const before = known?.content ?? (hasWholeText ? TextDocument.create(uri, "", version, "") : undefined);
    if (before) this.#store(uri, version, TextDocument.update(before, changes, version));
  }

  /** For a file whose text was in a message that was too large to read. */
  refuse(uri: string): void {
    this.#store(uri, this.versionOf(this.pathOf(uri) ?? "") ?? 0, undefined);
  }

  close(uri: string): void {
    const path = this.pathOf(uri);
    if (path !== undefined && this.#byPath.delete(path)) this.#setText(path, undefined);
  }

  #store(uri: string, version: number, given: TextDocument | undefined): void {
    const path = this.pathOf(uri);
    if (path === undefined) return;
    const content = given && Buffer.byteLength(given.getText()) <= MAX_FILE_BYTES ? given : undefined;
    const text = content?.getText();
    this.#byPath.set(path, { uri, version, content, markLength: /^\uFEFF*/.exec(text ?? "")?.[0].length ?? 0 });
    this.#setText(path, text);
  }

  #setText(path: string, text: string | undefined): void {
    this.unsaved.set(path, text);
    this.#onChange(path, text);
  }

  /** A project can reach a file through a symbolic link. */
  #at(path: string): OpenDocument | undefined {
    return this.#byPath.get(this.unsaved.knownRealPathOf(path));
  }
}
