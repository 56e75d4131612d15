import { dirname, join } from "node:path";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Module } from "../../project/modules.js";
import type { Package } from "../../project/packages.js";
import { dependencyHint, type Project } from "../../project/project.js";
import { packageNameOf, type TypeReference } from "../../project/type-reference.js";
import { getOrCreate } from "../../util/collections.js";
import { isWithin, relativePath, withoutScriptExtension } from "../../util/paths.js";
import { entryToAdd, exportedSubpath } from "./exports-map.js";

/** Where a generated file lies. */
export interface Importer {
  readonly folder: string;
  readonly package: Package | undefined;
}

type ModuleFile = "types" | "resolvers";

/** Decides how generated files name what they import, and reports imports that cannot work. */
export class Specifiers {
  readonly #project: Project;
  readonly #problems: Diagnostics;
  readonly #paths = { types: new Map<Module, string>(), resolvers: new Map<Module, string>() };
  readonly #exported = new Map<string, string>();

  constructor(project: Project, diagnostics: Diagnostics) {
    this.#project = project;
    this.#problems = diagnostics;
  }

  importerOf(module: Module): Importer {
    return { folder: module.output, package: module.package ?? this.#project.ownPackage };
  }

  /** Another module's generated file: by package name where a dependency is declared, or else by path. */
  ofModule(importer: Importer, module: Module, file: ModuleFile): string {
    const owner = module.package ?? this.#project.ownPackage;
    const path = this.#pathOf(module, file);
    if (!owner || !importer.package || owner === importer.package) return this.#relative(importer, path);
    if (importer.package.dependencies.has(owner.name))
      return getOrCreate(this.#exported, path, () => this.#byName(owner, path));
    const isSibling =
      module.package && !isWithin(importer.package.folder, owner.folder) && !isWithin(owner.folder, importer.folder);
    if (isSibling) {
      this.#problems.error("missing-dependency", {
        message: `Generated code in this package imports from ${quoted(owner.name)}, which it does not depend on.`,
        at: importer.package.manifest.valueAt(["name"]),
        hint: dependencyHint(this.#project, importer.package, owner.name),
      });
    }
    return this.#relative(importer, path);
  }

  ofReference(importer: Importer, reference: TypeReference): string {
    // The project's own package is the top of the workspace, and may reach anywhere.
    const user = importer.package === this.#project.ownPackage ? undefined : importer.package;
    if (reference.kind === "package") {
      if (user) this.#checkDependency(user, reference);
      return reference.from;
    }
    if (user && !isWithin(user.folder, reference.from)) {
      this.#problems.warn("type-reference", {
        message: `This path leaves the package ${quoted(user.name)}, so \`tsc -b\` cannot build that package alone.`,
        at: reference.span,
        hint: `Export the type from a package that it depends on, and write "@scope/package#${reference.name}".`,
      });
    }
    return this.#relative(importer, reference.from);
  }

  #pathOf(module: Module, file: ModuleFile): string {
    return getOrCreate(this.#paths[file], module, () => join(module.output, `${file}.ts`));
  }

  #checkDependency(user: Package, { from, span }: TypeReference): void {
    const name = packageNameOf(from);
    const { modules, serverPackage, ownPackage } = this.#project;
    const isAlias = !/^(@[\w.-]+\/)?[\w.-]+$/.test(name);
    if (isAlias || name === user.name || user.dependencies.has(name)) return;
    const isInWorkspace = [serverPackage, ...modules.map((module) => module.package)].some(
      (other) => other?.name === name,
    );
    if (!isInWorkspace && ownPackage?.dependencies.has(name)) return;
    this.#problems[isInWorkspace ? "error" : "warn"]("missing-dependency", {
      message: `The package ${quoted(user.name)} needs this type from ${quoted(name)}, which it does not depend on.`,
      at: span,
      hint: `${dependencyHint(this.#project, user, name)} If this is the context, a module can also have one of its own.`,
    });
  }

  #relative({ folder }: Importer, path: string): string {
    const { importExtension } = this.#project.config;
    const way = relativePath(folder, path);
    const start = way.startsWith("../") ? "" : "./";
    if (way.endsWith(".ts") && !way.endsWith(".d.ts")) return start + way.slice(0, -".ts".length) + importExtension;
    const [written = "", declaration, flavour = ""] = /(\.d)?\.([cm]?)[jt]sx?$/.exec(way) ?? [];
    const keepsSource = importExtension === ".ts" && !declaration && !written.includes("js");
    const compiled = importExtension === "" && flavour === "" ? "" : `.${flavour}js`;
    const extension = keepsSource ? written || ".ts" : compiled;
    return start + withoutScriptExtension(way) + extension;
  }

  #byName(owner: Package, path: string): string {
    const stem = withoutScriptExtension(relativePath(owner.folder, path));
    if (owner.exports === undefined) return `${owner.name}/${stem}${this.#project.config.importExtension}`;
    const subpath = exportedSubpath(owner, stem);
    if (subpath !== undefined) return owner.name + subpath.slice(1);
    const hasSubpaths = Object.keys(owner.exports as object).some((key) => key.startsWith("."));
    const entry = entryToAdd(owner, relativePath(owner.folder, dirname(path)));
    this.#problems.error("missing-export", {
      message: `The "exports" of ${quoted(owner.name)} hides its generated files, which other packages import.`,
      at: owner.manifest.keyAt(["exports"]),
      hint: hasSubpaths
        ? `Add ${entry} to "exports".`
        : `Write "exports": { ".": ${JSON.stringify(owner.exports)}, ${entry} }.`,
    });
    return owner.name;
  }
}
