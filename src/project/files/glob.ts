import { join, posix, resolve } from "node:path";
import picomatch from "picomatch/posix.js";
import { relativePath } from "../../util/paths.js";
import type { EntryKind, FolderEntry } from "./file-source.js";
import type { Reader } from "./reader.js";

export interface Match {
  readonly path: string;
  readonly kind: FolderEntry["kind"];
  /** What each wildcard stood for. */
  readonly wildcards: readonly string[];
}

function normalize(pattern: string): string {
  // A backslash before a glob character escapes it; any other is a Windows separator.
  return posix.normalize(pattern.replace(/\\(?![[\](){}!])/g, "/")).replace(/(?<=.)\/$/, "");
}

function isSkippedByName({ name, kind }: FolderEntry): boolean {
  // Editors leave dot-files such as `.#schema.graphql` beside the file that they edit.
  return name.startsWith(".") || (kind === "folder" && (name === "node_modules" || name === "dist"));
}

/** Tells whether one of the globs matches a path, or a folder above it. */
export function pathMatcher(root: string, patterns: readonly string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const matches = picomatch(
    patterns.map(normalize).flatMap((glob) => [glob, `${glob}/**`]),
    { dot: true },
  );
  return (path) => {
    // `**` does not cross `..`, yet `**/draft.graphql` should reach a module outside the root too.
    const way = relativePath(root, path);
    return way !== "" && (matches(way) || matches(way.replace(/^(\.\.\/)+/, "")));
  };
}

/** Finds files under a project's root. It walks a `Reader`, so that it serves any file source. */
export class GlobFinder {
  readonly #reader: Reader;
  readonly #root: string;
  readonly #isIgnored: (path: string) => boolean;

  constructor(reader: Reader, root: string, ignore: readonly string[]) {
    this.#reader = reader;
    this.#root = root;
    this.#isIgnored = pathMatcher(root, ignore);
  }

  /** The files and folders that a glob matches. A part without wildcards may name a folder that is otherwise skipped. */
  match(pattern: string): Match[] {
    const glob = normalize(pattern);
    const literal = resolve(this.#root, glob);
    const kind: EntryKind | undefined = glob.includes("*") ? undefined : this.#reader.kindOf(literal);
    if (kind) return this.#isIgnored(literal) ? [] : [{ path: literal, kind, wildcards: [] }];

    const { base, glob: rest } = picomatch.scan(glob, { unescape: true });
    if (rest === "") return [];
    const whole = picomatch.makeRe(rest, { capture: true, dot: true });
    // Braces may hold a slash, and then the parts do not line up with the folders.
    const parts = /\{[^}]*\//.test(rest) ? ["**"] : rest.split("/");
    const firstGlobstar = parts.includes("**") ? parts.indexOf("**") : Number.POSITIVE_INFINITY;
    const partMatchers = parts.map((part) => picomatch(part, { dot: true }));
    const start = resolve(this.#root, base);
    const matches: Match[] = [];
    this.#walk(start, (path, entry, depth) => {
      if (isSkippedByName(entry) && !parts.includes(entry.name)) return false;
      if (depth < firstGlobstar && !partMatchers[depth]?.(entry.name)) return false;
      const found = whole.exec(relativePath(start, path));
      if (found) matches.push({ path, kind: entry.kind, wildcards: found.slice(1).filter(Boolean) });
      return depth >= firstGlobstar || depth + 1 < parts.length;
    });
    return matches;
  }

  /** The files at any depth that are wanted, without the folders that `isTaken` claims. */
  filesIn(folder: string, isWanted: (path: string) => boolean, isTaken: (path: string) => boolean): Match[] {
    const files: Match[] = [];
    this.#walk(folder, (path, entry) => {
      if (isSkippedByName(entry) || isTaken(path)) return false;
      if (entry.kind !== "folder" && isWanted(path)) files.push({ path, kind: entry.kind, wildcards: [] });
      return true;
    });
    return files;
  }

  /** Enters each real folder once, and by its own name rather than through a link where it has both. */
  #walk(start: string, visit: (path: string, entry: FolderEntry, depth: number) => boolean): void {
    const entered = new Set<string>();
    const linked: [folder: string, depth: number][] = [[start, 0]];
    const enter = (folder: string, realFolder: string, depth: number): void => {
      if (entered.has(realFolder)) return;
      entered.add(realFolder);
      for (const entry of this.#reader.list(folder)) {
        const path = join(folder, entry.name);
        if (this.#isIgnored(path) || !visit(path, entry, depth) || entry.kind !== "folder") continue;
        if (entry.isLink) linked.push([path, depth + 1]);
        else enter(path, join(realFolder, entry.name), depth + 1);
      }
    };
    for (const [folder, depth] of linked) enter(folder, this.#reader.realPath(folder), depth);
  }
}
