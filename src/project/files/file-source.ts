export type EntryKind = "file" | "folder";

export interface FolderEntry {
  readonly name: string;
  /** For a symbolic link, the kind of its target. Pipes, sockets and devices are "special". */
  readonly kind: EntryKind | "broken-link" | "special";
  readonly isLink: boolean;
}

export interface GitCommand {
  /** Where to run it. */
  readonly folder: string;
  readonly args: readonly string[];
}

export interface AbsentSubmodule {
  readonly path: string;
  /** Set if the files were looked for in git, and not in the working tree. */
  readonly commit?: string;
  /** The command that gets the files, if there is one. */
  readonly remedy: GitCommand | undefined;
}

/**
 * Where a project's files come from. Paths are absolute. A missing path is not an error. Any other failure is thrown as
 * a Node system error or as a `FileSourceError`.
 */
export interface FileSource {
  kindOf(path: string): EntryKind | undefined;
  list(folder: string): readonly FolderEntry[];
  /** At most `maxBytes` of the file. */
  read(path: string, maxBytes?: number): Uint8Array | undefined;
  sizeOf(path: string): number;
  /** The path with every symbolic link resolved. */
  realPath(path: string): string;
  /** Announces files that will be read, for a source that is faster when it reads many at once. */
  prefetch?(paths: readonly string[]): void;
  /** The paths that exist on disk, but are missing from this source because git ignores them. */
  ignoredByGit?(paths: readonly string[]): readonly string[];
  /** Set if the files under `root` come from git's index or from a commit. */
  readonly git?: {
    readonly root: string;
    /** The submodule that contains the path, if git does not have its files. It is listed as an empty folder. */
    absentSubmoduleAt(path: string): AbsentSubmodule | undefined;
  };
}

/** Why a source cannot provide a file. The message is worded to follow a colon. */
export class FileSourceError extends Error {
  readonly hint: string;

  constructor(reason: string, hint: string) {
    super(reason);
    this.hint = hint;
  }
}
