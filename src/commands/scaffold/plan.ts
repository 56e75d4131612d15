import { dirname, join } from "node:path";
import type { ts } from "ts-morph";
import { listOf, quoted } from "../../diagnostics/wording.js";
import { Specifiers } from "../../emit/typescript/specifiers.js";
import type { Composition } from "../../model/composition.js";
import { type ModuleSlice, moduleSlicesOf } from "../../model/module-slices.js";
import type { Plan } from "../../pipeline.js";
import type { Reader } from "../../project/files/reader.js";
import type { Module } from "../../project/modules.js";
import { append, compareText } from "../../util/collections.js";
import { CodeFile } from "./code-file.js";
import { typesInDefaults } from "./defaults.js";
import { type Edit, Editor } from "./editor.js";
import { resolversPathOf } from "./locations.js";
import { exportedResolvers, type ObjectView, viewOf } from "./object-view.js";
import { dependsOnModel, type Requirement, requirementsOf } from "./required.js";
import { NOT_IMPLEMENTED, newFile } from "./stubs.js";
import { type Gap, gapsIn, straysIn } from "./survey.js";
import type { Tsconfig } from "./tsconfigs.js";
import { Workspace } from "./workspace.js";

interface Target {
  readonly module: Module;
  readonly slice: ModuleSlice;
  readonly path: string;
  readonly exists: boolean;
}

/** Works out which files to create and what to add to the others. It writes nothing. */
export class Scaffolder {
  readonly #composition: Composition;
  readonly #reader: Reader;
  readonly #workspace: Workspace;
  readonly #editor: Editor;
  readonly #inDefaults: ReadonlySet<string>;
  readonly #created: Edit[] = [];
  readonly #gaps: [ts.Program, Gap][] = [];

  constructor({ composition, files }: Plan, reader: Reader) {
    this.#composition = composition;
    this.#reader = reader;
    this.#inDefaults = typesInDefaults(composition);
    this.#workspace = new Workspace(reader.cwd, files);
    this.#editor = new Editor(this.#workspace, reader);
  }

  plan(): Edit[] {
    for (const [tsconfig, targets] of this.#targetsByTsconfig()) this.#surveyAll(tsconfig, targets);
    for (const [program, gap] of this.#gaps) this.#editor.fill(program, gap);
    return [...this.#created, ...this.#editor.edits()].sort((a, b) => compareText(a.path, b.path));
  }

  #targetsByTsconfig(): Map<Tsconfig, Target[]> {
    const targets = new Map<Tsconfig, Target[]>();
    const taken = new Set<string>();
    for (const [module, slice] of moduleSlicesOf(this.#composition)) {
      const path = resolversPathOf(module, this.#composition.project.config);
      const real = this.#workspace.realPath(path);
      if (taken.has(real) || this.#workspace.isPlanned(path)) {
        this.#reader.diagnostics.error("cannot-scaffold", {
          message: `The resolvers of ${quoted(module.name)} belong in a file that is generated, or is another module's.`,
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

  #surveyAll(tsconfig: Tsconfig, targets: readonly Target[]): void {
    const { diagnostics } = this.#reader;
    const withModels = targets.filter(({ slice }) => slice.resolverEntries.some(dependsOnModel));
    const roots = [
      ...targets.flatMap(({ path, exists }) => (exists ? path : [])),
      ...withModels.flatMap(({ module }) => [join(module.output, "resolvers.ts"), join(module.output, "types.ts")]),
      // Any file of the project may add to a model's declaration.
      ...(withModels.length > 0 ? tsconfig.fileNames : []),
    ];
    const program = roots.length > 0 ? this.#workspace.program(tsconfig, roots) : undefined;
    if (tsconfig.path && tsconfig.fault && withModels.length > 0) {
      diagnostics.error("unresolved-model", {
        message: `The models cannot be checked with this tsconfig: ${tsconfig.fault}`,
        at: { file: this.#reader.display(tsconfig.path) },
        hint: "Mend it and scaffold again. Until then, the fields that a model may serve get no stubs.",
      });
    }
    for (const target of targets) {
      const required = requirementsOf(
        target.module,
        target.slice.resolverEntries,
        this.#inDefaults,
        tsconfig.fault ? undefined : program,
        diagnostics,
      );
      if (target.exists && program) this.#survey(program, target, required);
      else this.#create(target, required);
    }
  }

  #create({ module, path }: Target, required: readonly Requirement[]): void {
    const specifiers = new Specifiers(this.#composition.project, this.#reader.diagnostics);
    const specifier = specifiers.ofModule({ folder: dirname(path), package: undefined }, module, "resolvers");
    const after = new CodeFile(Buffer.from(newFile(required, specifier)));
    this.#created.push({ path, before: undefined, after, added: required });
    for (const entry of required) this.#warnOfPlaceholders(entry, path);
  }

  #survey(program: ts.Program, { module, slice, path }: Target, required: readonly Requirement[]): void {
    const checker = program.getTypeChecker();
    const file = this.#reader.bytes(path) && program.getSourceFile(path);
    if (!file || this.#editor.refusesSyntax(program, file, required)) return;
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
    const map = viewOf(checker, declaration);
    this.#editor.noteRole(map, module.name);
    for (const [name, entry] of map.entries) this.#editor.noteRole(entry.view(), `${module.name}:${name}`);
    for (const gap of gapsIn(map, required)) this.#gaps.push([program, gap]);
    for (const entry of required) this.#warnOfPlaceholders(entry, path, map);
    for (const { node, message, owner } of straysIn(map, slice, this.#composition)) {
      const home = owner && this.#reader.display(resolversPathOf(owner, this.#composition.project.config));
      this.#reader.diagnostics.warn("stray-resolver", {
        message,
        at: this.#editor.placeOf(node),
        hint: `${home ? `Move it to ${home}` : "Remove it, or rename it"}: createSchema refuses it here.`,
      });
    }
  }

  /** An enum's internal value cannot throw, so each run points to those that are not real yet. */
  #warnOfPlaceholders({ type, keys }: Requirement, path: string, map?: ObjectView): void {
    if (type.kind !== "enum") return;
    const entries = map?.entries.get(type.name)?.view().entries;
    const open = keys.filter((key) => entries?.get(key)?.node.getText().includes(NOT_IMPLEMENTED) ?? true);
    if (open.length === 0) return;
    this.#reader.diagnostics.warn("placeholder-value", {
      message: `The enum ${quoted(type.name)} has no internal value yet for ${listOf(open, "and")}.`,
      at: type.span,
      hint: `Replace each placeholder in ${this.#reader.display(path)} with a value of the enum's model.`,
    });
  }
}
