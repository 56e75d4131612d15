// Warns if a package does not list the libraries that its generated files import. Such an import often works in the
// workspace, where the root has the library, and fails in a production install.
import { join, resolve } from "node:path";
import { listOf, quoted } from "../diagnostics/wording.js";
import { getOrCreate } from "../util/collections.js";
import { foldersUpFrom, relativePath } from "../util/paths.js";
import { isRecord } from "./files/json-file.js";
import type { Reader } from "./files/reader.js";
import type { Package } from "./packages.js";
import { type Project, packagesOf } from "./project.js";

const LIBRARY_IMPORT = /^import (type )?\{[^}]*\} from "(gqlx|graphql|graphql-scalars)["/]/gm;
const PRODUCTION_KEYS = ["dependencies", "peerDependencies", "optionalDependencies"];

/** For each library, whether the package imports values from it, and not only types. */
type Imports = Map<string, boolean>;

interface GeneratedFile {
  readonly path: string;
  readonly bytes: Buffer;
}

function isForProduction({ manifest: { value } }: Package, library: string): boolean {
  return isRecord(value) && PRODUCTION_KEYS.some((key) => isRecord(value[key]) && Object.hasOwn(value[key], library));
}

/** The imports follow the header, and end at the next empty line. */
function importsSection({ bytes }: GeneratedFile): string {
  const start = bytes.indexOf("\nimport ");
  return start < 0 ? "" : bytes.toString("utf8", start, Math.max(start, bytes.indexOf("\n\n", start)));
}

function importsByPackage(project: Project, files: readonly GeneratedFile[]): Map<Package, Imports> {
  const { modules, ownPackage, serverPackage, config } = project;
  const owners = new Map(modules.map((module) => [module.output, module.package ?? ownPackage]));
  const found = new Map<Package, Imports>();
  for (const file of files) {
    const owner = file.path === config.server ? serverPackage : owners.get(resolve(file.path, ".."));
    if (!owner || !/\.[cm]?ts$/.test(file.path)) continue;
    for (const [, type, library = ""] of importsSection(file).matchAll(LIBRARY_IMPORT)) {
      const imports = getOrCreate(found, owner, () => new Map());
      if (library !== owner.name) imports.set(library, imports.get(library) || !type);
    }
  }
  return found;
}

/** The version range that the project already has for the library, as `importer` must write it. */
function rangeOf(packages: readonly Package[], importer: Package, library: string): string {
  const lister = [importer, ...packages].find(({ dependencies }) => dependencies.has(library));
  const range = lister?.dependencies.get(library) ?? (library === "graphql" ? "^16.11.0" : "*");
  const [, protocol, path] = /^(file:|link:)(\..*)/.exec(range) ?? [];
  return lister && path ? protocol + relativePath(importer.folder, resolve(lister.folder, path)) : range;
}

export function warnOfUnlistedImports(reader: Reader, project: Project, files: readonly GeneratedFile[]): void {
  const packages = packagesOf(project);
  const isListed = (library: string): boolean => packages.some(({ dependencies }) => dependencies.has(library));
  // A project that does not list gqlx anywhere gets its libraries in some other way, unless they are not there at all.
  const isManaged = isListed("gqlx");
  if (!isManaged && !project.ownPackage?.dependencies.size) return;
  const isInstalled = ({ folder }: Package, library: string): boolean =>
    foldersUpFrom(folder).some((above) => reader.quietly().kindOf(join(above, "node_modules", library)));

  for (const [owner, imports] of importsByPackage(project, files)) {
    const lacking = [...imports]
      .filter(([library, isValue]) => !(isValue ? isForProduction(owner, library) : owner.dependencies.has(library)))
      .map(([library]) => library)
      .filter((library) => isManaged || !(isListed(library) || isInstalled(owner, library)))
      .sort();
    if (lacking.length === 0) continue;
    // gqlx's runtime loads graphql, so a package that runs gqlx needs both in production.
    const runs = (library: string): boolean => Boolean(imports.get(library === "graphql" ? "gqlx" : library));
    const lines = (libraries: readonly string[]): string =>
      libraries.map((library) => `${quoted(library)}: ${quoted(rangeOf(packages, owner, library))}`).join(", ");
    const toMove = lacking.filter((library) => owner.dependencies.has(library));
    const toAdd = lacking.filter((library) => !toMove.includes(library));
    const [values, types] = [toAdd.filter(runs), toAdd.filter((library) => !runs(library))];
    const steps = [
      values.length > 0 && `add ${lines(values)} to "dependencies"`,
      types.length > 0 && `add ${lines(types)} to "devDependencies"`,
      toMove.length > 0 && `move ${lines(toMove)} from "devDependencies" to "dependencies"`,
    ].filter((step) => step !== false);
    reader.diagnostics.warn("missing-dependency", {
      message: `Generated code in this package imports ${listOf(lacking.map(quoted), "and")}, which it does not depend on${toMove.length > 0 ? " in production" : ""}.`,
      at: owner.manifest.keyAt([toMove.length > 0 ? "devDependencies" : "name"]),
      hint: `In ${owner.manifestName}, ${listOf(steps, "and")}.`,
    });
  }
}
