export type EntryKind = "file" | "folder";

export interface FolderEntry {
  readonly name: string;
  /** What the entry is or, for a symbolic link, what it leads to. Pipes, sockets and devices are special. */
  readonly kind: EntryKind | "broken-link" | "special";
  readonly isLink: boolean;
}

/**
 * Where a project's files come from. Paths are absolute. A missing path is no error; any other fault
 * is thrown as Node's system error or as a `SourceFault`.
 */
export interface FileSource {
  kindOf(path: string): EntryKind | undefined;
  list(folder: string): readonly FolderEntry[];
  /** At most `maxBytes` of the file. */
  read(path: string, maxBytes?: number): Uint8Array | undefined;
  sizeOf(path: string): number;
  /** The path with every symbolic link resolved. */
  realPath(path: string): string;
  /** Announces files that will be read, for a source that reads many at once more cheaply. */
  prefetch?(paths: readonly string[]): void;
  /** Those of the paths that exist, but that this source is never meant to hold. */
  ignoredByGit?(paths: readonly string[]): readonly string[];
}

/** Why a source cannot give a file. The message follows a colon. */
export class FileSourceError extends Error {
  readonly hint: string;

  constructor(reason: string, hint: string) {
    super(reason);
    this.hint = hint;
  }
}
