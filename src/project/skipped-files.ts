// Warns about the files that look like part of a module and are not read. Reading them instead could break a project
// that builds without them.
import { basename, dirname, join, resolve } from "node:path";
import type { DiagnosticInput } from "../diagnostics/collector.js";
import type { SourceText } from "../diagnostics/location.js";
import { quoted } from "../diagnostics/wording.js";
import { isWithin, relativePath, withoutCodeExtension } from "../util/paths.js";
import { MAX_FILE_BYTES } from "../util/size-limits.js";
import { pathForAudience } from "./audience-paths.js";
import type { Config } from "./config/config.js";
import { decode } from "./files/decode.js";
import { isCodeFile, SOURCE_EXTENSION } from "./files/file-kinds.js";
import { isGenerated } from "./files/generated-header.js";
import { escapeGlob, GlobFinder, type GlobMatch, type NearMisses } from "./files/glob.js";
import type { Reader } from "./files/reader.js";
import { readOutputRecords } from "./output-record.js";
import { referencesIn } from "./type-reference.js";
import { MAPPERS_FILE } from "./typescript/mappers.js";

const LIKE_SDL = /\.(graphqls?|gqls?|sdl)$/i;
const LIKE_SDL_SCRIPT = /\.(graphqls?|gql|sdl)\.[cm]?[jt]sx?$/i;
const LIKE_MAPPERS = /\.mappers(\.d)?\.[cm]?tsx?$/i;

