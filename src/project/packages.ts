import { dirname, join, posix } from "node:path";
import { quoted } from "../diagnostics/wording.js";
import { relativePath } from "../util/paths.js";
import { isRecord, type JsonFile, parseJsonFile } from "./files/json-file.js";
import type { Reader } from "./files/reader.js";

export interface Package {
  /** Empty only for the project's own package, which needs none. */
  readonly name: string;
  readonly folder: string;
  /** The path of its package.json, as messages show it. */
  readonly manifestName: string;
  readonly manifest: JsonFile;
  /** Every kind of declared dependency, with its version range. */
  readonly dependencies: ReadonlyMap<string, string>;
  readonly exports: unknown;
  /** Where `tsc` puts the package's output, which is what `exports` usually names. */
  readonly layouts: readonly TsconfigLayout[];
  /** The source file behind each type reference that has this package's name. It is filled in after composing. */
  readonly ownSources: Map<string, string>;
}

/** Folders relative to the package, from one of its tsconfig files. */
export interface TsconfigLayout {
  readonly rootDir?: string;
  readonly outDir?: string;
  readonly declarationDir?: string;
  readonly composite?: boolean;
}

const DEPENDENCY_KEYS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
const LAYOUT_FOLDERS = ["rootDir", "outDir", "declarationDir"] as const;

function readJson(reader: Reader, path: string): JsonFile | undefined {
  const source = reader.text(path);
  return source && parseJsonFile(source, "invalid-package", reader.diagnostics);
}

/** Finds the package that contains a folder, and reads each package once. */
export class Packages {
  readonly #reader: Reader;
  readonly #root: string;
  readonly #byFolder = new Map<string, Package | undefined>();
  readonly #byName = new Map<string, Package>();

  constructor(reader: Reader, root: string) {
    this.#reader = reader;
    this.#root = root;
  }

  nearest(folder: string): Package | undefined {
    if (!this.#byFolder.has(folder)) {
      const parent = dirname(folder);
      this.#byFolder.set(folder, this.#read(folder) ?? (parent === folder ? undefined : this.nearest(parent)));
    }
    return this.#byFolder.get(folder);
  }

  #read(folder: string): Package | undefined {
    const path = join(folder, "package.json");
    const manifest = readJson(this.#reader, path);
    if (!manifest || !isRecord(manifest.value)) return undefined;
    const fields = manifest.value;
    const name = typeof fields.name === "string" ? fields.name : "";
    // Below the root, a package.json without a name only sets `type`. It is not a package, since nothing can import it.
    const isAtOrAboveRoot = /^(\.\.(\/|$))*$/.test(relativePath(this.#root, folder));
    if (name === "" && !isAtOrAboveRoot) return undefined;
    const declared = DEPENDENCY_KEYS.flatMap((key) => (isRecord(fields[key]) ? Object.entries(fields[key]) : []));
    const hasExports = fields.exports !== undefined && fields.exports !== null;
    const found: Package = {
      name,
      folder,
      manifestName: this.#reader.display(path),
      manifest,
      dependencies: new Map(declared.map(([dependency, range]) => [dependency, String(range)])),
      exports: hasExports ? fields.exports : undefined,
      layouts: hasExports && !isAtOrAboveRoot ? readLayouts(this.#reader, folder) : [],
      ownSources: new Map(),
    };
    if (!isAtOrAboveRoot) this.#registerName(found);
    return found;
  }

  #registerName(added: Package): void {
    const existing = this.#byName.get(added.name);
    this.#byName.set(added.name, existing ?? added);
    if (!existing) return;
    this.#reader.diagnostics.error("invalid-package", {
      message: `Two packages are named ${quoted(added.name)}.`,
      at: added.manifest.valueAt(["name"]),
      related: [["The other is here.", existing.manifest.valueAt(["name"])]],
      hint: "Rename one of them: generated files import from packages by name.",
    });
  }
}

export function readLayouts(reader: Reader, folder: string): TsconfigLayout[] {
  const configs = reader.list(folder).filter(({ name }) => /^tsconfig(\..+)?\.json$/.test(name));
  return configs.map(({ name }) => readLayout(reader, join(folder, name), folder, []));
}

/**
 * Follows `extends` if it is a relative path. A base config from an installed package is not read, so that the result
 * depends only on the project's files.
 */
function readLayout(reader: Reader, path: string, packageFolder: string, visited: readonly string[]): TsconfigLayout {
  const config = visited.includes(path) ? undefined : readJson(reader, path)?.value;
  if (!isRecord(config)) return {};
  const layout: { -readonly [Key in keyof TsconfigLayout]: TsconfigLayout[Key] } = {};
  for (const base of [config.extends].flat()) {
    if (typeof base !== "string" || !base.startsWith(".")) continue;
    const basePath = join(dirname(path), base.endsWith(".json") ? base : `${base}.json`);
    Object.assign(layout, readLayout(reader, basePath, packageFolder, [...visited, path]));
  }
  const options = isRecord(config.compilerOptions) ? config.compilerOptions : {};
  if (typeof options.composite === "boolean") layout.composite = options.composite;
  for (const key of LAYOUT_FOLDERS) {
    const folder = options[key];
    if (typeof folder !== "string") continue;
    const inPackage = /^\$\{configDir\}(.*)/.exec(folder)?.[1];
    layout[key] = posix.join(".", inPackage ?? relativePath(packageFolder, join(dirname(path), folder)));
  }
  return layout;
}
