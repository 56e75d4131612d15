import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Diagnostics, ReportedDiagnostic } from "../diagnostics/collector.js";
import type { Composition } from "../model/composition.js";
import { findConfig } from "../project/config/find.js";
import { BusyRetrier } from "../project/files/busy-files.js";
import { disk } from "../project/files/disk.js";
import { openReader } from "../project/files/reader.js";
import { isStillValidOnDisk, type RecordedRead, withoutImpliedReads } from "../project/files/recorded-reads.js";

/** A longer wait for a busy cache file would cost more than the full run that it saves. */
const MAX_WAIT_MS = 200;

/** What a build or a check reports when all generated files are up to date. */
export interface RunSummary {
  readonly diagnostics: readonly ReportedDiagnostic[];
  readonly moduleCount: number;
  readonly typeCount: number;
}

interface Entry extends RunSummary {
  readonly reads: readonly RecordedRead[];
}

function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/**
 * The last up-to-date result, with every file read that it depended on. Cache errors are never reported:
 * an entry that cannot be read or written only costs a full run.
 */
export class ResultCache {
  /** The `node_modules` folder that the cache is in. `store` creates it if necessary. */
  readonly home: string;
  readonly #path: string;

  /** Messages show paths relative to `cwd`, so each folder that gqlx runs from has an entry. */
  constructor(configPath: string, cwd: string) {
    this.home = join(dirname(configPath), "node_modules");
    this.#path = join(this.home, ".cache/gqlx", `${sha256(`${configPath}\0${cwd}`).slice(0, 16)}.txt`);
  }

  load(): RunSummary | undefined {
    try {
      if (disk.kindOf(this.#path) !== "file") return undefined;
      const [checksum, json = ""] = readFileSync(this.#path, "utf8").split("\n");
      if (checksum !== sha256(GQLX_CODE_HASH + json)) return undefined;
      const { reads, ...summary } = JSON.parse(json) as Entry;
      return reads.every(isStillValidOnDisk) ? summary : undefined;
    } catch {
      return undefined;
    }
  }

  /** The checksum covers gqlx's own code too, so another version treats the entry as damaged and ignores it. */
  store(summary: RunSummary, reads: readonly RecordedRead[]): void {
    const json = JSON.stringify({ ...summary, reads: withoutImpliedReads(reads) } satisfies Entry);
    const folder = dirname(this.#path);
    // All processes use one name, so killed builds do not pile up temp files. If two write at once, the checksum fails.
    const tempPath = `${this.#path}.draft`;
    try {
      // A project without packages of its own may not have node_modules in its .gitignore.
      mkdirSync(folder, { recursive: true });
      if (disk.sizeOf(join(folder, ".gitignore")) === 0) {
        rmSync(join(folder, ".gitignore"), { force: true });
        writeFileSync(join(folder, ".gitignore"), "*\n", { flag: "wx" });
      }
      const retrier = new BusyRetrier(MAX_WAIT_MS);
      retrier.run(tempPath, () => rmSync(tempPath, { force: true }));
      writeFileSync(tempPath, `${sha256(GQLX_CODE_HASH + json)}\n${json}`, { flag: "wx" });
      retrier.run(this.#path, () => renameSync(tempPath, this.#path));
    } catch {
      // The next run is then a full one.
    }
  }
}

export function summarize({ modules, types }: Composition, diagnostics: Diagnostics): RunSummary {
  const typeCount = [...types.values()].filter((type) => !type.hidden).length;
  return { diagnostics: diagnostics.list(), moduleCount: modules.length, typeCount };
}

/** Returns undefined if the project has no config. The run itself then reports that. */
export function openCache(cwd: string | undefined, config: string | undefined): ResultCache | undefined {
  const reader = openReader(cwd);
  const configPath = findConfig(reader, config);
  return configPath === undefined ? undefined : new ResultCache(configPath, reader.cwd);
}
