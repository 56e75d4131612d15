import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type FSWatcher, watch } from "chokidar";
import type { WatchedFolder } from "./watch-set.js";

interface Listener {
  /** Something may have happened to this path. */
  onEvent(path: string): void;
  onFault(error: unknown): void;
}

/** One watcher for each folder, since only a new watcher says when it is ready. */
export class FolderWatchers {
  readonly #listener: Listener;
  readonly #open = new Map<string, { readonly folder: WatchedFolder; readonly watcher: FSWatcher }>();
  /** Paths that came or went. A folder that is made again can get its old identity. */
  readonly #replaced = new Set<string>();

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  /** Watches these folders and no others. Tells whether any is new, so that a change in it may have gone unheard. */
  async follow(folders: ReadonlyMap<string, WatchedFolder>): Promise<boolean> {
    const outdated = [...this.#open].filter(
      ([path, { folder }]) => this.#replaced.has(path) || !isDeepStrictEqual(folder, folders.get(path)),
    );
    this.#replaced.clear();
    for (const [path] of outdated) this.#open.delete(path);
    await Promise.all(outdated.map(([, { watcher }]) => watcher.close()));
    const added = [...folders].filter(([path]) => !this.#open.has(path));
    await Promise.all(added.map(([path, folder]) => this.#start(path, folder)));
    return added.length > 0;
  }

  #start(path: string, folder: WatchedFolder): Promise<void> {
    const matters = (other: string): boolean => other === path || folder.children.has(other);
    const watcher = watch(path, {
      depth: 0,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      // chokidar's own test for editors' temporary files would ignore a folder such as `old~`.
      atomic: false,
      ignored: (other) => !matters(resolve(other)),
    });
    this.#open.set(path, { folder, watcher });
    // The raw events, because chokidar drops a file's second change within 50 ms of the first.
    watcher.on("raw", (event, name) => {
      const subject = resolve(path, name ?? "");
      if (event === "rename") this.#replaced.add(subject);
      if (event === "rename" || matters(subject)) this.#listener.onEvent(subject);
    });
    watcher.on("error", (error) => this.#listener.onFault(error));
    return new Promise((ready) => watcher.once("ready", ready));
  }
}
