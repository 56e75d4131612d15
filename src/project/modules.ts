import { basename, dirname, join } from "node:path";
import type { SourceText } from "../diagnostics/location.js";
import { quoted } from "../diagnostics/wording.js";
import { byName, compareText } from "../util/collections.js";
import { isWithin, relativePath } from "../util/paths.js";
import type { Config, ModuleEntry } from "./config/config.js";
import type { AbsentFiles } from "./files/absent-files.js";
import { SOURCE_EXTENSION, sdlMatcher } from "./files/file-kinds.js";
import { GlobFinder, type GlobMatch, type NearMisses } from "./files/glob.js";
import { Reader } from "./files/reader.js";
import type { Package, Packages } from "./packages.js";
import { SdlReader } from "./sdl-reader.js";
import { looksLikeSource, SkippedFiles, warnOfSkipped } from "./skipped-files.js";
import type { TypeReference, UserType } from "./type-reference.js";
import { MAPPERS_FILE, readMappers } from "./typescript/mappers.js";

export interface Module {
  readonly name: string;
  /** Its folder, or its one file. */
  readonly path: string;
  /** The folder for its generated files. */
  readonly output: string;
  /** Where `gqlx scaffold` and the config key `resolvers` expect its resolvers. The file need not exist. */
  readonly resolversFile: string;
  readonly sources: readonly SourceText[];
  /** The exports of its `*.mappers.ts` files. */
  readonly mappers: readonly TypeReference[];
  readonly context: UserType | undefined;
  /** Absent for a plain folder, which belongs to the project's own package. */
  readonly package: Package | undefined;
}

export interface FoundModules {
  /** Sorted by name. */
  readonly modules: readonly Module[];
  /** The output folder of everything that `modules` matches, with or without SDL. */
  readonly outputFolders: readonly string[];
}

interface Candidate extends GlobMatch {
  readonly name: string;
  readonly entry: ModuleEntry;
}

function nameOf({ path, kind, wildcards }: GlobMatch): string {
  const trim = (part: string): string => (kind === "folder" ? part : part.replace(SOURCE_EXTENSION, ""));
  // In `*.{graphql,gql}` the second wildcard is only the extension.
  const isExtension = (part: string): boolean =>
    kind !== "folder" && Boolean(SOURCE_EXTENSION.exec(path)?.[0].endsWith(part));
  const parts = wildcards.filter((part, index) => index < wildcards.length - 1 || index === 0 || !isExtension(part));
  return trim(parts.join("/")) || trim(basename(path));
}

/** The matches of each entry. A path belongs to one entry: one that names it without wildcards, or else the first. */
function findCandidates(
  reader: Reader,
  matchesByEntry: ReadonlyMap<ModuleEntry, readonly GlobMatch[]>,
  isSdl: (path: string) => boolean,
): Map<ModuleEntry, Candidate[]> {
  const byRealPath = new Map<string, Candidate>();
  const matched = [...matchesByEntry].map(([entry, all]): [ModuleEntry, string[]] => {
    const matches = all.filter(({ path, kind }) => kind === "folder" || isSdl(path));
    const realPaths = matches.map((match) => {
      const realPath = reader.realPath(match.path);
      const known = byRealPath.get(realPath);
      const isMoreExact = known !== undefined && known.wildcards.length > 0 && match.wildcards.length === 0;
      const isDirectPath = known?.entry === entry && match.path === realPath;
      if (!known || isMoreExact || isDirectPath)
        byRealPath.set(realPath, { ...match, name: entry.name ?? nameOf(match), entry });
      return realPath;
    });
    return [entry, realPaths];
  });
  return new Map(matched.map(([entry, paths]) => [entry, paths.flatMap((path) => byRealPath.get(path) ?? [])]));
}

/**
 * A module's mappers files. For a single-file module, that is the file with the same name beside it, which need not
 * exist.
 */
function mappersFilesOf({ path, kind }: Candidate, files: readonly GlobMatch[]): string[] {
  if (kind !== "folder") return [path.replace(SOURCE_EXTENSION, ".mappers.ts")];
  return files.map((file) => file.path).filter((file) => MAPPERS_FILE.test(file));
}

function outputOf({ path, kind, name, entry }: Candidate, config: Config): string {
  if (entry.output) return join(entry.output, name);
  return kind === "folder" ? join(path, config.output) : join(dirname(path), config.output, name);
}

/**
 * The resolvers file is next to the output folder. Where a plain `resolvers.ts` could clash with another file, the
 * module's name is added as a prefix.
 */
function resolversFileOf({ path, kind, name, entry }: Candidate, config: Config): string {
  const folder = kind === "folder" ? path : dirname(path);
  const output = entry.output ?? join(folder, config.output);
  const hasOutputFolder = dirname(join(output, "_")) !== folder;
  const isPlain = kind === "folder" && hasOutputFolder && !entry.output;
  const file = isPlain ? "resolvers.ts" : `${name.replace(/[\\/]/g, ".")}.resolvers.ts`;
  return join(hasOutputFolder ? dirname(output) : folder, file);
}

