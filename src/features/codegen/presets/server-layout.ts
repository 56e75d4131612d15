// Where the server preset keeps its files, and which resolver belongs in which file.
import { basename, dirname, join } from "node:path";
import picomatch from "picomatch/posix.js";
import { isDefaultRootName } from "../../../compose/merge/roots.js";
import { GRAPHQL_SCALARS, libraryScalar } from "../../../compose/scalars/graphql-scalars.js";
import type { Composition } from "../../../model/composition.js";
import type { Element, Field, SchemaType } from "../../../model/schema.js";
import type { Module } from "../../../project/modules.js";
import { append } from "../../../util/collections.js";
import { relativePath } from "../../../util/paths.js";
import { type Output, resolvePath } from "../outputs.js";
import { schemaViewOf } from "../plugins/schema-view.js";
import { presetOptions, type ServerOptions } from "./options.js";

/** A file that may hold a root field's resolver, or what one folder supplies for another type. */
export interface ResolverFile {
  readonly path: string;
  /** The folder of the SDL that declares it. */
  readonly folder: string;
  readonly module: Module;
  readonly type: SchemaType;
  readonly rootField: Field | undefined;
  /** The fields that the folder declares, if other folders declare the rest. */
  readonly ownFields: readonly Field[] | undefined;
  /** `Query.book` or `Book` */
  readonly coordinate: string;
}

const MINIMAL_KINDS = ["query", "mutation", "subscription", "scalar"];
const GENERATED_KINDS = {
  disabled: [],
  minimal: MINIMAL_KINDS,
  recommended: [...MINIMAL_KINDS, "object"],
  all: [...MINIMAL_KINDS, "object", "union", "interface", "enum"],
};

function folderOf({ span }: Element): string {
  return dirname(span.source.path);
}

export class ServerLayout {
  readonly options: ServerOptions;
  readonly typesPath: string;
  /** Undefined if the preset writes no merged SDL. */
  readonly schemaPath: string | undefined;
  readonly #folder: string;

  constructor({ path, presetConfig }: Output) {
    this.options = presetOptions("server", presetConfig);
    const { resolverTypesPath = "types.generated.ts", mergeSchema = true } = this.options;
    const schemaFile = typeof mergeSchema === "object" ? (mergeSchema.path ?? true) : mergeSchema;
    this.#folder = path;
    this.typesPath = this.resolve(resolverTypesPath);
    this.schemaPath = schemaFile
      ? this.resolve(schemaFile === true ? "schema.generated.graphqls" : schemaFile)
      : undefined;
  }

