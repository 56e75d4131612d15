import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Diagnostics, ReportedDiagnostic } from "../diagnostics/collector.js";
import type { Composition } from "../model/composition.js";
import { findConfig } from "../project/config/find.js";
import { disk } from "../project/files/disk.js";
import { openReader } from "../project/files/reader.js";
import { isStillValidOnDisk, type RecordedRead, withoutImpliedReads } from "../project/files/recorded-reads.js";

/** What any build or check finds while nothing has to be written. */
export interface RunSummary {
  readonly diagnostics: readonly ReportedDiagnostic[];
  readonly moduleCount: number;
  readonly typeCount: number;
}

interface Entry extends RunSummary {
  readonly notes: readonly RecordedRead[];
}

function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/**
 * The last settled result, with everything that it depended on. A fault here is never the user's problem:
 * whatever cannot be read or written only costs a full run.
 */
export class ResultCache {
  /** The first folder that storing may have to create. */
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
      const [seal, json = ""] = readFileSync(this.#path, "utf8").split("\n");
      if (seal !== sha256(GQLX_CODE_HASH + json)) return undefined;
      const { notes, ...settled } = JSON.parse(json) as Entry;
      return notes.every(isStillValidOnDisk) ? settled : undefined;
    } catch {
      return undefined;
    }
  }

  /** The seal covers gqlx's own code too, so another version takes the entry for a damaged one. */
  store(settled: RunSummary, notes: readonly RecordedRead[]): void {
    const json = JSON.stringify({ ...settled, notes: withoutImpliedReads(notes) } satisfies Entry);
    const folder = dirname(this.#path);
    // One name for all writers leaves no trail after a kill. If two mix their bytes, the seal breaks.
    const draft = `${this.#path}.draft`;
    try {
      // A project without packages of its own may not ignore node_modules.
      mkdirSync(folder, { recursive: true });
      if (disk.sizeOf(join(folder, ".gitignore")) === 0) {
        rmSync(join(folder, ".gitignore"), { force: true });
        writeFileSync(join(folder, ".gitignore"), "*\n", { flag: "wx" });
      }
      rmSync(draft, { force: true });
      writeFileSync(draft, `${sha256(GQLX_CODE_HASH + json)}\n${json}`, { flag: "wx" });
      renameSync(draft, this.#path);
    } catch {
      // See above.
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
