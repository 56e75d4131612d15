import { dirname, join } from "node:path";
import type { ts } from "ts-morph";
import { listOf, quoted } from "../../diagnostics/wording.js";
import { Specifiers } from "../../emit/typescript/specifiers.js";
import { findResolvers } from "../../features/resolvers/find-files.js";
import type { Composition } from "../../model/composition.js";
import { type ModuleSlice, moduleSlicesOf } from "../../model/module-slices.js";
import type { Plan } from "../../pipeline.js";
import type { Reader } from "../../project/files/reader.js";
import type { Module } from "../../project/modules.js";
import { append, compareText } from "../../util/collections.js";
import { CodeFile } from "./code-file.js";
import { findIncompleteObjects, findUnexpectedEntries, type IncompleteObject } from "./compare-resolvers.js";
import { type Edit, Editor } from "./editor.js";
import { folderStubs, presetStubs } from "./entry-files.js";
import { dependsOnModel, type Requirement, requirementsOf, typesInDefaults } from "./requirements.js";
import { analyzeObject, exportedResolvers, type StaticObject } from "./static-object.js";
import { NOT_IMPLEMENTED, newFile } from "./stubs.js";
import type { Tsconfig } from "./tsconfigs.js";
import { Workspace } from "./workspace.js";

interface Target {
  readonly module: Module;
  readonly slice: ModuleSlice;
  readonly path: string;
  readonly exists: boolean;
}

/** Limits scaffolding to one module, or to one requirement of it. */
export interface StubRequest {
  readonly module: Module;
  readonly requirement?: Requirement | undefined;
}

/** Works out which files to create and what to add to the others. It writes nothing. */
export class Scaffolder {
  readonly #composition: Composition;
  readonly #reader: Reader;
  readonly #workspace: Workspace;
  readonly #editor: Editor;
  readonly #inDefaults: ReadonlySet<string>;
  readonly #only: StubRequest | undefined;
  readonly #created: Edit[] = [];
  readonly #incompleteObjects: [ts.Program, IncompleteObject][] = [];

  constructor({ composition, files }: Plan, reader: Reader, only?: StubRequest) {
    this.#composition = composition;
    this.#only = only;
    this.#reader = reader;
    this.#inDefaults = typesInDefaults(composition);
    this.#workspace = new Workspace(reader.cwd, files, reader.source);
    this.#editor = new Editor(this.#workspace, reader);
  }