function checkNames(reader: Reader, root: string, candidates: readonly Candidate[]): void {
  const named = new Map<string, Candidate>();
  for (const candidate of candidates) {
    const { name, entry, path } = candidate;
    const other = named.get(name);
    named.set(name, other ?? candidate);
    if (other) {
      reader.diagnostics.error("duplicate-module", {
        message: `Two modules are named ${quoted(name)}: ${reader.display(other.path)} and ${reader.display(path)}.`,
        at: entry.span,
        related: other.entry === entry ? [] : [["The other module comes from this entry.", other.entry.span]],
        hint: 'Rename one of them by giving it its own entry: { "name": "…", "path": "…" }.',
      });
    } else if (name === "__proto__" || name.split(/[\\/]/).includes("..")) {
      reader.diagnostics.error("invalid-config", {
        message: `A module cannot be named ${quoted(name)}.`,
        at: entry.span,
        hint: 'Give it another "name": the name is used as an object key and as a folder name.',
      });
    } else if (entry.name === undefined && isWithin(path, root)) {
      reader.diagnostics.warn("invalid-config", {
        message: `This module is named ${quoted(name)} after the project's folder, which may differ in another clone.`,
        at: entry.span,
        hint: `Name it: { "name": ${quoted(name)}, "path": ${quoted(entry.pattern)} }.`,
      });
    }
  }
}

export function findModules(
  reader: Reader,
  config: Config,
  packages: Packages,
  absent: AbsentFiles,
  outputPaths: ReadonlySet<string>,
): FoundModules {
  const isExclusion = ({ pattern }: ModuleEntry): boolean => /^!(?!\()/.test(pattern);
  const exclusions = config.modules.filter(isExclusion).map(({ pattern }) => pattern.slice(1));
  const ignore = [...config.ignore, ...exclusions];
  const finder = new GlobFinder(reader, config.root, ignore);
  const entries = config.modules.filter((entry) => !isExclusion(entry));
  if (entries.length === 0 && exclusions.length > 0) {
    reader.diagnostics.error("no-modules", {
      message: 'Every entry of "modules" is an exclusion, so no module can be found.',
      at: config.file.valueAt(["modules"]),
      hint: 'Add a glob without "!", such as "modules/*".',
    });
  }
  const isSdl = sdlMatcher(config);
  const nearMisses: NearMisses = { otherCase: [], inDist: [] };
  const matchesByEntry = new Map(entries.map((entry) => [entry, finder.match(entry.pattern, nearMisses)]));
  const candidatesByEntry = findCandidates(reader, matchesByEntry, isSdl);
  const candidates = [...new Set([...candidatesByEntry.values()].flat())].sort(byName);

  // The files of a nested module belong only to that module, not to the module around it.
  const modulePaths = new Set(candidates.map(({ path }) => path));
  const isWanted = (path: string): boolean => isSdl(path) || MAPPERS_FILE.test(path);
  const misnamed: string[] = [];
  function isWantedOrNoted(path: string): boolean {
    if (isWanted(path)) return true;
    if (looksLikeSource(path)) misnamed.push(path);
    return false;
  }
  const filesOf = (candidate: Candidate): GlobMatch[] =>
    candidate.kind === "folder"
      ? finder.filesIn(candidate.path, isWantedOrNoted, (path) => modulePaths.has(path))
      : [candidate];
  const allFiles = new Map(candidates.map((candidate) => [candidate, filesOf(candidate)]));
  const files = new Map(
    [...allFiles].map(([candidate, ownFiles]) => [
      candidate,
      ownFiles.filter(({ path }) => isSdl(path) && !outputPaths.has(path)),
    ]),
  );
  const mappersFiles = [...allFiles].flatMap(([candidate, ownFiles]) => mappersFilesOf(candidate, ownFiles));
  reader.prefetch(mappersFiles);
  const sdl = new SdlReader(reader, [...files.values()].flat(), new SkippedFiles(reader, config));
  const inReadingOrder = (a: GlobMatch, b: GlobMatch): number =>
    compareText(relativePath(config.root, a.path), relativePath(config.root, b.path));
  const sources = new Map(
    [...files].map(([candidate, ownFiles]) => [candidate, sdl.read(ownFiles.sort(inReadingOrder))]),
  );
  const hasSdl = (candidate: Candidate): boolean => sources.get(candidate) !== undefined;

  for (const [entry, matches] of candidatesByEntry) {
    if (matches.some(hasSdl) || absent.isAnyAbsent) continue;
    reader.diagnostics.error("no-modules", {
      message: `${quoted(entry.pattern)} ${matches.length === 0 ? "matches no folder or SDL file" : "finds no SDL"}.`,
      at: entry.span,
      hint: "Paths are relative to the config. A module is a .graphql, .graphqls or .gql file, or a folder that contains one.",
    });
  }
  const found = candidates.filter(hasSdl);
  checkNames(reader, config.root, found);
  // Skipped files are looked for in the plain source, because one that is not checked out is not missed.
  const matches = [...matchesByEntry.values()].flat();
  const search = { ignore, isSdl, matches, modules: found, mappersFiles, misnamed, nearMisses };
  warnOfSkipped(new Reader(absent.source, reader.cwd, reader.diagnostics), config, search);

  const ownPackage = packages.nearest(config.root);
  const modules = found.map((candidate): Module => {
    const { name, path, kind, entry } = candidate;
    const nearestPackage = packages.nearest(kind === "folder" ? path : dirname(path));
    const output = outputOf(candidate, config);
    const ownSources = sources.get(candidate) ?? [];
    return {
      name,
      path,
      output,
      resolversFile: resolversFileOf(candidate, config),
      sources: ownSources,
      mappers: mappersFilesOf(candidate, allFiles.get(candidate) ?? []).flatMap((file) => readMappers(reader, file)),
      context: entry.context,
      package: nearestPackage === ownPackage || !nearestPackage?.name ? undefined : nearestPackage,
    };
  });
  return { modules, outputFolders: candidates.map((candidate) => outputOf(candidate, config)) };
}
