import { dirname, join, posix, resolve } from "node:path";
import { parse } from "jsonc-parser";
import picomatch from "picomatch/posix.js";
import type { SourceText } from "../../diagnostics/location.js";
import { pathMatcher } from "../../project/files/glob.js";
import type { Reader } from "../../project/files/reader.js";
import { isWithin, relativePath } from "../../util/paths.js";
import { commonFolder } from "./layout.js";

/** The path options of a tsconfig, relative to the project. */
type Paths = Partial<Record<"rootDir" | "outDir" | "include" | "files" | "exclude", string[]>>;

const stringsIn = (value: unknown): string[] => [value].flat().filter((item) => typeof item === "string");

/** Follows only relative `extends`, because a base config from a package cannot know the project's folders. */
function readPaths(reader: Reader, file: string, extendedBy: readonly string[] = []): Paths {
  if (extendedBy.includes(file) || reader.kindOf(file) !== "file") return {};
  const { extends: bases, compilerOptions, include, files, exclude } = parse(reader.text(file)?.body ?? "") ?? {};
  const inherited = stringsIn(bases)
    .filter((base) => base.startsWith("."))
    .map((base) =>
      readPaths(reader, resolve(dirname(file), base.replace(/(\.json)?$/, ".json")), [...extendedBy, file]),
    );
  const fromProject = (path: string): string =>
    relativePath(
      reader.cwd,
      resolve(
        dirname(file),
        path.replace(/^\$\{configDir\}/, () => reader.cwd),
      ),
    ) || ".";
  const own = Object.entries({
    rootDir: compilerOptions?.rootDir,
    outDir: compilerOptions?.outDir,
    include,
    files,
    exclude,
  })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, stringsIn(value).map(fromProject)]);
  return Object.assign({}, ...inherited, Object.fromEntries(own));
}

/**
 * The folder with the sources that `tsc` compiles, where the server file has to go. `tsc` rejects a file outside
 * `rootDir`. Without a `rootDir`, such a file shifts all output, for example from dist/main.js to dist/src/main.js.
 */
export function sourceFolderOf(reader: Reader, codeFiles: readonly SourceText[]): string {
  const { cwd } = reader;
  const {
    rootDir: [rootDir = "."] = [],
    outDir,
    include,
    files,
    exclude = [],
  } = readPaths(reader, join(cwd, "tsconfig.json"));
  const isOwnFolder = (path: string): boolean =>
    isWithin(cwd, join(cwd, path)) && reader.kindOf(join(cwd, path)) === "folder";
  if (rootDir !== "." && isOwnFolder(rootDir)) return rootDir;

  const globs = [...(include ?? (outDir && !files ? ["**/*"] : [])), ...(files ?? [])];
  const isIncluded = pathMatcher(
    cwd,
    globs.map((glob) => (glob === "." ? "**/*" : glob)),
  );
  const isExcluded = pathMatcher(cwd, exclude);
  const bases = globs
    .map((glob) => picomatch.scan(glob).base)
    .filter((base) => base !== "" && base !== "." && isOwnFolder(base));
  const folders = codeFiles
    .filter(({ path }) => /\.[cm]?tsx?$/.test(path) && isIncluded(path) && !isExcluded(path))
    .map(({ name }) => bases.find((base) => name.startsWith(`${base}/`)) ?? posix.dirname(name).split("/")[0] ?? ".");
  return commonFolder((folders.length > 0 ? folders : bases).map((folder) => `${folder}/*`));
}
