import { dirname, join, resolve } from "node:path";
import { ts } from "ts-morph";
import type { Reader } from "../../project/files/reader.js";
import { getOrCreate } from "../../util/collections.js";
import { foldersUpFrom, isWithin, relativePath } from "../../util/paths.js";

/** ts-morph's compiler has `sys`, but its type declarations leave it out. */
const { sys } = ts as unknown as { sys: ts.ParseConfigHost };

const NO_INPUTS = new Set([18002, 18003]);
const UNKNOWN_OPTION = new Set([5023, 5025, 6046]);

export interface Tsconfig extends ts.ParsedCommandLine {
  readonly path: string | undefined;
  /** The error that makes the options unreliable, if there is one. */
  readonly error: string | undefined;
}

const WITHOUT_TSCONFIG: Tsconfig = {
  path: undefined,
  error: undefined,
  options: { strict: true, module: ts.ModuleKind.Preserve, target: ts.ScriptTarget.ESNext },
  fileNames: [],
  errors: [],
};

/** Finds the tsconfig that applies to a file, and reads each tsconfig once. */
export class Tsconfigs {
  readonly #reader: Reader;
  readonly #byPath = new Map<string, Tsconfig>();

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  /** Chooses like an editor: the nearest tsconfig, or one of its references if only that one includes the file. */
  of(file: string): Tsconfig {
    const folder = this.#nearest(dirname(file), "tsconfig.json");
    if (folder === undefined) return WITHOUT_TSCONFIG;
    const nearest = this.#read(join(folder, "tsconfig.json"));
    const candidates = new Set([nearest]);
    for (const config of candidates) {
      const isIncluded =
        Object.keys(config.wildcardDirectories ?? {}).some((included) => isWithin(resolve(included), file)) ||
        config.fileNames.some((name) => resolve(name) === file);
      if (isIncluded) return config;
      for (const other of config.projectReferences ?? [])
        candidates.add(this.#read(ts.resolveProjectReferencePath(other)));
    }
    return nearest;
  }

  /** The source files from which a workspace package may compile this declaration file. */
  sourcesOf(declaration: string): string[] {
    const [ending, modulePrefix] = /\.d\.([cm]?)ts$/.exec(declaration) ?? [];
    const folder = ending && this.#nearest(dirname(declaration), "package.json");
    if (!ending || !folder) return [];
    const stem = declaration.slice(0, -ending.length);
    const names = this.#reader.list(folder).filter(({ name }) => /^tsconfig.*\.json$/.test(name));
    return names.flatMap(({ name }) => {
      const { rootDir, outDir, declarationDir = outDir } = this.#read(join(folder, name)).options;
      if (declarationDir === undefined || !isWithin(resolve(declarationDir), stem)) return [];
      const tail = relativePath(resolve(declarationDir), stem);
      const roots = rootDir === undefined ? [folder, join(folder, "src")] : [rootDir];
      return roots.flatMap((root) => [join(root, `${tail}.${modulePrefix}ts`), join(root, `${tail}.tsx`)]);
    });
  }

  #nearest(start: string, name: string): string | undefined {
    return foldersUpFrom(start).find((folder) => sys.fileExists(join(folder, name)));
  }

  #read(path: string): Tsconfig {
    return getOrCreate(this.#byPath, resolve(path), () => {
      const { config = {}, error: readError } = ts.readConfigFile(path, sys.readFile);
      const parsed = ts.parseJsonConfigFileContent(config, sys, dirname(path), undefined, path);
      // An option that is unknown here may be known to the project's own, newer compiler.
      const error = readError ?? parsed.errors.find(({ code }) => !NO_INPUTS.has(code) && !UNKNOWN_OPTION.has(code));
      const defaults = this.#usesTypeScript5(dirname(path)) ? { strict: false, types: ["*"] } : {};
      return {
        ...parsed,
        path: resolve(path),
        options: { ...defaults, ...parsed.options },
        error: error && ts.flattenDiagnosticMessageText(error.messageText, " "),
      };
    });
  }

  #usesTypeScript5(start: string): boolean {
    const manifest = "node_modules/typescript/package.json";
    const folder = this.#nearest(start, manifest);
    return folder !== undefined && /"version":\s*"5\./.test(sys.readFile(join(folder, manifest)) ?? "");
  }
}
