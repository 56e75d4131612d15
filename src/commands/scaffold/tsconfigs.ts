import { dirname, join, resolve } from "node:path";
import { ts } from "ts-morph";
import type { Reader } from "../../project/files/reader.js";
import { getOrCreate } from "../../util/collections.js";
import { foldersUpFrom, isWithin, relativePath } from "../../util/paths.js";

/** What ts-morph's compiler has and its declarations leave out. */
const { sys } = ts as unknown as { sys: ts.ParseConfigHost };

const NO_INPUTS = new Set([18002, 18003]);
const UNKNOWN_OPTION = new Set([5023, 5025, 6046]);

export interface Tsconfig extends ts.ParsedCommandLine {
  readonly path: string | undefined;
  /** Why its options cannot be trusted. */
  readonly fault: string | undefined;
}

const WITHOUT_TSCONFIG: Tsconfig = {
  path: undefined,
  fault: undefined,
  options: { strict: true, module: ts.ModuleKind.Preserve, target: ts.ScriptTarget.ESNext },
  fileNames: [],
  errors: [],
};

/** Finds the tsconfig that governs a file, and reads each once. */
export class Tsconfigs {
  readonly #reader: Reader;
  readonly #byPath = new Map<string, Tsconfig>();

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  /** As an editor chooses: the nearest one, or one that it refers to if only that includes the file. */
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

  /** The files from which a package of the workspace may compile this declaration file. */
  sourcesOf(declaration: string): string[] {
    const [ending, flavour] = /\.d\.([cm]?)ts$/.exec(declaration) ?? [];
    const folder = ending && this.#nearest(dirname(declaration), "package.json");
    if (!ending || !folder) return [];
    const stem = declaration.slice(0, -ending.length);
    const names = this.#reader.list(folder).filter(({ name }) => /^tsconfig.*\.json$/.test(name));
    return names.flatMap(({ name }) => {
      const { rootDir, outDir, declarationDir = outDir } = this.#read(join(folder, name)).options;
      if (declarationDir === undefined || !isWithin(resolve(declarationDir), stem)) return [];
      const tail = relativePath(resolve(declarationDir), stem);
      const roots = rootDir === undefined ? [folder, join(folder, "src")] : [rootDir];
      return roots.flatMap((root) => [join(root, `${tail}.${flavour}ts`), join(root, `${tail}.tsx`)]);
    });
  }

  #nearest(start: string, name: string): string | undefined {
    return foldersUpFrom(start).find((folder) => sys.fileExists(join(folder, name)));
  }

  #read(path: string): Tsconfig {
    return getOrCreate(this.#byPath, resolve(path), () => {
      const { config = {}, error } = ts.readConfigFile(path, sys.readFile);
      const parsed = ts.parseJsonConfigFileContent(config, sys, dirname(path), undefined, path);
      // An option that is unknown here may be known to the project's own, newer compiler.
      const fault = error ?? parsed.errors.find(({ code }) => !NO_INPUTS.has(code) && !UNKNOWN_OPTION.has(code));
      const defaults = this.#usesTypeScript5(dirname(path)) ? { strict: false, types: ["*"] } : {};
      return {
        ...parsed,
        path: resolve(path),
        options: { ...defaults, ...parsed.options },
        fault: fault && ts.flattenDiagnosticMessageText(fault.messageText, " "),
      };
    });
  }

  #usesTypeScript5(start: string): boolean {
    const manifest = "node_modules/typescript/package.json";
    const folder = this.#nearest(start, manifest);
    return folder !== undefined && /"version":\s*"5\./.test(sys.readFile(join(folder, manifest)) ?? "");
  }
}
