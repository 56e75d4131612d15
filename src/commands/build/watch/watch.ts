import { setTimeout as sleep } from "node:timers/promises";
import type { RecordedRead } from "../../../project/files/recorded-reads.js";
import { FolderWatchers } from "./folder-watchers.js";
import { watchSetOf } from "./watch-set.js";

/** A save or a checkout causes several events, so a build waits for a pause this long, up to `MAX_DELAY_MS` in all. */
const QUIET_MS = 10;
const MAX_DELAY_MS = 500;

interface WatchOptions {
  readonly cwd: string;
  readonly signal: AbortSignal;
  /** Updates the output, and returns the reads that it now depends on. `changedPaths` are the paths named by events. */
  update(changedPaths: ReadonlySet<string>): Promise<readonly RecordedRead[]>;
  onError(error: unknown): void;
}

/** Calls `update` at once, and again whenever one of its recorded reads may be out of date, until `signal` aborts. */
export async function watchProject(options: WatchOptions): Promise<void> {
  const { cwd, signal, update } = options;
  let changedPaths = new Set<string>();
  let eventCount = 0;
  let wake = (): void => {};
  const onEvent = (path: string): void => {
    changedPaths.add(path);
    eventCount++;
    wake();
  };
  const watchers = new FolderWatchers({ onEvent, onError: options.onError });
  signal.addEventListener("abort", () => wake());
  try {
    while (!signal.aborted) {
      const batch = changedPaths;
      changedPaths = new Set();
      const reads = await update(batch);
      const mayHaveMissed = await watchers.watchOnly(watchSetOf(reads, cwd));
      if (!mayHaveMissed && changedPaths.size === 0 && !signal.aborted)
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      const deadline = performance.now() + MAX_DELAY_MS;
      for (let seen = -1; seen !== eventCount && performance.now() < deadline; await sleep(QUIET_MS)) seen = eventCount;
    }
  } finally {
    await watchers.watchOnly(new Map());
  }
}
