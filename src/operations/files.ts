// Finds and reads a client's files, and the files that they import.
import { dirname, join, resolve } from "node:path";
import { quoted } from "../diagnostics/wording.js";
import { GlobFinder } from "../project/files/glob.js";
import type { Reader } from "../project/files/reader.js";
import { requireCheckout } from "../project/files/report-absent.js";
import { foldersUpFrom } from "../util/paths.js";
import type { ClientFile, Import, ReadContext } from "./file.js";
import { isGraphqlFile, readGraphqlFile } from "./graphql-file.js";
import { isScript } from "./scripts/parse.js";
import { mayContainGraphql, readScript } from "./scripts/read.js";

const SCRIPT_EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".mts", ".mjs", ".cts", ".cjs"];

function isClientFile(path: string): boolean {
  return isGraphqlFile(path) || isScript(path);
}

function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

/** The paths that an import can mean, the most likely first. */
function candidatesFor({ specifier, kind, span }: Import): string[] {
  const folder = dirname(span.source.path);
  const path = resolve(folder, specifier);
  if (kind === "comment") {
    const inPackages = foldersUpFrom(folder).map((above) => join(above, "node_modules", specifier));
    return isRelative(specifier) ? [path] : [path, ...inPackages];
  }
  if (!isRelative(specifier)) return [];
  // TypeScript's imports name `row.ts` as `row.js`.
  const stems = [path.replace(/\.[cm]?jsx?$/, ""), join(path, "index")];
  return [path, ...stems.flatMap((stem) => SCRIPT_EXTENSIONS.map((it) => stem + it))].filter(isClientFile);
}

export interface FileSearch {
  /** The folder that the globs are relative to. */
  readonly root: string;
  /** True for a file that gqlx is going to write, even if another tool wrote it last. */
  isOutput(path: string): boolean;
}

/** Reads each file once, however many globs, links and imports lead to it. */
export class ClientFiles {
  readonly #reader: Reader;
  readonly #search: FileSearch;
  readonly #context: ReadContext;
  readonly #byRealPath = new Map<string, ClientFile | undefined>();
  readonly #byImport = new Map<Import, ClientFile | undefined>();

  constructor(reader: Reader, search: FileSearch, context: ReadContext) {
    this.#search = search;
    this.#reader = reader;
    this.#context = context;
  }

  /** The files that a glob matches, and those in the folders that it matches. */
  matching(glob: string, excluded: readonly string[]): ClientFile[] {
    const otherwise = "If it has no operations, leave it out with a glob that starts with `!`.";
    const paths = requireCheckout(this.#reader, otherwise, (reader) => {
      const finder = new GlobFinder(reader, this.#search.root, excluded);
      const found = finder
        .match(glob)
        .flatMap((it) => (it.kind === "folder" ? finder.filesIn(it.path, isClientFile, () => false) : it))
        .map(({ path }) => path)
        .filter((path) => isClientFile(path) && !this.#search.isOutput(path));
      // An absent file is reported once it is read.
      for (const path of found) if (this.#reader.kindOf(path) === undefined) reader.bytes(path);
      return found;
    });
    this.#reader.prefetch(paths);
    return [...new Set(paths)].flatMap((path) => this.#read(path, false) ?? []);
  }

  /** Reports an `#import` that leads nowhere. A script's import may be an alias or a package, so it is not reported. */
  importedBy(link: Import): ClientFile | undefined {
    if (this.#byImport.has(link)) return this.#byImport.get(link);
    const path = candidatesFor(link).find((candidate) => this.#reader.kindOf(candidate) === "file");
    const file = path === undefined ? undefined : this.#read(path, true);
    this.#byImport.set(link, file);
    if (link.kind === "comment" && path === undefined) this.#reportMissingFile(link);
    if (file) this.#checkNames(link, file);
    return file;
  }

  #read(path: string, isImported: boolean): ClientFile | undefined {
    const realPath = this.#reader.realPath(path);
    if (this.#byRealPath.has(realPath)) return this.#byRealPath.get(realPath);
    const source = this.#reader.isGenerated(path) ? undefined : this.#reader.text(path);
    // An imported script is parsed in any case, because it may only pass on what other files export.
    if (source && isScript(path) && !isImported && !mayContainGraphql(source)) return undefined;
    const file =
      source &&
      this.#reader.parsed(`operations ${path}`, [source], () =>
        isScript(path) ? readScript(source, this.#context) : readGraphqlFile(source, this.#context.diagnostics),
      );
    this.#byRealPath.set(realPath, file);
    return file;
  }

  #reportMissingFile({ specifier, span }: Import): void {
    const { diagnostics } = this.#context;
    if (isRelative(specifier)) {
      diagnostics.error("invalid-operation", {
        message: `The imported file ${quoted(specifier)} does not exist.`,
        at: span,
        hint: "Correct the path, which is relative to this file. With --staged, `git add` the imported file too.",
      });
    } else {
      diagnostics.warn("invalid-operation", {
        message: `gqlx cannot find ${quoted(specifier)}, so it looks for the imported fragments by name.`,
        at: span,
        hint: "Write the path relative to this file, because gqlx does not know a bundler's aliases.",
      });
    }
  }

  #checkNames({ specifier, names = [], span }: Import, { documents }: ClientFile): void {
    const { diagnostics } = this.#context;
    // A file that has imports of its own may pass the name on.
    if (documents.some(({ imports }) => imports.length > 0)) return;
    const defined = documents.flatMap(({ definitions }) =>
      definitions.flatMap((node) => ("name" in node && node.name?.value) || []),
    );
    for (const name of names.filter((it) => !defined.includes(it.split(".", 1)[0] ?? it))) {
      diagnostics.error("invalid-operation", {
        message: `${quoted(specifier)} does not define ${quoted(name)}.`,
        at: span,
        hint: diagnostics.suggester.hint(name, defined, "Import it from the file that defines it."),
      });
    }
  }
}
