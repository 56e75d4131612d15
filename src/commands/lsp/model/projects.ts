import { existsSync } from "node:fs";
import { dirname, sep } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { getOrCreate } from "../../../util/collections.js";
import { isWithin } from "../../../util/paths.js";
import type { Documents } from "../protocol/documents.js";
import { configsBelow, nearestConfig } from "./find-configs.js";
import { ProjectModel } from "./project-model.js";

/** The projects in the editor's folders, and those of its open files. */
export class Projects {
  readonly #documents: Documents;
  /** For each of the editor's folders, the configs that were found in it. */
  readonly #folders = new Map<string, Set<string>>();
  readonly #models = new Map<string, ProjectModel>();
  #configPaths: readonly string[] = [];

  constructor(documents: Documents) {
    this.#documents = documents;
  }

  get configPaths(): readonly string[] {
    return this.#configPaths;
  }

  addFolder(folder: string): void {
    this.#folders.set(folder, new Set(existsSync(folder) ? configsBelow(folder) : []));
  }

  removeFolder(folder: string): void {
    this.#folders.delete(folder);
  }

  /** For a config that the editor has seen appear. */
  addConfig(path: string): void {
    if (path.includes(`${sep}node_modules${sep}`)) return;
    for (const [folder, configs] of this.#folders) if (isWithin(folder, path)) configs.add(path);
  }

  /** Looks for configs that have appeared or gone, and returns whether there are any. */
  refresh(): boolean {
    const starts = new Set([...this.#folders.keys(), ...this.#documents.paths().map((path) => dirname(path))]);
    const nearest = [...starts].flatMap((folder) => nearestConfig(folder) ?? []);
    for (const path of nearest) this.addConfig(path);
    const known = [...this.#folders.values()].flatMap((configs) => [...configs]);
    const found = [...new Set([...nearest, ...known])].filter((path) => existsSync(path)).sort();
    for (const path of this.#models.keys()) if (!found.includes(path)) this.#models.delete(path);
    const hasChanged = !isDeepStrictEqual(found, this.#configPaths);
    this.#configPaths = found;
    return hasChanged;
  }

  all(): ProjectModel[] {
    return this.#configPaths.map((path) => this.#modelOf(path));
  }

  /** The projects around the file come first, from the inside out. A module can also lie outside its project's folder. */
  candidatesFor(path: string): ProjectModel[] {
    const nearest = nearestConfig(dirname(path));
    const closeness = (config: string): number => (isWithin(dirname(config), path) ? config.length : 0);
    return [...new Set([...(nearest ? [nearest] : []), ...this.#configPaths])]
      .sort((a, b) => closeness(b) - closeness(a))
      .map((config) => this.#modelOf(config));
  }

  #modelOf(configPath: string): ProjectModel {
    return getOrCreate(this.#models, configPath, () => new ProjectModel(configPath, this.#documents.unsaved));
  }
}
