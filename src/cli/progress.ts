// The pipeline is synchronous, so no timer can fire during it. A second thread draws the line instead, and
// starts only once a run looks long.
import { disk } from "../project/files/disk.js";
import type { FileSource } from "../project/files/file-source.js";
import { type Project, sdlLengthOf } from "../project/project.js";

const SHOW_AFTER_MS = 1000;
/** A run looks long if it is still reading after this time, or has this many characters of SDL. */
const SLOW_READING_MS = 200;
const LARGE_SDL = 1_500_000;

/** The cells that the two threads share, and the values of the first. */
const [STATE, HAS_DRAWN] = [0, 1];
const [RESTING, DRAWING, STOPPED] = [0, 1, 2];

const PAINTER = `
const { cells, label, startedAt } = process.getBuiltinModule("node:worker_threads").workerData;
const { writeSync } = process.getBuiltinModule("node:fs");
Atomics.wait(cells, ${STATE}, ${RESTING}, startedAt + ${SHOW_AFTER_MS} - Date.now());
for (let frame = 0; Atomics.compareExchange(cells, ${STATE}, ${RESTING}, ${DRAWING}) === ${RESTING}; frame++) {
  try {
    const seconds = ((Date.now() - startedAt) / 1000).toFixed(1);
    Atomics.store(cells, ${HAS_DRAWN}, 1);
    writeSync(2, "\\r" + "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"[frame % 10] + " " + label + " " + seconds + " s\\x1b[K");
  } finally {
    Atomics.compareExchange(cells, ${STATE}, ${DRAWING}, ${RESTING});
    Atomics.notify(cells, ${STATE});
  }
  Atomics.wait(cells, ${STATE}, ${RESTING}, 100);
}`;

/** A line on standard error while work lasts more than a second. Give the work its `hooks`, then call `stop`. */
export class Progress {
  readonly #label: string;
  readonly #isWanted: boolean;
  /** On the clock of `performance.now()`, so the first piece of work starts with the process. */
  #start = 0;
  #cells: Int32Array | undefined;

  constructor(label: string, { format, quiet }: { readonly format: string; readonly quiet?: boolean | undefined }) {
    this.#label = label;
    this.#isWanted = format === "pretty" && !quiet && process.env.TERM !== "dumb" && process.stderr.isTTY === true;
  }

  restart(): void {
    this.#start = performance.now();
  }

  /** The options by which a task tells how long it looks. `onRead` is called too. */
  hooks(onRead?: (project: Project) => void): { source: FileSource; onRead(project: Project): void } {
    return {
      source: {
        ...disk,
        list: (folder) => {
          this.#consider(0);
          return disk.list(folder);
        },
      },
      onRead: (project) => {
        this.#consider(sdlLengthOf(project));
        onRead?.(project);
      },
    };
  }

  /** Erases the line. Call it before printing anything else. */
  stop(): void {
    const cells = this.#cells;
    if (!cells) return;
    this.#cells = undefined;
    while (Atomics.compareExchange(cells, STATE, RESTING, STOPPED) === DRAWING) Atomics.wait(cells, STATE, DRAWING, 10);
    Atomics.notify(cells, STATE);
    if (Atomics.load(cells, HAS_DRAWN)) process.stderr.write("\r\x1b[K");
  }

  #consider(sdlSize: number): void {
    if (!this.#isWanted || this.#cells) return;
    const elapsed = performance.now() - this.#start;
    if (elapsed < SLOW_READING_MS && sdlSize < LARGE_SDL) return;
    this.#cells = new Int32Array(new SharedArrayBuffer(8));
    const workerData = { cells: this.#cells, label: this.#label, startedAt: Date.now() - elapsed };
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    // A line that cannot be drawn is no reason to fail.
    new Worker(PAINTER, { eval: true, workerData, execArgv: [] }).on("error", () => {}).unref();
  }
}
