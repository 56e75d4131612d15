import { setTimeout as sleep } from "node:timers/promises";
import type { RecordedRead } from "../../../project/files/recorded-reads.js";
import { FolderWatchers } from "./folder-watchers.js";
import { watchSetOf } from "./watch-set.js";

/** A save or a checkout causes several events, so a build waits for a pause this long, up to `MAX_DELAY_MS` in all. */
const QUIET_MS = 10;
const MAX_DELAY_MS = 500;
/** No event tells when another program closes a file that it kept busy, so a failed update is retried once. */
const RETRY_DELAY_MS = 2000;

interface UpdateResult {
  /** The reads that the output now depends on. */
  readonly reads: readonly RecordedRead[];
  /** Whether this update reported an error. */
  readonly hasFailed: boolean;
}

interface WatchOptions {
  readonly cwd: string;
  readonly signal: AbortSignal;
  /** Updates the output. `changedPaths` are the paths named by events. */
  update(changedPaths: ReadonlySet<string>, isRetry: boolean): Promise<UpdateResult>;
  onError(error: unknown): void;
}

/** Calls `update` at once, and again whenever one of its recorded reads may be out of date, until `signal` aborts. */
export async function watchProject(options: WatchOptions): Promise<void> {
  const { cwd, signal, update } = options;
  let changedPaths = new Set<string>();
  let lastEventAt = 0;
  let wake = (): void => {};
  const onEvent = (path: string): void => {
    changedPaths.add(path);
    lastEventAt = performance.now();
    wake();
  };
  let retryTimer: NodeJS.Timeout | undefined;
  let isRetryDue = false;
  const onRetryDue = (): void => {
    isRetryDue = true;
    wake();
  };
  const watchers = new FolderWatchers({ onEvent, onError: options.onError });
  signal.addEventListener("abort", () => wake());
  try {
    while (!signal.aborted) {
      const [batch, isRetry] = [changedPaths, isRetryDue];
      [changedPaths, isRetryDue] = [new Set(), false];
      const { reads, hasFailed } = await update(batch, isRetry);
      if (hasFailed && !isRetry) {
        clearTimeout(retryTimer);
        retryTimer = setTimeout(onRetryDue, RETRY_DELAY_MS);
      }
      const mayHaveMissed = await watchers.watchOnly(watchSetOf(reads, cwd));
      if (!mayHaveMissed && changedPaths.size === 0 && !isRetryDue && !signal.aborted)
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      const deadline = performance.now() + MAX_DELAY_MS;
      for (let wait = QUIET_MS; wait >= 1; wait = Math.min(lastEventAt + QUIET_MS, deadline) - performance.now())
        await sleep(wait);
    }
  } finally {
    clearTimeout(retryTimer);
    await watchers.watchOnly(new Map());
  }
}