  plan(): Edit[] {
    for (const [tsconfig, targets] of this.#targetsByTsconfig()) this.#analyzeTargets(tsconfig, targets);
    for (const [program, incomplete] of this.#incompleteObjects) this.#editor.addStubs(program, incomplete);
    const edits = [...this.#created, ...presetStubs(this.#composition, this.#only?.module), ...this.#editor.edits()];
    return edits.sort((a, b) => compareText(a.path, b.path));
  }

  #targetsByTsconfig(): Map<Tsconfig, Target[]> {
    const targets = new Map<Tsconfig, Target[]>();
    const taken = new Set<string>();
    for (const [module, slice] of moduleSlicesOf(this.#composition)) {
      if (this.#only && module !== this.#only.module) continue;
      if (this.#composition.project.modulesWithoutTypes.has(module)) {
        this.#warnIfNotScaffolded(module);
        continue;
      }
      const found = this.#composition.featureData.moduleResolvers?.get(module);
      const path = found?.kind === "file" ? found.path : module.resolversFile;
      const real = this.#workspace.realPath(path);
      if (taken.has(real) || this.#workspace.isPlanned(path)) {
        this.#reader.diagnostics.error("cannot-scaffold", {
          message: `The resolvers of ${quoted(module.name)} would go in a file that is generated or that another module uses.`,
          at: { file: this.#reader.display(path) },
          hint: 'Change "server" or "output" in the config, or rename the module.',
        });
        continue;
      }
      taken.add(real);
      const exists = this.#reader.kindOf(path) === "file";
      append(targets, this.#workspace.tsconfigs.of(path), { module, slice, path, exists });
    }
    return targets;
  }

  #warnIfNotScaffolded({ name }: Module): void {
    if (this.#composition.featureData.serverPresets?.size) return;
    this.#reader.diagnostics.warn("cannot-scaffold", {
      message: `The module ${quoted(name)} gets no stubs, because it still uses Codegen's types.`,
      at: this.#composition.project.config.file.keyAt(["codegen"]),
      hint: `Run \`gqlx migrate --finish ${name}\` first.`,
    });
  }

  #analyzeTargets(tsconfig: Tsconfig, targets: readonly Target[]): void {
    const { diagnostics } = this.#reader;
    const given = this.#only?.requirement;
    const withModels = given ? [] : targets.filter(({ slice }) => slice.resolverEntries.some(dependsOnModel));
    const roots = [
      ...targets.flatMap(({ path, exists }) => (exists ? path : [])),
      ...withModels.flatMap(({ module }) => [join(module.output, "resolvers.ts"), join(module.output, "types.ts")]),
      // Any file of the project can extend a model through declaration merging.
      ...(withModels.length > 0 ? tsconfig.fileNames : []),
    ];
    const program = roots.length > 0 ? this.#workspace.program(tsconfig, roots) : undefined;
    if (tsconfig.path && tsconfig.error && withModels.length > 0) {
      diagnostics.error("unresolved-model", {
        message: `The models cannot be checked with this tsconfig: ${tsconfig.error}`,
        at: { file: this.#reader.display(tsconfig.path) },
        hint: "Fix the tsconfig and scaffold again. Until then, fields that a model might provide get no stubs.",
      });
    }
    for (const target of targets) {
      const required = given
        ? [{ ...given, isInDefault: this.#inDefaults.has(given.type.name) }]
        : requirementsOf(
            target.module,
            target.slice.resolverEntries,
            this.#inDefaults,
            tsconfig.error ? undefined : program,
            diagnostics,
          );
      if (target.exists && program) this.#analyzeFile(program, target, required);
      else this.#create(target, required);
    }
  }

  #create({ module, slice, path }: Target, required: readonly Requirement[]): void {
    const specifiers = new Specifiers(this.#composition.project, this.#reader.diagnostics);
    const { featureData } = this.#composition;
    const found =
      featureData.moduleResolvers?.get(module) ??
      (featureData.serverPresets?.size ? findResolvers(this.#reader, module, slice) : undefined);
    if (found?.kind === "folder") {
      this.#created.push(...folderStubs(module, found, required, specifiers));
      return;
    }
    const specifier = specifiers.ofModule({ folder: dirname(path), package: undefined }, module, "resolvers");
    const after = new CodeFile(Buffer.from(newFile(required, specifier)));
    this.#created.push({ path, before: undefined, after, added: required });
    for (const entry of required) this.#warnAboutPlaceholders(entry, path);
  }

  #analyzeFile(program: ts.Program, { module, slice, path }: Target, required: readonly Requirement[]): void {
    const checker = program.getTypeChecker();
    const file = this.#reader.bytes(path) && program.getSourceFile(path);
    if (!file || this.#editor.reportSyntaxError(program, file, required)) return;
    const declaration = exportedResolvers(checker, file);
    if (!declaration) {
      const remedy = "Add `export const resolvers: Resolvers = {};` and scaffold again. Required";
      this.#editor.refuse(
        'the file does not export "resolvers"',
        { file: this.#reader.display(path) },
        required,
        remedy,
      );
      return;
    }
    if (checker.isArrayLikeType(checker.getTypeAtLocation(declaration))) {
      this.#refuseList(checker, declaration, path, required);
      return;
    }
    const map = analyzeObject(checker, declaration);
    this.#editor.recordUse(map, module.name);
    for (const [name, entry] of map.entries) this.#editor.recordUse(entry.value(), `${module.name}:${name}`);
    for (const incomplete of findIncompleteObjects(map, required)) this.#incompleteObjects.push([program, incomplete]);
    for (const entry of required) this.#warnAboutPlaceholders(entry, path, map);
    for (const { node, message, owner } of findUnexpectedEntries(map, slice, this.#composition)) {
      const ownerFile = owner && this.#reader.display(owner.resolversFile);
      this.#reader.diagnostics.warn("stray-resolver", {
        message,
        at: this.#editor.locationOfNode(node),
        hint: `${ownerFile ? `Move it to ${ownerFile}` : "Remove it, or rename it"}: createSchema refuses it here.`,
      });
    }
  }

  /** With several maps, only the user can say which one a new resolver belongs in. */
  #refuseList(checker: ts.TypeChecker, list: ts.Node, path: string, required: readonly Requirement[]): void {
    const maps = checker.getTypeArguments(checker.getTypeAtLocation(list) as ts.TypeReference);
    const entriesOf = (name: string): ts.Type[] =>
      maps
        .flatMap((map) => (map.isUnion() ? map.types : map))
        .flatMap((map) => map.getProperty(name) ?? [])
        .map((entry) => checker.getTypeOfSymbol(entry));
    const missing = required.flatMap(({ type, keys }) => {
      const entries = entriesOf(type.name);
      const absent = keys.filter((key) => !entries.some((entry) => entry.getProperty(key)));
      return absent.length > 0 || entries.length === 0 ? { type, keys: absent } : [];
    });
    if (missing.length > 0)
      this.#editor.refuse(
        '"resolvers" is a list of maps',
        { file: this.#reader.display(path) },
        missing,
        "Add these to one of the maps",
      );
  }

  /** A stub for an enum's internal value cannot throw, so every run warns about the placeholders that remain. */
  #warnAboutPlaceholders({ type, keys }: Requirement, path: string, map?: StaticObject): void {
    if (type.kind !== "enum") return;
    const entries = map?.entries.get(type.name)?.value().entries;
    const placeholders = keys.filter((key) => entries?.get(key)?.node.getText().includes(NOT_IMPLEMENTED) ?? true);
    if (placeholders.length === 0) return;
    this.#reader.diagnostics.warn("placeholder-value", {
      message: `The enum ${quoted(type.name)} has no internal value yet for ${listOf(placeholders, "and")}.`,
      at: type.span,
      hint: `Replace each placeholder in ${this.#reader.display(path)} with a value of the enum's model.`,
    });
  }
}
