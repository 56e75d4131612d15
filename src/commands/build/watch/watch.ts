import { setTimeout as sleep } from "node:timers/promises";
import type { RecordedRead } from "../../../project/files/recorded-reads.js";
import { FolderWatchers } from "./folder-watchers.js";
import { watchSetOf } from "./watch-set.js";

/** A save or a checkout is several steps, so a build waits for this much quiet, but not for ever. */
const QUIET_MS = 10;
const LONGEST_DELAY_MS = 500;

interface WatchOptions {
  readonly cwd: string;
  readonly signal: AbortSignal;
  /** Brings the output up to date, and returns what it now depends on. `suspects` are the paths that events named. */
  update(suspects: ReadonlySet<string>): Promise<readonly RecordedRead[]>;
  onFault(error: unknown): void;
}

/** Calls `update` at once, and again whenever one of its notes may have stopped holding, until the signal. */
export async function watchProject({ cwd, signal, update, onFault }: WatchOptions): Promise<void> {
  let suspects = new Set<string>();
  let eventCount = 0;
  let wake = (): void => {};
  const onEvent = (path: string): void => {
    suspects.add(path);
    eventCount++;
    wake();
  };
  const watchers = new FolderWatchers({ onEvent, onFault });
  signal.addEventListener("abort", () => wake());
  try {
    while (!signal.aborted) {
      const named = suspects;
      suspects = new Set();
      const notes = await update(named);
      const mayHaveMissed = await watchers.follow(watchSetOf(notes, cwd));
      if (!mayHaveMissed && suspects.size === 0 && !signal.aborted)
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      const deadline = performance.now() + LONGEST_DELAY_MS;
      for (let seen = -1; seen !== eventCount && performance.now() < deadline; await sleep(QUIET_MS)) seen = eventCount;
    }
  } finally {
    await watchers.follow(new Map());
  }
}
