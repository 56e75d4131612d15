import { basename, dirname, join, resolve } from "node:path";
import { Project, ts } from "ts-morph";
import { Diagnostics } from "../../diagnostics/collector.js";
import { type Location, locationOf } from "../../diagnostics/location.js";
import type { PlannedFile } from "../../emit/plan.js";
import { disk } from "../../project/files/disk.js";
import type { FileSource } from "../../project/files/file-source.js";
import { Reader } from "../../project/files/reader.js";
import { getOrCreate } from "../../util/collections.js";
import { CodeFile } from "./code-file.js";
import { type Tsconfig, Tsconfigs } from "./tsconfigs.js";

/** Where ts-morph keeps the standard library's declarations, in memory. */
const LIBRARY = "/node_modules/typescript/lib";

export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

/**
 * The project's TypeScript files as they will be after a build. Planned files replace those on disk, and a workspace
 * package's sources replace its compiled output.
 */
export class Workspace {
  readonly tsconfigs: Tsconfigs;
  readonly #reader: Reader;
  readonly #planned: ReadonlyMap<string, Buffer>;
  readonly #library = new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  readonly #files = new Map<string, CodeFile>();
  readonly #trees = new Map<string, ts.SourceFile>();
  readonly #realPaths = new Map<string, string>();

  constructor(cwd: string, planned: readonly PlannedFile[], source: FileSource = disk) {
    // The compiler probes many paths that do not concern the user, so this reader's diagnostics are discarded.
    this.#reader = new Reader(source, cwd, new Diagnostics());
    this.tsconfigs = new Tsconfigs(this.#reader);
    this.#planned = new Map(planned.map(({ path, bytes }) => [this.realPath(path), bytes]));
  }

  /** Follows links even to a file that does not exist yet. */
  realPath(path: string): string {
    return getOrCreate(this.#realPaths, path, () =>
      this.#reader.kindOf(path) || path === dirname(path)
        ? this.#reader.realPath(path)
        : join(this.realPath(dirname(path)), basename(path)),
    );
  }

  isPlanned(path: string): boolean {
    return this.#planned.has(this.realPath(path));
  }

  file(path: string): CodeFile | undefined {
    const real = this.realPath(path);
    const known = this.#files.get(real);
    const bytes = known ? undefined : (this.#planned.get(real) ?? this.#reader.bytes(real));
    if (bytes) this.#files.set(real, new CodeFile(Buffer.from(bytes)));
    return this.#files.get(real);
  }

  locationOfRange(file: ts.SourceFile, start: number, end: number): Location {
    const path = resolve(file.fileName);
    const unix = (text: string): string => text.replace(/\r\n?/g, "\n");
    const source = { name: this.#reader.display(path), path, body: unix(file.text) };
    return locationOf({
      source,
      start: unix(file.text.slice(0, start)).length,
      end: unix(file.text.slice(0, end)).length,
    });
  }

  program({ options, path: configPath }: Tsconfig, rootNames: readonly string[]): ts.Program {
    const host: ts.CompilerHost = {
      fileExists: (path) => this.#exists(path),
      readFile: (path) => this.file(path)?.text,
      realpath: (path) => this.realPath(path),
      directoryExists: (path) => this.#reader.kindOf(path) === "folder",
      getDirectories: (path) => this.#reader.list(path).flatMap(({ name, kind }) => (kind === "folder" ? name : [])),
      getSourceFile: (path, parseOptions) => this.#parse(path, parseOptions),
      getDefaultLibLocation: () => LIBRARY,
      getDefaultLibFileName: () => `${LIBRARY}/${ts.getDefaultLibFileName(options)}`,
      getCurrentDirectory: () => (configPath ? dirname(configPath) : this.#reader.cwd),
      getCanonicalFileName: (path) => path,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      writeFile: () => undefined,
      resolveModuleNameLiterals: (literals, importer, _reference, _options, file) => {
        // Another package's source is read with that package's `paths`.
        const own = isInstalled(importer) ? undefined : this.tsconfigs.of(resolve(importer));
        const chosen = own?.path ? own.options : options;
        return literals.map((literal) =>
          this.#resolve(literal.text, importer, chosen, ts.getModeForUsageLocation(file, literal, chosen)),
        );
      },
    };
    return ts.createProgram({ rootNames, options, host });
  }

  #exists(path: string): boolean {
    return this.isPlanned(path) || this.#reader.kindOf(path) === "file";
  }

  #sourceOf(output: string): string | undefined {
    const real = this.realPath(output);
    return isInstalled(real) ? undefined : this.tsconfigs.sourcesOf(real).find((source) => this.#exists(source));
  }

  #resolve(
    specifier: string,
    importer: string,
    options: ts.CompilerOptions,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations {
    // Without `directoryExists`, the compiler also looks in folders that a build has not created yet.
    const host: ts.ModuleResolutionHost = {
      fileExists: (path) => this.#exists(path) || this.#sourceOf(path) !== undefined,
      readFile: (path) => this.file(path)?.text,
      realpath: (path) => this.realPath(path),
    };
    const { resolvedModule } = ts.resolveModuleName(specifier, importer, options, host, undefined, undefined, mode);
    const source = resolvedModule && this.#sourceOf(resolvedModule.resolvedFileName);
    return { resolvedModule: source ? { resolvedFileName: source, extension: ts.Extension.Ts } : resolvedModule };
  }

  #parse(path: string, parseOptions: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    const key = `${JSON.stringify(parseOptions, ["languageVersion", "impliedNodeFormat"])}${path}`;
    if (!this.#trees.has(key)) {
      const text = path.startsWith(`${LIBRARY}/`) ? this.#library.readFile(path) : this.file(path)?.text;
      if (text !== undefined) this.#trees.set(key, ts.createSourceFile(path, text, parseOptions, true));
    }
    return this.#trees.get(key);
  }
}
