// Checks and watches the projects on a thread of its own, so that no request waits for a check.
import { dirname } from "node:path";
import { parentPort } from "node:worker_threads";
import { describeSystemError } from "../../../diagnostics/system-errors.js";
import { getOrCreate } from "../../../util/collections.js";
import { FolderWatchers } from "../../build/watch/folder-watchers.js";
import { watchSetOf } from "../../build/watch/watch-set.js";
import { UnsavedFiles } from "../files/unsaved-files.js";
import { Checker, type PlacedDiagnostic } from "./checker.js";

export type ToWorker =
  | { readonly kind: "text"; readonly path: string; readonly text: string | undefined }
  | { readonly kind: "check"; readonly configPaths: readonly string[] };

export type FromWorker =
  | { readonly kind: "checked"; readonly diagnostics: readonly PlacedDiagnostic[] }
  | { readonly kind: "disk-changed" }
  | { readonly kind: "failed"; readonly message: string };

function send(message: FromWorker): void {
  parentPort?.postMessage(message);
}

class WatchedProject {
  readonly checker: Checker;
  readonly #root: string;
  readonly #watchers: FolderWatchers;
  /** The paths that are watched. It is cleared by an event, because a folder may have been replaced. */
  #watched: string | undefined;
  #lastUpdate: Promise<void> = Promise.resolve();

  constructor(configPath: string, unsaved: UnsavedFiles) {
    this.checker = new Checker(configPath, unsaved);
    this.#root = dirname(configPath);
    this.#watchers = new FolderWatchers({
      onEvent: () => {
        this.#watched = undefined;
        send({ kind: "disk-changed" });
      },
      onError: (error) =>
        send({
          kind: "failed",
          message: `Some files cannot be watched, so gqlx sees a change on the disk only at your next edit: ${describeSystemError(error)}.`,
        }),
    });
  }

  watchReads(): void {
    const { reads } = this.checker;
    const paths = [...new Set(reads.map(({ path }) => path))].sort().join("\0");
    if (paths === this.#watched || reads.length === 0) return;
    this.#watched = paths;
    this.#lastUpdate = this.#lastUpdate.then(async () => {
      const mayHaveMissed = await this.#watchers.watchOnly(watchSetOf(reads, this.#root));
      if (mayHaveMissed) send({ kind: "disk-changed" });
    });
  }

  close(): void {
    this.#lastUpdate = this.#lastUpdate.then(async () => void (await this.#watchers.watchOnly(new Map())));
  }
}

export function runWorker(): void {
  const unsaved = new UnsavedFiles();
  const projects = new Map<string, WatchedProject>();

  function check(configPath: string): PlacedDiagnostic[] {
    const project = getOrCreate(projects, configPath, () => new WatchedProject(configPath, unsaved));
    try {
      return project.checker.check();
    } catch (error) {
      // Its caches may be half updated.
      project.close();
      projects.delete(configPath);
      const details = error instanceof Error ? error.stack : String(error);
      send({ kind: "failed", message: `Checking ${configPath} failed, which is a bug in gqlx.\n${details}` });
      return [];
    }
  }

  parentPort?.on("message", (message: ToWorker) => {
    if (message.kind === "text") return unsaved.set(message.path, message.text);
    send({ kind: "checked", diagnostics: message.configPaths.flatMap(check) });
    for (const [configPath, project] of projects) {
      if (message.configPaths.includes(configPath)) project.watchReads();
      else if (projects.delete(configPath)) project.close();
    }
  });
}