const DEFINITION =
  /^[ \t]*(?:extend\s+)?(?:(?:type|interface|input|enum|union)\s+\w+\s*(?:[{@]|implements\b|=\s*\|?\s*\w+\s*(?:\||$))|scalar\s+\w|directive\s+@|schema\s*[{@])/m;

/** Whether the name suggests SDL or mappers. It is also true for the files that are read. */
export function looksLikeSource(path: string): boolean {
  return LIKE_SDL.test(path) || LIKE_SDL_SCRIPT.test(path) || LIKE_MAPPERS.test(path);
}

/** The offset of the first template literal that has a type definition, or -1. */
function findSdlTemplate(code: string): number {
  return [...code.matchAll(/`([^`]*)`/g)].find(([, text = ""]) => DEFINITION.test(text))?.index ?? -1;
}

/** Describes the first string in a script that looks like SDL. Call it for a script with no SDL that gqlx reads. */
export function unmarkedSdlIn(source: SourceText): DiagnosticInput | undefined {
  const start = findSdlTemplate(source.body);
  if (start >= 0) {
    return {
      message: "This template is not read, because it is not marked as GraphQL.",
      at: { source, start, end: start + 1 },
      hint: "Write /* GraphQL */ directly before the backtick, or use the `gql` tag.",
    };
  }
  const inQuotes = /(["'])\s*(extend\s+)?type\s+(Query|Mutation)\s*\{/.exec(source.body)?.index;
  if (inQuotes === undefined) return undefined;
  return {
    message: "This string is not read, because gqlx reads SDL only from template literals that are marked as GraphQL.",
    at: { source, start: inQuotes, end: inQuotes + 1 },
    hint: "Put the SDL in backticks, and write /* GraphQL */ directly before the first one.",
  };
}

export class SkippedFiles {
  readonly #reader: Reader;
  readonly #config: Config;

  constructor(reader: Reader, config: Config) {
    this.#reader = reader;
    this.#config = config;
  }

  /** A file that a glob matches or that is in a module, and whose name is not one that gqlx reads. */
  checkName(path: string): void {
    const name = basename(path);
    if (LIKE_MAPPERS.test(name)) {
      this.checkMappers(path, `Rename it to ${name.replace(LIKE_MAPPERS, ".mappers.ts")}`);
    } else if (LIKE_SDL.test(name)) {
      const text = this.#textOf(path);
      const extension = LIKE_SDL.exec(name)?.[0].toLowerCase() ?? "";
      const renamed = name.replace(LIKE_SDL, /^\.(graphqls?|gql)$/.test(extension) ? extension : ".graphql");
      if (text.trim() !== "" && !isGenerated(text))
        this.#warn(path, "SDL files end in .graphql, .graphqls or .gql, in lower case", `Rename it to ${renamed}`);
    } else if (LIKE_SDL_SCRIPT.test(name) && findSdlTemplate(this.#textOf(path)) >= 0) {
      const fix = isCodeFile(path)
        ? `Add ${this.#globFor(path)} to "embedded" in the config`
        : `Rename it to ${name.replace(LIKE_SDL_SCRIPT, ".graphql.ts")}`;
      this.#warn(path, 'only *.graphql.ts files and the scripts under "embedded" are searched for SDL', fix);
    }
  }

  /** A mappers file that no module reads. It is in use all the same if the config names it. */
  checkMappers(path: string, fix: string): void {
    const isNamed = [...this.#config.models.values()]
      .flatMap(referencesIn)
      .some(({ from }) => withoutCodeExtension(from) === withoutCodeExtension(path));
    if (!isNamed && /\wMapper\b/.test(this.#textOf(path)))
      this.#warn(path, "its name is not that of a module's mappers file", fix);
  }

  /** A link that `modules` matches and that leads nowhere. */
  reportBrokenLink(path: string): void {
    this.#warn(path, "it is a symbolic link that leads nowhere", "Fix the link or remove it");
  }

  /** A match with SDL that a wildcard would have found, were it not in a folder named `dist`. */
  reportInDist({ path }: GlobMatch): void {
    const entry = `{ "name": "dist", "path": ${this.#globFor(path)} }`;
    this.#warn(path, "wildcards skip folders named dist", `Add ${entry} to "modules" in the config`);
  }

  /** SDL files with gqlx's header are skipped. That is a surprise if one is a copy, rather than this project's output. */
  checkGenerated(paths: readonly string[]): void {
    const { schema, audiences } = this.#config;
    const outputs = [undefined, ...audiences].map((audience) => pathForAudience(schema, audience));
    const others = paths.filter((path) => !isCodeFile(path) && !outputs.includes(path));
    if (others.length === 0) return;
    const earlier = new Set([...readOutputRecords(this.#reader, this.#config).values()].flat());
    for (const path of others) {
      if (
        !earlier.has(path) &&
        !outputs.some((output) => this.#reader.realPath(output) === this.#reader.realPath(path))
      )
        this.#warn(path, 'it starts with "Generated by gqlx"', "Remove that comment to make the file a source");
    }
  }

  /** A `*.graphql.ts` file in which no template literal is marked as GraphQL. */
  checkUnmarked(source: SourceText): void {
    const unmarked = LIKE_SDL_SCRIPT.test(source.path) && unmarkedSdlIn(source);
    if (unmarked) this.#reader.diagnostics.warn("skipped-file", unmarked);
  }

  #globFor(path: string): string {
    return quoted(escapeGlob(relativePath(this.#config.root, path)));
  }

  /** A file that is not needed must not fail the build, so one that cannot be read counts as empty. */
  #textOf(path: string): string {
    const quiet = this.#reader.quietly();
    const bytes = quiet.sizeOf(path) > MAX_FILE_BYTES ? undefined : quiet.bytes(path);
    return bytes ? decode(bytes).text : "";
  }

  #warn(path: string, reason: string, fix: string): void {
    const file = this.#reader.display(path);
    this.#reader.diagnostics.warn("skipped-file", {
      message: `${file} is not read, because ${reason}.`,
      at: { file },
      hint: `${fix}. If it is not part of the schema, add ${this.#globFor(path)} to "ignore".`,
    });
  }
}

/** What the search for modules came across. */
interface ModuleSearch {
  readonly ignore: readonly string[];
  readonly isSdl: (path: string) => boolean;
  /** Everything that an entry of `modules` matches. */
  readonly matches: readonly GlobMatch[];
  readonly modules: readonly GlobMatch[];
  readonly mappersFiles: readonly string[];
  /** The files inside the modules' folders that look like sources, and are not read. */
  readonly misnamed: readonly string[];
  readonly nearMisses: NearMisses;
}

export function warnOfSkipped(reader: Reader, config: Config, search: ModuleSearch): void {
  const { isSdl, matches, modules, nearMisses } = search;
  const skipped = new SkippedFiles(reader, config);
  const quiet = reader.quietly();
  const finder = new GlobFinder(quiet, config.root, search.ignore);
  const unread = matches.filter(({ path, kind }) => kind !== "folder" && !isSdl(path));
  for (const { path, kind } of unread) if (kind === "broken-link") skipped.reportBrokenLink(path);
  for (const path of new Set([...search.misnamed, ...nearMisses.otherCase, ...unread.map((match) => match.path)]))
    if (!isSdl(path) && !MAPPERS_FILE.test(path)) skipped.checkName(path);

  const mappersFiles = new Set(search.mappersFiles);
  const fileModules = new Map(modules.flatMap(({ path, kind }) => (kind === "file" ? [[dirname(path), path]] : [])));
  for (const [folder, example] of fileModules) {
    const name = basename(example).replace(SOURCE_EXTENSION, ".mappers.ts");
    for (const path of finder.filesBeside(folder)) {
      if (MAPPERS_FILE.test(path) && !mappersFiles.has(path))
        skipped.checkMappers(path, `Name it after the SDL file whose types it maps, such as ${name}`);
    }
  }

  for (const glob of nearMisses.inDist) {
    const parent = resolve(config.root, glob.replace(/(^|\/)dist(\/.*)?$/, ""));
    // Beside a package.json or a tsconfig.json, `dist` has compiled copies of the sources.
    if (["package.json", "tsconfig.json"].some((name) => quiet.kindOf(join(parent, name)))) continue;
    for (const match of finder.match(glob)) {
      const hasSdl =
        match.kind === "folder" ? finder.filesIn(match.path, isSdl, () => false).length > 0 : isSdl(match.path);
      if (hasSdl && !modules.some(({ path }) => isWithin(path, match.path))) skipped.reportInDist(match);
    }
  }
}
