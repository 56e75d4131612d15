import { join } from "node:path";
import type { SourceText } from "../../../diagnostics/location.js";
import { type EntryFile, findResolvers } from "../../../features/resolvers/find-files.js";
import { type ModuleSlice, moduleSlicesOf } from "../../../model/module-slices.js";
import { CONFIG_NAME } from "../../../project/config/find.js";
import { isCodeFile } from "../../../project/files/file-kinds.js";
import { isGenerated } from "../../../project/files/generated-header.js";
import { GlobFinder } from "../../../project/files/glob.js";
import type { Module } from "../../../project/modules.js";
import { getOrCreate } from "../../../util/collections.js";
import { isWithin } from "../../../util/paths.js";
import { Tracked } from "../files/tracked.js";
import { moduleAround, type ProjectFile } from "../model/project-file.js";
import type { ProjectModel, Snapshot } from "../model/project-model.js";
import type { ResolverKey } from "./resolver-key.js";

/** A larger script is a bundle or data. */
const MAX_SCRIPT_BYTES = 2 ** 21;

const searches = new WeakMap<Snapshot, ResolverSearch>();

export function mentions(text: string, word: string): boolean {
  return text.includes(word) && new RegExp(`\\b${word}\\b`).test(text);
}

/** The project's own scripts that have one of these words. */
export function scriptsMentioning(project: ProjectModel, snapshot: Snapshot, words: readonly string[]): SourceText[] {
  const { config, modules } = snapshot.composition.project;
  const reader = project.reader(project.files.uncached);
  const finder = new GlobFinder(reader, config.root, config.ignore);
  const folders = [config.root, ...modules.map(({ path }) => path).filter((path) => !isWithin(config.root, path))];
  const isOtherProject = (path: string): boolean =>
    !isCodeFile(path) && reader.kindOf(join(path, CONFIG_NAME)) !== undefined;
  return folders
    .flatMap((folder) => finder.filesIn(folder, isCodeFile, isOtherProject))
    .flatMap(({ path }) => {
      const source = reader.text(path, undefined, MAX_SCRIPT_BYTES);
      return source && words.some((word) => mentions(source.body, word)) && !isGenerated(source.body) ? source : [];
    });
}

/** Decides which scripts to look at for resolvers. */
export class ResolverSearch {
  readonly #project: ProjectModel;
  readonly #snapshot: Snapshot;
  readonly #slices: ReadonlyMap<Module, ModuleSlice>;
  #last: { readonly id: string; readonly keys: Tracked<ResolverKey[]> } | undefined;

  static of({ project, snapshot }: Pick<ProjectFile, "project" | "snapshot">): ResolverSearch {
    return getOrCreate(searches, snapshot, () => new ResolverSearch(project, snapshot));
  }

  private constructor(project: ProjectModel, snapshot: Snapshot) {
    this.#project = project;
    this.#snapshot = snapshot;
    this.#slices = moduleSlicesOf(snapshot.composition);
  }

  sliceOf(module: Module): ModuleSlice | undefined {
    return this.#slices.get(module);
  }

  /** The keys in the files where gqlx expects these modules' resolvers. */
  inModules(modules: readonly Module[]): Promise<ResolverKey[]> {
    return this.#keysIn(modules, []);
  }

  /** The keys in one script. Its module's resolver map says which type an imported object is for. */
  async inScript(path: string): Promise<ResolverKey[]> {
    const { modules } = this.#snapshot.composition.project;
    const around = moduleAround(modules, path);
    const keys = await this.#keysIn(around ? [around] : modules, [path]);
    return keys.filter(({ span }) => this.#project.files.isSame(span.source.path, path));
  }

  /** Also looks in all other scripts of the project that have one of these words, and seem to be about resolvers. */
  everywhere(modules: readonly Module[], words: readonly string[]): Promise<ResolverKey[]> {
    return this.#keysIn(modules, this.scriptsWith(words));
  }

  scriptsWith(words: readonly string[]): string[] {
    return scriptsMentioning(this.#project, this.#snapshot, words)
      .filter(({ name, body }) => /resolver/i.test(name) || /resolver/i.test(body))
      .map(({ path }) => path);
  }

  async #keysIn(modules: readonly Module[], others: readonly string[]): Promise<ResolverKey[]> {
    const entryFiles: EntryFile[] = [];
    const paths = new Set(others);
    for (const module of modules) {
      const slice = this.#slices.get(module);
      const found = slice && findResolvers(this.#project.reader(), module, slice);
      if (found?.kind === "file") paths.add(found.path);
      else entryFiles.push(...(found?.files ?? []));
    }
    for (const { path } of entryFiles) paths.add(path);
    if (paths.size === 0) return [];
    const { findResolverKeys } = await import("./resolver-keys.js");
    const id = [...paths].join("\0");
    if (this.#last?.id !== id) {
      const keys = new Tracked(this.#project.files.uncached, (source) =>
        findResolverKeys(this.#project.reader(source), this.#snapshot.schema, [...paths], entryFiles),
      );
      this.#last = { id, keys };
    }
    return this.#last.keys.get();
  }
}