  resolve(path: string): string {
    return resolvePath(this.#folder, path);
  }

  /** The file that joins the resolvers of this SDL folder with others. */
  mainPathFor(folder: string): string {
    const { resolverMainFile = "resolvers.generated.ts", resolverMainFileMode, mode } = this.options;
    return resolvePath(
      resolverMainFileMode === "modules" && mode !== "merged" ? folder : this.#folder,
      resolverMainFile,
    );
  }

  /** The file with the SDL of this folder. Undefined if there is none. */
  typeDefsPathFor(folder: string): string | undefined {
    const { typeDefsFilePath = true } = this.options;
    if (!typeDefsFilePath || (this.splitsTypeDefs && !this.includes(folder))) return undefined;
    const isInModule = this.splitsTypeDefs && this.options.typeDefsFileMode === "modules";
    return resolvePath(
      isInModule ? folder : this.#folder,
      typeDefsFilePath === true ? "typeDefs.generated.ts" : typeDefsFilePath,
    );
  }

  /** Whether a file with `typeDefs` may have only a part of the schema. */
  get splitsTypeDefs(): boolean {
    return this.options.mode !== "merged" && (this.options.typeDefsFileMode ?? "merged") !== "merged";
  }

  mappersPathFor(sdlPath: string): string {
    const { mappersRelativeTargetDir = ".", mappersFileExtension = ".mappers.ts" } = this.options;
    return resolvePath(
      dirname(sdlPath),
      mappersRelativeTargetDir,
      basename(sdlPath).replace(/\.[^.]*$/, "") + mappersFileExtension,
    );
  }

  /** The import of a resolver that is not in one of the layout's files, in the syntax of `externalResolvers`. */
  externalResolverOf(
    { coordinate, type }: ResolverFile,
    hasFile: boolean,
    composition: Composition,
  ): string | undefined {
    const { externalResolvers = {}, scalarsOverrides = {} } = this.options;
    if (type.kind !== "scalar")
      return Object.hasOwn(externalResolvers, coordinate) ? externalResolvers[coordinate] : undefined;
    const library = !hasFile && this.usesScalarLibrary(composition) ? libraryScalar(type.name) : undefined;
    return scalarsOverrides[type.name]?.resolver ?? (library && `~${GRAPHQL_SCALARS}#${library.implementation}`);
  }

  usesScalarLibrary({ project }: Composition): boolean {
    const packages = [project.ownPackage, project.serverPackage];
    return this.options.scalarsModule !== false && packages.some((user) => user?.dependencies.has(GRAPHQL_SCALARS));
  }

  /** Whether `resolverGeneration` asks for this file. */
  asksFor({ type, rootField, folder, coordinate }: ResolverFile): boolean {
    const { resolverGeneration = "recommended" } = this.options;
    const kind = rootField ? type.name.toLowerCase() : type.kind;
    if (typeof resolverGeneration === "string") return (GENERATED_KINDS[resolverGeneration] as string[]).includes(kind);
    const patterns = [new Map(Object.entries(resolverGeneration)).get(kind) ?? []].flat().filter(Boolean);
    const matches = (pattern: string): boolean =>
      picomatch(pattern, { dot: true })(`${this.#moduleNameOf(folder)}.${coordinate}`);
    const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
    const exclusions = patterns.filter((pattern) => pattern.startsWith("!"));
    return patterns.length > 0 && (wanted.length === 0 || wanted.some(matches)) && exclusions.every(matches);
  }

  /** Whether `whitelistedModules` and `blacklistedModules` leave the folder in. */
  includes(folder: string): boolean {
    const { whitelistedModules = [], blacklistedModules = [] } = this.options;
    const name = this.#moduleNameOf(folder);
    return !blacklistedModules.includes(name) && (whitelistedModules.length === 0 || whitelistedModules.includes(name));
  }

  resolverFiles(composition: Composition): ResolverFile[] {
    const isMerged = this.options.mode === "merged";
    const { resolverRelativeTargetDir = isMerged ? "." : "resolvers" } = this.options;
    const fileFor = (type: SchemaType, declared: Element, rest: Partial<ResolverFile> = {}): ResolverFile => {
      const folder = folderOf(declared);
      const names = rest.rootField ? [type.name, rest.rootField.name] : [type.name];
      const path = `${join(resolvePath(isMerged ? this.#folder : folder, resolverRelativeTargetDir), ...names)}.ts`;
      const { module } = declared;
      return {
        path,
        folder,
        module,
        type,
        coordinate: names.join("."),
        rootField: undefined,
        ownFields: undefined,
        ...rest,
      };
    };
    const files = [...schemaViewOf(composition).types.values()].flatMap((type) => {
      if (type.kind === "input") return [];
      if (type.kind !== "object") return fileFor(type, type);
      if (isDefaultRootName(type.name)) return type.fields.map((rootField) => fileFor(type, rootField, { rootField }));
      const byFolder = new Map<string, Field[]>();
      for (const field of type.fields) append(byFolder, isMerged ? "" : folderOf(field), field);
      return [...byFolder.values()].map((fields) =>
        fileFor(type, fields[0] ?? type, { ownFields: byFolder.size > 1 ? fields : undefined }),
      );
    });
    return files.filter(({ folder }) => this.includes(folder));
  }

  #moduleNameOf(folder: string): string {
    const { moduleNamingMode = "last", mode } = this.options;
    const index = typeof moduleNamingMode === "number" ? moduleNamingMode : moduleNamingMode === "first" ? 0 : -1;
    return mode === "merged" ? "" : (relativePath(this.#folder, folder).split("/").at(index) ?? "");
  }
}
