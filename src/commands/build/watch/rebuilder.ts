import { dirname, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { ReportedDiagnostic } from "../../../diagnostics/collector.js";
import type { Plan } from "../../../pipeline.js";
import { disk } from "../../../project/files/disk.js";
import { isStillValid, type RecordedRead, RecordingSource } from "../../../project/files/recorded-reads.js";
import { type BuildOptions, type BuildReport, runBuild } from "../run.js";
import { DeclarationCache } from "./declaration-cache.js";
import { FileCache } from "./file-cache.js";
import { ModuleFilesCache } from "./module-files-cache.js";
import { ProvisionalNumbers } from "./provisional-numbers.js";
import { ReformattedFiles } from "./reformatted-files.js";
import { waitForGit } from "./version-control.js";

type RebuildOptions = Pick<BuildOptions, "cwd" | "config" | "renumber" | "source" | "onRead">;

/** Builds a project again whenever something that its last build read has changed. */
export class Rebuilder {
  readonly cwd: string;
  #options: RebuildOptions;
  readonly #numbers = new ProvisionalNumbers();
  readonly #files: FileCache;
  readonly #declarations = new DeclarationCache();
  readonly #reformatted = new ReformattedFiles();
  readonly #modules = new ModuleFilesCache();
  #notes: readonly RecordedRead[] = [];
  #problems: readonly ReportedDiagnostic[] = [];
  #isDue = true;

  constructor(options: RebuildOptions) {
    this.cwd = disk.realPath(resolve(options.cwd ?? "."));
    this.#options = options;
    this.#files = new FileCache(options.source ?? disk);
  }

  /** What the last build read and wrote. */
  get notes(): readonly RecordedRead[] {
    return this.#notes;
  }

  /** Builds if need be, and reports unless there is no news. The paths in `suspects` are read again, whatever their times. */
  update(suspects: ReadonlySet<string> = new Set()): BuildReport | undefined {
    const known = new Set(this.#notes.map(({ path }) => path));
    this.#files.keepOnly((path) => known.has(path) && !suspects.has(path));
    const hasChanged = (note: RecordedRead): boolean => !isStillValid(this.#files, note);
    const files = this.#notes.filter(({ method }) => method !== "list");
    this.#isDue ||=
      files.some((note) => suspects.has(note.path) && hasChanged(note)) ||
      files.some((note) => !suspects.has(note.path) && hasChanged(note));
    // Only a build can tell whether a new name in a folder matters, so that build is silent if it does not.
    if (!this.#isDue && !this.#notes.some((note) => note.method === "list" && hasChanged(note))) return undefined;

    let report: BuildReport | undefined;
    while (!report) report = this.#build();
    const { diagnostics, written, removed } = report;
    const isNews =
      this.#isDue || written.length + removed.length > 0 || !isDeepStrictEqual(diagnostics, this.#problems);
    this.#isDue = false;
    this.#problems = diagnostics;
    return isNews ? report : undefined;
  }

  /** Returns nothing, and has written nothing, if it would have given out numbers from files that have since changed. */
  #build(): BuildReport | undefined {
    const recording = new RecordingSource(this.#files);
    let planned: Plan["files"] = [];
    let onLockWritten: (() => void) | undefined;
    let isOvertaken = false;
    const report = runBuild({
      ...this.#options,
      cwd: this.cwd,
      source: recording,
      onRead: (project) => {
        this.#numbers.open(project.lock);
        this.#options.onRead?.(project);
      },
      declare: this.#declarations.declare,
      emitModules: this.#modules.emit,
      releaseNumber: (entry) => this.#numbers.releaseNumber(entry),
      canKeep: (file, found) => this.#reformatted.canKeep(file, found),
      mayWrite: ({ files, composition }) => {
        planned = files;
        // Any other file is mended by the next build. A lock file that is overwritten loses numbers.
        if (!files.some(({ isLock }) => isLock)) return true;
        waitForGit(dirname(composition.project.lock.path));
        onLockWritten = this.#numbers.prepare(composition.errorNumbers);
        isOvertaken = !recording.reads().every((note) => note.method === "list" || isStillValid(this.#files, note));
        return !isOvertaken;
      },
    });
    if (isOvertaken) return undefined;

    const paths = new Set(report.written.map((path) => resolve(this.cwd, path)));
    const written = planned.filter(({ path }) => paths.has(path));
    if (written.some(({ isLock }) => isLock)) {
      onLockWritten?.();
      // The dispute is settled, and asking again would be refused.
      this.#options = { ...this.#options, renumber: undefined };
    }
    recording.recordWrites(new Map(written.map(({ path, bytes }) => [path, bytes])));
    recording.recordWrites(new Map(report.removed.map((path) => [resolve(this.cwd, path), undefined])));
    this.#notes = recording.reads();
    return report;
  }
}
