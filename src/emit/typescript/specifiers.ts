import { dirname, join } from "node:path";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { addDependency } from "../../project/dependency-ranges.js";
import type { Module } from "../../project/modules.js";
import { isOwnName } from "../../project/own-sources.js";
import type { Package } from "../../project/packages.js";
import type { Project } from "../../project/project.js";
import { packageNameOf, type TypeReference } from "../../project/type-reference.js";
import { getOrCreate } from "../../util/collections.js";
import { isWithin, relativePath, withoutCodeExtension } from "../../util/paths.js";
import { entryToAdd, exportedSubpath, hasSubpaths } from "./exports-map.js";

/** The folder and package of the generated file that contains the import. */
export interface Importer {
  readonly folder: string;
  readonly package: Package | undefined;
}

type ModuleFile = "types" | "resolvers";

/** Computes the import specifiers of generated files, and reports imports that cannot work. */
export class Specifiers {
  /** The modules whose generated files have been imported so far. */
  readonly importedModules = new Set<Module>();
  readonly #project: Project;
  readonly #diagnostics: Diagnostics;
  readonly #paths = { types: new Map<Module, string>(), resolvers: new Map<Module, string>() };
  readonly #exported = new Map<string, string>();

  constructor(project: Project, diagnostics: Diagnostics) {
    this.#project = project;
    this.#diagnostics = diagnostics;
  }

  importerOf(module: Module): Importer {
    return { folder: module.output, package: module.package ?? this.#project.ownPackage };
  }

  /** The specifier of a module's generated file: the package name if that is a declared dependency, or else a path. */
  ofModule(importer: Importer, module: Module, file: ModuleFile): string {
    this.importedModules.add(module);
    return this.ofFile(importer, module, this.#pathOf(module, file), file === "types");
  }

  /** The specifier of any file of a module. `isUsedInSdl` means that the importer's SDL refers to the module. */
  ofFile(importer: Importer, module: Module, path: string, isUsedInSdl = false): string {
    const owner = module.package ?? this.#project.ownPackage;
    if (!owner || !importer.package || owner === importer.package) return this.#relative(importer, path);
    if (importer.package.dependencies.has(owner.name))
      return getOrCreate(this.#exported, path, () => this.#byPackageName(owner, path, isWithin(module.output, path)));
    const isSibling =
      module.package && !isWithin(importer.package.folder, owner.folder) && !isWithin(owner.folder, importer.folder);
    const severity = this.#project.config.dependencies;
    // A module's own use of the package has already been reported, at its place in the SDL.
    if (isSibling && (severity === "error" || !isUsedInSdl)) {
      this.#diagnostics[severity]("missing-dependency", {
        message: `Generated code in this package imports from ${quoted(owner.name)}, which it does not depend on.`,
        at: importer.package.manifest.valueAt(["name"]),
        ...addDependency(this.#project, importer.package, owner.name),
      });
    }
    return this.#relative(importer, path);
  }

  /** The specifier of a user's type, such as a model or the context. */
  ofReference(importer: Importer, reference: TypeReference): string {
    // The project's own package is the workspace root, so it may import from anywhere.
    const importingPackage = importer.package === this.#project.ownPackage ? undefined : importer.package;
    if (reference.kind === "package") {
      if (importer.package && isOwnName(importer.package, reference.from))
        return this.#ofOwnPackage(importer, importer.package, reference);
      const source = importingPackage && this.#checkDependency(importingPackage, reference);
      return source ? this.#relative(importer, source) : reference.from;
    }
    if (importingPackage && !isWithin(importingPackage.folder, reference.from)) {
      this.#diagnostics.warn("type-reference", {
        message: `This path leaves the package ${quoted(importingPackage.name)}, so \`tsc -b\` cannot build that package alone.`,
        at: reference.span,
        hint: `Export the type from one of that package's dependencies, and write "@scope/package#${reference.name}".`,
      });
    }
    return this.#relative(importer, reference.from);
  }

