import { join, posix, resolve } from "node:path";
import picomatch from "picomatch/posix.js";
import { relativePath } from "../../util/paths.js";
import type { EntryKind, FolderEntry } from "./file-source.js";
import type { Reader } from "./reader.js";

export interface GlobMatch {
  readonly path: string;
  readonly kind: FolderEntry["kind"];
  /** The text that each wildcard matched. */
  readonly wildcards: readonly string[];
}

/** What a glob would have matched, but for its name. */
export interface NearMisses {
  /** The files whose extension has another letter case. */
  readonly otherCase: string[];
  /** Globs for what lies in a folder named `dist` that a wildcard stands for. */
  readonly inDist: string[];
}

function normalize(pattern: string): string {
  // A backslash before a glob character escapes it; any other is a Windows separator.
  return posix.normalize(pattern.replace(/\\(?![[\](){}!])/g, "/")).replace(/(?<=.)\/$/, "");
}

export function escapeGlob(path: string): string {
  return path.replace(/[[\](){}!]/g, "\\$&");
}

export function isSkippedByName({ name, kind }: FolderEntry): boolean {
  // Editors leave dot-files such as `.#schema.graphql` beside the file that they edit.
  return name.startsWith(".") || (kind === "folder" && (name === "node_modules" || name === "dist"));
}

/** Returns a test for whether one of the globs matches a path, or a folder above it. */
export function pathMatcher(root: string, patterns: readonly string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const matches = picomatch(
    patterns.map(normalize).flatMap((glob) => [glob, `${glob}/**`]),
    { dot: true },
  );
  return (path) => {
    // `**` does not match `..`, but `**/old.graphql` should also match in a module outside the root.
    const fromRoot = relativePath(root, path);
    return fromRoot !== "" && (matches(fromRoot) || matches(fromRoot.replace(/^(\.\.\/)+/, "")));
  };
}

/** Finds files under a project's root. It reads through a `Reader`, so that it works with any file source. */
export class GlobFinder {
  readonly #reader: Reader;
  readonly #root: string;
  readonly #isIgnored: (path: string) => boolean;

  constructor(reader: Reader, root: string, ignore: readonly string[]) {
    this.#reader = reader;
    this.#root = root;
    this.#isIgnored = pathMatcher(root, ignore);
  }

  /**
   * The files and folders that a glob matches. A segment without wildcards may name a folder that is normally skipped.
   */
  match(pattern: string, nearMisses?: NearMisses): GlobMatch[] {
    const glob = normalize(pattern);
    const literal = resolve(this.#root, glob);
    const kind: EntryKind | undefined = glob.includes("*") ? undefined : this.#reader.kindOf(literal);
    if (kind) return this.#isIgnored(literal) ? [] : [{ path: literal, kind, wildcards: [] }];

    const { base, glob: rest } = picomatch.scan(glob, { unescape: true });
    if (rest === "") return [];
    const globRegExp = picomatch.makeRe(rest, { capture: true, dot: true });
    // Braces may contain a slash, and then the glob's segments do not line up with the folders.
    const segments = /\{[^}]*\//.test(rest) ? ["**"] : rest.split("/");
    const firstGlobstar = segments.includes("**") ? segments.indexOf("**") : Number.POSITIVE_INFINITY;
    const segmentMatchers = segments.map((segment) => picomatch(segment, { dot: true }));
    const start = resolve(this.#root, base);
    const matches: GlobMatch[] = [];
    this.#walk(start, (path, entry, depth) => {
      if (isSkippedByName(entry) && !segments.includes(entry.name)) {
        if (entry.name === "dist" && depth < firstGlobstar && segmentMatchers[depth]?.(entry.name))
          nearMisses?.inDist.push([relativePath(this.#root, path), ...segments.slice(depth + 1)].join("/"));
        return false;
      }
      if (nearMisses && entry.kind === "file" && /\.[^.]*[A-Z][^.]*$/.test(entry.name)) {
        const lowered = relativePath(start, path).replace(/\.[^.]*$/, (extension) => extension.toLowerCase());
        if (globRegExp.test(lowered)) nearMisses.otherCase.push(path);
      }
      if (depth < firstGlobstar && !segmentMatchers[depth]?.(entry.name)) return false;
      const found = globRegExp.exec(relativePath(start, path));
      if (found) matches.push({ path, kind: entry.kind, wildcards: found.slice(1).filter(Boolean) });
      return depth >= firstGlobstar || depth + 1 < segments.length;
    });
    return matches;
  }

  /** The files directly in a folder. */
  filesBeside(folder: string): string[] {
    const files = this.#reader.list(folder).filter((entry) => entry.kind === "file" && !isSkippedByName(entry));
    return files.map(({ name }) => join(folder, name)).filter((path) => !this.#isIgnored(path));
  }

  /**
   * The files at any depth for which `isWanted` is true. Files and folders for which `isExcluded` is true are skipped.
   */
  filesIn(folder: string, isWanted: (path: string) => boolean, isExcluded: (path: string) => boolean): GlobMatch[] {
    const files: GlobMatch[] = [];
    this.#walk(folder, (path, entry) => {
      if (isSkippedByName(entry) || isExcluded(path)) return false;
      if (entry.kind !== "folder" && isWanted(path)) files.push({ path, kind: entry.kind, wildcards: [] });
      return true;
    });
    return files;
  }

  /** Enters each real folder once. If a folder is also reachable through a link, its direct path is preferred. */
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
