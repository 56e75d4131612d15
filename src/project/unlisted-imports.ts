// Warns if a package does not list the libraries that its generated files import. Such an import often works in the
// workspace, where the root has the library, and fails in a production install.
import { join, resolve } from "node:path";
import { listOf, quoted } from "../diagnostics/wording.js";
import { compareText, getOrCreate } from "../util/collections.js";
import { foldersUpFrom } from "../util/paths.js";
import { listedRange } from "./dependency-ranges.js";
import { isRecord } from "./files/json-file.js";
import type { Reader } from "./files/reader.js";
import type { Package } from "./packages.js";
import { type Project, packagesOf } from "./project.js";
import { RUNTIME_PACKAGE } from "./runtime-package.js";

const LIBRARY_IMPORT = /^import (type )?\{[^}]*\} from "(gqlx|gqlx-runtime|graphql|graphql-scalars)["/]/gm;
const PRODUCTION_KEYS = ["dependencies", "peerDependencies", "optionalDependencies"];

/** For each library, whether the package imports values from it, and not only types. */
type Imports = Map<string, boolean>;

interface GeneratedFile {
  readonly path: string;
  readonly bytes: Buffer;
}

export function isForProduction({ manifest: { value } }: Package, library: string): boolean {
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

function warnOfLacking(reader: Reader, packages: readonly Package[], owner: Package, lacking: Imports): void {
  const hasRuntimePackage = packages.some(({ dependencies }) => dependencies.has(RUNTIME_PACKAGE));
  const entries = [...lacking].map(([library, isRun]) => {
    // With gqlx-runtime listed, the next build imports that package, and gqlx can stay out of production.
    const key = library === "gqlx" && isRun && hasRuntimePackage ? RUNTIME_PACKAGE : library;
    const value = listedRange(packages, owner, key) ?? (key === "graphql" ? "^16.11.0" : "*");
    const section = isRun ? "dependencies" : "devDependencies";
    return { folder: owner.folder, section, key, value } as const;
  });
  const lines = (chosen: typeof entries): string =>
    chosen.map(({ key, value }) => `${quoted(key)}: ${quoted(value)}`).join(", ");
  const toMove = entries.filter(({ key }) => owner.dependencies.has(key));
  const additions = ["dependencies", "devDependencies"].flatMap((section) => {
    const toAdd = entries.filter((entry) => entry.section === section && !toMove.includes(entry));
    return toAdd.length > 0 ? `add ${lines(toAdd)} to ${quoted(section)}` : [];
  });
  const moves = toMove.length > 0 ? [`move ${lines(toMove)} from "devDependencies" to "dependencies"`] : [];
  const isForDevelopment = [...lacking.keys()].some((library) => owner.dependencies.has(library));
  reader.diagnostics.warn("missing-dependency", {
    message: `Generated code in this package imports ${listOf([...lacking.keys()].map(quoted), "and")}, which it does not depend on${isForDevelopment ? " in production" : ""}.`,
    at: owner.manifest.keyAt([isForDevelopment ? "devDependencies" : "name"]),
    hint: `In ${owner.manifestName}, ${listOf([...additions, ...moves], "and")}.`,
    // gqlx is not in a registry, where "*" would send the package manager.
    fixes: entries.filter(({ key }) => key !== "gqlx" || listedRange(packages, owner, key) !== undefined),
  });
}

export function warnOfUnlistedImports(reader: Reader, project: Project, files: readonly GeneratedFile[]): void {
  const packages = packagesOf(project);
  const isListed = (library: string): boolean => packages.some(({ dependencies }) => dependencies.has(library));
  // A project that does not list gqlx anywhere gets its libraries in some other way, unless they are not there at all.
  const isManaged = isListed("gqlx") || isListed(RUNTIME_PACKAGE);
  if (!isManaged && !project.ownPackage?.dependencies.size) return;
  const isInstalled = ({ folder }: Package, library: string): boolean =>
    foldersUpFrom(folder).some((above) => reader.quietly().kindOf(join(above, "node_modules", library)));

  for (const [owner, imports] of importsByPackage(project, files)) {
    // gqlx's runtime loads graphql, so a package that runs gqlx needs both in production.
    const runsGqlx = Boolean(imports.get("gqlx") || imports.get(RUNTIME_PACKAGE));
    const lacking = [...imports]
      .filter(([library, isValue]) => !(isValue ? isForProduction(owner, library) : owner.dependencies.has(library)))
      .filter(([library]) => isManaged || !(isListed(library) || isInstalled(owner, library)))
      .map(([library, isValue]): [string, boolean] => [library, isValue || (library === "graphql" && runsGqlx)])
      .sort(([a], [b]) => compareText(a, b));
    if (lacking.length > 0) warnOfLacking(reader, packages, owner, new Map(lacking));
  }
}
