// Spells gqlx's own types in one of the user's files, and imports them.
import { dirname, join, resolve } from "node:path";
import { modulePrefixOf } from "../../../emit/typescript/server-file.js";
import type { Specifiers } from "../../../emit/typescript/specifiers.js";
import type { Composition } from "../../../model/composition.js";
import { type ModuleSlice, type ResolverEntry, resolverNeedOf } from "../../../model/module-slices.js";
import type { SchemaType } from "../../../model/schema.js";
import type { Module } from "../../../project/modules.js";
import type { TypeReference } from "../../../project/type-reference.js";
import { foldersUpFrom, isWithin } from "../../../util/paths.js";
import type { FileEditor } from "./file-editor.js";

/** The project as it is once the modules are finished. */
export interface Target {
  readonly composition: Composition;
  readonly slices: ReadonlyMap<Module, ModuleSlice>;
  readonly generatedPaths: ReadonlySet<string>;
  readonly specifiers: Specifiers;
}

/** The module whose folder contains the file, or else the only module under the nearest folder that has any. */
function moduleOfFile({ modules }: Composition, path: string): Module | undefined {
  for (const folder of foldersUpFrom(path)) {
    const exact = modules.find((module) => module.path === folder || module.resolversFile === folder);
    const [only, ...others] = modules.filter((module) => isWithin(folder, module.path));
    if (exact || (only && others.length === 0)) return exact ?? only;
    if (only) return modules.findLast((module) => isWithin(module.path, path));
  }
  return undefined;
}

export class OwnTypes {
  readonly target: Target;
  /** The module that the file belongs to. */
  readonly module: Module | undefined;
  readonly editor: FileEditor;
  readonly #folder: string;

  constructor(target: Target, editor: FileEditor) {
    const path = resolve(editor.file.fileName);
    this.target = target;
    this.editor = editor;
    this.module = moduleOfFile(target.composition, path);
    this.#folder = dirname(path);
  }

  /** False while the module still waits for `--finish`. */
  hasFile(module: Module, file: "types" | "resolvers"): boolean {
    return this.target.generatedPaths.has(join(module.output, `${file}.ts`));
  }

  entryOf(module: Module | undefined, type: string): ResolverEntry | undefined {
    return module && this.target.slices.get(module)?.resolverEntries.find((entry) => entry.type.name === type);
  }

  literal(text: string): string {
    return this.editor.quote + text + this.editor.quote;
  }

  /** Imports one of the names of a module's `resolvers.ts`. */
  fromResolvers(module: Module, name: "Resolvers" | "SomeResolvers" | "SharedResolvers" | "Args"): string {
    return this.editor.importName(this.#specifierOf(module, "resolvers"), name, true, name, modulePrefixOf(module));
  }

  named(type: SchemaType, local = type.name, isValue = false): string {
    return this.editor.importName(this.#specifierOf(type.module, "types"), type.name, !isValue, local);
  }

  /** The type as a member of its module's `types.ts`, which takes one import for any number of types. */
  qualified({ module, name }: SchemaType): string {
    const local = this.editor.importNamespace(this.#specifierOf(module, "types"), `${modulePrefixOf(module)}Types`);
    return `${local}.${name}`;
  }

  /** Declares an object type with these properties. */
  table(preferred: string, entries: readonly (readonly [string, string])[]): string {
    const lines = entries.map(([name, type]) => `  ${name}: ${type}${this.editor.semicolon}`);
    return this.editor.declareType(preferred, [" = {", ...lines, "}"], "end");
  }

  /** Imports a model from the user's own file, which has its value too. */
  model(reference: TypeReference, local: string): string {
    const specifier = this.target.specifiers.ofReference({ folder: this.#folder, package: undefined }, reference);
    return this.editor.importName(specifier, reference.name, false, local);
  }

  /** Imports a value from a generated file that belongs to the whole project. */
  fromFile(path: string, name: string): string {
    const { composition, specifiers } = this.target;
    const span = composition.project.config.file.valueAt([]);
    const specifier = specifiers.ofReference(
      { folder: this.#folder, package: undefined },
      { kind: "file", from: path, name, span },
    );
    return this.editor.importName(specifier, name, false, name, "gqlx");
  }

  /** Declares a type with the parameters of Codegen's `Resolver`. gqlx keeps its own generic types private. */
  anyResolver(preferred: string): string {
    const info = this.editor.importName("graphql", "GraphQLResolveInfo", true);
    return this.editor.declareType(preferred, [
      "<Result, Parent = unknown, Context = unknown, Args = unknown> = (",
      "  parent: Parent,",
      "  args: Args,",
      "  context: Context,",
      `  info: ${info},`,
      ") => Result | Promise<Result> | PromiseLike<Result>",
    ]);
  }

  entry(module: Module, entry: ResolverEntry): string {
    const text = `${this.fromResolvers(module, "Resolvers")}[${this.literal(entry.type.name)}]`;
    return resolverNeedOf(entry) === "required" ? text : `NonNullable<${text}>`;
  }

  #specifierOf(module: Module, file: "types" | "resolvers"): string {
    const { specifiers } = this.target;
    const importer = { folder: this.#folder, package: this.module && specifiers.importerOf(this.module).package };
    return specifiers.ofModule(importer, module, file);
  }
}
