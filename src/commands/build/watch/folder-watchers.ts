import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type FSWatcher, watch } from "chokidar";
import type { WatchedFolder } from "./watch-set.js";

interface Listener {
  /** Called when this path may have changed. */
  onEvent(path: string): void;
  onError(error: unknown): void;
}

/** Uses one watcher per folder, because chokidar emits `ready` only for a new watcher, not for paths added later. */
export class FolderWatchers {
  readonly #listener: Listener;
  readonly #open = new Map<string, { readonly folder: WatchedFolder; readonly watcher: FSWatcher }>();
  /** Paths that were created or deleted. They are tracked because a recreated folder can get its old identity again. */
  readonly #replaced = new Set<string>();

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  /**
   * Watches exactly these folders. Returns true if a watcher was started, since an earlier change may have been missed.
   */
  async watchOnly(folders: ReadonlyMap<string, WatchedFolder>): Promise<boolean> {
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
    // Use raw events, because chokidar drops a second change to a file within 50 ms of the first.
    watcher.on("raw", (event, name) => {
      const eventPath = resolve(path, name ?? "");
      if (event === "rename") this.#replaced.add(eventPath);
      if (event === "rename" || matters(eventPath)) this.#listener.onEvent(eventPath);
    });
    watcher.on("error", (error) => this.#listener.onError(error));
    return new Promise((ready) => watcher.once("ready", ready));
  }
}
