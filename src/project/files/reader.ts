import { resolve } from "node:path";
import { Diagnostics } from "../../diagnostics/collector.js";
import type { SourceText } from "../../diagnostics/location.js";
import type { RuleName } from "../../diagnostics/rule-names.js";
import { describeSystemError } from "../../diagnostics/system-errors.js";
import { byName } from "../../util/collections.js";
import { relativePath } from "../../util/paths.js";
import { inMebibytes, MAX_FILE_BYTES, MAX_JSON_BYTES } from "../../util/size-limits.js";
import { BUSY_FILE_HINT, mayBeBusy, retrierOf } from "./busy-files.js";
import { decode } from "./decode.js";
import { disk } from "./disk.js";
import { type EntryKind, type FileSource, FileSourceError, type FolderEntry } from "./file-source.js";
import { HEADER_SEARCH_LENGTH, isGenerated } from "./generated-header.js";
import { ParseCache } from "./parse-cache.js";

/** Reads from a file source, and reports any failure as a diagnostic that names the file. */
export class Reader {
  readonly diagnostics: Diagnostics;
  readonly cwd: string;
  readonly source: FileSource;
  readonly #parseCache: ParseCache;

  constructor(source: FileSource, cwd: string, diagnostics: Diagnostics, parseCache = new ParseCache()) {
    this.#parseCache = parseCache;
    this.source = source;
    this.cwd = cwd;
    this.diagnostics = diagnostics;
  }

  /** A reader of the same files that reports nothing, for files that the build can do without. */
  quietly(): Reader {
    return new Reader(this.source, this.cwd, new Diagnostics());
  }

  /** The path as messages show it. */
  display(path: string): string {
    return relativePath(this.cwd, path) || ".";
  }

  kindOf(path: string): EntryKind | undefined {
    return this.#tryOrReport(path, () => this.source.kindOf(path));
  }

  sizeOf(path: string): number {
    return this.#tryOrReport(path, () => this.source.sizeOf(path)) ?? 0;
  }

  realPath(path: string): string {
    return this.#tryOrReport(path, () => this.source.realPath(path)) ?? path;
  }

  /** Sorted by name, so that no result depends on the file system's order. */
  list(folder: string): FolderEntry[] {
    return [...(this.#tryOrReport(folder, () => this.source.list(folder)) ?? [])].sort(byName);
  }

  /** Call it before reading many files, so that git is asked once for all of them. */
  prefetch(paths: readonly string[]): void {
    try {
      this.source.prefetch?.(paths);
    } catch {
      // Reading the file fails in the same way, and that failure is reported with the file's name.
    }
  }

  ignoredByGit(paths: readonly string[]): ReadonlySet<string> {
    return new Set(this.#tryOrReport(this.cwd, () => this.source.ignoredByGit?.(paths)));
  }

  bytes(path: string, maxBytes?: number): Uint8Array | undefined {
    return this.#tryOrReport(path, () => this.source.read(path, maxBytes));
  }

  /** Whether the file has gqlx's header. */
  isGenerated(path: string): boolean {
    const start = this.bytes(path, HEADER_SEARCH_LENGTH);
    return start !== undefined && isGenerated(decode(start).text);
  }

  /**
   * The file's text, or undefined if the file is missing or an error was reported. `rule` overrides the default rule of
   * read and encoding errors.
   */
  text(
    path: string,
    rule?: RuleName,
    maxBytes = path.endsWith(".json") ? MAX_JSON_BYTES : MAX_FILE_BYTES,
  ): SourceText | undefined {
    const size = this.#tryOrReport(path, () => this.source.sizeOf(path), rule);
    if (size === undefined) return undefined;
    if (size > maxBytes) {
      this.diagnostics.error("limit", {
        message: `This file has ${inMebibytes(size)}, and the limit for a file of its kind is ${inMebibytes(maxBytes)}.`,
        at: { file: this.display(path) },
        hint: "Look for something that was written into it by mistake.",
      });
      return undefined;
    }
    const bytes = this.#tryOrReport(path, () => this.source.read(path), rule);
    if (!bytes) return undefined;
    const { text, error } = decode(bytes);
    const source = { name: this.display(path), path, body: text };
    if (!error) return source;
    this.diagnostics.error(rule ?? "encoding", {
      message: `The file's encoding cannot be read: ${error.reason}.`,
      at: { source, start: error.offset, end: error.offset + 1 },
      hint: "Save the file as UTF-8.",
    });
    return undefined;
  }

  /** Calls `parse`, unless this run or an earlier one has parsed the same texts under this key. */
  parsed<Result>(key: string, sources: readonly SourceText[], parse: () => Result): Result {
    return this.#parseCache.get(key, sources, this.diagnostics, parse);
  }

  #tryOrReport<Result>(path: string, action: () => Result, rule: RuleName = "unreadable-file"): Result | undefined {
    try {
      return retrierOf(this).run(path, action);
    } catch (error) {
      const { message: reason, hint } =
        error instanceof FileSourceError
          ? error
          : {
              message: describeSystemError(error),
              hint: mayBeBusy(error, path)
                ? BUSY_FILE_HINT
                : "Make it readable, or leave it out with `ignore` in the config.",
            };
      this.diagnostics.error(rule, {
        message: `${this.display(path)} cannot be read: ${reason}.`,
        at: { file: this.display(path) },
        hint,
      });
      return undefined;
    }
  }
}

/**
 * Creates the reader that a command starts with: symbolic links in `cwd` are resolved, and there are no diagnostics
 * yet.
 */
export function openReader(cwd = ".", source: FileSource = disk, parseCache?: ParseCache): Reader {
  return new Reader(source, disk.realPath(resolve(cwd)), new Diagnostics(), parseCache);
}
