// Windows refuses to replace, remove or even read a file while an editor, a virus scanner or another build has it open.
// That usually lasts a moment, so a refused operation is tried again.
import { statfsSync } from "node:fs";
import { dirname } from "node:path";
import { systemCodeOf } from "../../diagnostics/system-errors.js";
import { getOrCreate } from "../../util/collections.js";
import { foldersUpFrom } from "../../util/paths.js";

const MAX_WAIT_MS = 3000;
const MAX_PAUSE_MS = 100;

/** The file systems through which Linux reaches a Windows drive, by the numbers that `statfs` gives them. */
const SHARED_FILE_SYSTEMS: ReadonlySet<number> = new Set([
  0x01021997, // 9p: WSL 2 and Docker Desktop
  0x53464846, // WSL 1
  0x65735546, // FUSE, which includes virtiofs and Docker Desktop's gRPC FUSE
  0x786f4256, // VirtualBox's shared folders
  0xfe534d42, // SMB 2 and 3
  0xff534d42, // CIFS
]);

/** The hint for an error that `mayBeBusy`. Windows gives a missing permission the same code. */
export const BUSY_FILE_HINT =
  "Another program, such as an editor, a virus scanner or another build, may have the file open. Close that program, or check the file's permissions and read-only attribute, and try again.";

function mayBeOnWindowsDrive(path: string): boolean {
  if (process.platform !== "linux") return process.platform === "win32";
  for (const folder of foldersUpFrom(dirname(path))) {
    try {
      // Node reports the larger numbers with their sign extended, which a plain number cannot hold exactly.
      return SHARED_FILE_SYSTEMS.has(Number(BigInt.asUintN(32, statfsSync(folder, { bigint: true }).type)));
    } catch {
      // The folder may not exist yet.
    }
  }
  return false;
}

/** Whether the error can mean that another program has the path open. */
export function mayBeBusy(error: unknown, path: string): boolean {
  const code = systemCodeOf(error);
  return code === "EBUSY" || ((code === "EPERM" || code === "EACCES") && mayBeOnWindowsDrive(path));
}

/** Blocks the thread, because a build is synchronous. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Retries operations on busy files. All of them share one time limit, so that many busy files take no longer than one. */
export class BusyRetrier {
  #remainingMs: number;

  constructor(maxWaitMs: number = MAX_WAIT_MS) {
    this.#remainingMs = maxWaitMs;
  }

  /** Runs the action until it is no longer refused. Once the time is used up, it throws the refusal. */
  run<Result>(path: string, action: () => Result): Result {
    let countedUntil: number | undefined;
    for (let pauseMs = 1; ; pauseMs = Math.min(2 * pauseMs, MAX_PAUSE_MS)) {
      try {
        return action();
      } catch (error) {
        if (this.#remainingMs <= 0 || !mayBeBusy(error, path)) throw error;
      }
      const start = countedUntil ?? performance.now();
      pause(pauseMs);
      countedUntil = performance.now();
      this.#remainingMs -= countedUntil - start;
    }
  }
}

const retriers = new WeakMap<object, BusyRetrier>();

/** The retrier for everything that one run of a command reads and writes. The run is identified by its reader. */
export function retrierOf(reader: object): BusyRetrier {
  return getOrCreate(retriers, reader, () => new BusyRetrier());
}