  #ofOwnPackage(importer: Importer, owner: Package, { from, name, span }: TypeReference): string {
    const source = owner.ownSources.get(from);
    if (source) return this.#relative(importer, source);
    this.#diagnostics.warn("type-reference", {
      message: `Generated code in ${quoted(owner.name)} imports ${quoted(from)} from its own package, and gqlx cannot find the source file behind that name.`,
      at: span,
      hint: `Set "rootDir" and "outDir" in the package's tsconfig.json, so that they lead from "exports" or "types" in ${owner.manifestName} to the source. Or, for this package, name the file: "./path/to/file.ts#${name}".`,
    });
    return from;
  }

  #pathOf(module: Module, file: ModuleFile): string {
    return getOrCreate(this.#paths[file], module, () => join(module.output, `${file}.ts`));
  }

  /** Reports a package that is not listed. If it is in the workspace, returns the source file to import in its place. */
  #checkDependency(importingPackage: Package, { from, span }: TypeReference): string | undefined {
    const name = packageNameOf(from);
    const { modules, serverPackage, ownPackage, config } = this.#project;
    const isAlias = !/^(@[\w.-]+\/)?[\w.-]+$/.test(name);
    if (isAlias || name === importingPackage.name || importingPackage.dependencies.has(name)) return undefined;
    const inWorkspace = [serverPackage, ...modules.map((module) => module.package)].find(
      (other) => other?.name === name,
    );
    if (!inWorkspace && ownPackage?.dependencies.has(name)) return undefined;
    const { hint, fixes } = addDependency(this.#project, importingPackage, name);
    this.#diagnostics[inWorkspace ? config.dependencies : "warn"]("missing-dependency", {
      message: `The package ${quoted(importingPackage.name)} needs this type from ${quoted(name)}, which it does not depend on.`,
      at: span,
      hint: `${hint} If the type is the context, you can instead give the module its own context type.`,
      fixes,
    });
    return inWorkspace?.ownSources.get(from);
  }

  #relative({ folder }: Importer, path: string): string {
    const { importExtension } = this.#project.config;
    const relative = relativePath(folder, path);
    const start = relative.startsWith("../") ? "" : "./";
    if (relative.endsWith(".ts") && !relative.endsWith(".d.ts"))
      return start + relative.slice(0, -".ts".length) + importExtension;
    const [sourceExtension = "", declaration, modulePrefix = ""] = /(\.d)?\.([cm]?)[jt]sx?$/.exec(relative) ?? [];
    const keepsSource = importExtension === ".ts" && !declaration && !sourceExtension.includes("js");
    const compiled = importExtension === "" && modulePrefix === "" ? "" : `.${modulePrefix}js`;
    const extension = keepsSource ? sourceExtension || ".ts" : compiled;
    return start + withoutCodeExtension(relative) + extension;
  }

  #byPackageName(owner: Package, path: string, isGenerated: boolean): string {
    const stem = withoutCodeExtension(relativePath(owner.folder, path));
    if (owner.exports === undefined) return `${owner.name}/${stem}${this.#project.config.importExtension}`;
    const subpath = exportedSubpath(owner, stem);
    if (subpath !== undefined) return owner.name + subpath.slice(1);
    const { key, value } = entryToAdd(owner, relativePath(owner.folder, dirname(path)));
    const entry = `${JSON.stringify(key)}: ${JSON.stringify(value, null, 1).replace(/\n ?/g, " ")}`;
    this.#diagnostics.error("missing-export", {
      message: `The "exports" of ${quoted(owner.name)} hides its ${isGenerated ? "generated files" : "resolvers"}, which other packages import.`,
      at: owner.manifest.keyAt(["exports"]),
      fixes: [{ folder: owner.folder, section: "exports", key, value }],
      hint: hasSubpaths(owner.exports)
        ? `Add ${entry} to "exports".`
        : `Write "exports": { ".": ${JSON.stringify(owner.exports)}, ${entry} }.`,
    });
    return owner.name;
  }
}
