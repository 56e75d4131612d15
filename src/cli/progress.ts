// The pipeline is synchronous, so no timer can fire while it runs. A worker thread draws the progress line instead. The
// worker is started only once a run looks slow.
import { disk } from "../project/files/disk.js";
import type { FileSource } from "../project/files/file-source.js";
import { type Project, sdlLengthOf } from "../project/project.js";

const SHOW_AFTER_MS = 1000;
/** A run looks slow if it is still reading files after this time, or has this many characters of SDL. */
const SLOW_READING_MS = 200;
const LARGE_SDL = 1_500_000;

/** The indexes into the array that the two threads share, and then the values of its `STATE` cell. */
const [STATE, HAS_DRAWN] = [0, 1];
const [IDLE, DRAWING, STOPPED] = [0, 1, 2];

const WORKER_CODE = `
const { cells, label, startedAt } = process.getBuiltinModule("node:worker_threads").workerData;
const { writeSync } = process.getBuiltinModule("node:fs");
Atomics.wait(cells, ${STATE}, ${IDLE}, startedAt + ${SHOW_AFTER_MS} - Date.now());
for (let frame = 0; Atomics.compareExchange(cells, ${STATE}, ${IDLE}, ${DRAWING}) === ${IDLE}; frame++) {
  try {
    const seconds = ((Date.now() - startedAt) / 1000).toFixed(1);
    Atomics.store(cells, ${HAS_DRAWN}, 1);
    writeSync(2, "\\r" + "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"[frame % 10] + " " + label + " " + seconds + " s\\x1b[K");
  } finally {
    Atomics.compareExchange(cells, ${STATE}, ${DRAWING}, ${IDLE});
    Atomics.notify(cells, ${STATE});
  }
  Atomics.wait(cells, ${STATE}, ${IDLE}, 100);
}`;

/**
 * Shows a progress line on standard error once a task takes over a second. Pass `hooks()` to the task, then call
 * `stop`.
 */
export class Progress {
  readonly #label: string;
  readonly #isEnabled: boolean;
  /** A `performance.now()` time. It starts at 0, so the first task is timed from the start of the process. */
  #start = 0;
  #cells: Int32Array | undefined;

  constructor(label: string, { format, quiet }: { readonly format: string; readonly quiet?: boolean | undefined }) {
    this.#label = label;
    this.#isEnabled = format === "pretty" && !quiet && process.env.TERM !== "dumb" && process.stderr.isTTY === true;
  }

  restart(): void {
    this.#start = performance.now();
  }

  /**
   * Options for a task, through which this class learns whether the task looks slow. They also call the given `onRead`.
   */
  hooks(onRead?: (project: Project) => void): { source: FileSource; onRead(project: Project): void } {
    return {
      source: {
        ...disk,
        list: (folder) => {
          this.#startIfSlow(0);
          return disk.list(folder);
        },
      },
      onRead: (project) => {
        this.#startIfSlow(sdlLengthOf(project));
        onRead?.(project);
      },
    };
  }

  /** Erases the line. Call it before printing anything else. */
  stop(): void {
    const cells = this.#cells;
    if (!cells) return;
    this.#cells = undefined;
    while (Atomics.compareExchange(cells, STATE, IDLE, STOPPED) === DRAWING) Atomics.wait(cells, STATE, DRAWING, 10);
    Atomics.notify(cells, STATE);
    if (Atomics.load(cells, HAS_DRAWN)) process.stderr.write("\r\x1b[K");
  }

  #startIfSlow(sdlSize: number): void {
    if (!this.#isEnabled || this.#cells) return;
    const elapsed = performance.now() - this.#start;
    if (elapsed < SLOW_READING_MS && sdlSize < LARGE_SDL) return;
    this.#cells = new Int32Array(new SharedArrayBuffer(8));
    const workerData = { cells: this.#cells, label: this.#label, startedAt: Date.now() - elapsed };
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    // Errors are ignored, because failing to draw the line should not fail the command.
    new Worker(WORKER_CODE, { eval: true, workerData, execArgv: [] }).on("error", () => {}).unref();
  }
}
