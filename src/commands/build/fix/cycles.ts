import { join, sep } from "node:path";
import type { ManifestFix } from "../../../diagnostics/manifest-fix.js";
import type { Reader } from "../../../project/files/reader.js";
import { type Package, Packages } from "../../../project/packages.js";
import { type Project, packagesOf } from "../../../project/project.js";
import { foldersUpFrom } from "../../../util/paths.js";

/** The workspace's packages and their dependencies, as they would be with some fixes. */
export class PackageGraph {
  readonly #reader: Reader;
  readonly #known: readonly Package[];
  readonly #linked: Packages;
  readonly #fixes: readonly ManifestFix[];

  constructor(reader: Reader, project: Project, fixes: readonly ManifestFix[]) {
    this.#reader = reader;
    this.#known = packagesOf(project);
    this.#linked = new Packages(reader, project.config.root);
    this.#fixes = fixes.filter(({ section }) => section !== "exports");
  }

  /** The names of the packages on a shortest cycle through the fix's dependency, or undefined if there is none. */
  cycleThrough(fix: ManifestFix): string[] | undefined {
    const start = this.#known.find(({ folder }) => folder === fix.folder);
    const first = start && fix.section !== "exports" && this.#find(start, fix.key);
    if (!start || !first) return undefined;
    const paths = new Map([[first, [start.name, first.name]]]);
    for (const [current, path] of paths) {
      if (current.folder === start.folder) return path;
      const added = this.#fixes.filter(({ folder }) => folder === current.folder).map(({ key }) => key);
      for (const name of [...current.dependencies.keys(), ...added]) {
        const next = this.#find(current, name);
        if (next && !paths.has(next)) paths.set(next, [...path, name]);
      }
    }
    return undefined;
  }

  /** A package without a module can be on a cycle too. It is found through the link that an install has made. */
  #find(importer: Package, name: string): Package | undefined {
    const known = this.#known.find((other) => other.name === name);
    if (known) return known;
    const link = foldersUpFrom(importer.folder)
      .map((folder) => join(folder, "node_modules", name))
      .find((path) => this.#reader.kindOf(path) === "folder");
    const folder = link && this.#reader.realPath(link);
    return folder && !folder.split(sep).includes("node_modules") ? this.#linked.nearest(folder) : undefined;
  }
}
