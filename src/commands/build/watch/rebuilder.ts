import { dirname, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { ReportedDiagnostic } from "../../../diagnostics/collector.js";
import { disk } from "../../../project/files/disk.js";
import { ParseCache } from "../../../project/files/parse-cache.js";
import { isStillValid, type RecordedRead, RecordingSource } from "../../../project/files/recorded-reads.js";
import { type BuildOptions, type BuildReport, tryBuild } from "../run.js";
import { DeclarationCache } from "./declaration-cache.js";
import { FileCache } from "./file-cache.js";
import { ModuleFilesCache } from "./module-files-cache.js";
import { ProvisionalNumbers } from "./provisional-numbers.js";
import { ReformattedFileCache } from "./reformatted-file-cache.js";
import { waitForGit } from "./version-control.js";

type RebuildOptions = Pick<BuildOptions, "cwd" | "config" | "renumber" | "source" | "onRead">;

/** Builds a project again whenever something that its last build read has changed. */
export class Rebuilder {
  readonly cwd: string;
  #options: RebuildOptions;
  readonly #numbers = new ProvisionalNumbers();
  readonly #files: FileCache;
  readonly #declarations = new DeclarationCache();
  readonly #parseCache = new ParseCache();
  readonly #reformatted = new ReformattedFileCache();
  readonly #modules = new ModuleFilesCache();
  /** The digests of a recording are computed on first use, so that hashing the output does not delay its report. */
  #reads: RecordingSource | readonly RecordedRead[] = [];
  #diagnostics: readonly ReportedDiagnostic[] = [];
  #needsBuild = true;
  /** Present after a failed write. Saving one of these files builds again, even if its content is the same. */
  #retryTriggers: readonly string[] | undefined;

  constructor(options: RebuildOptions) {
    this.cwd = disk.realPath(resolve(options.cwd ?? "."));
    this.#options = options;
    this.#files = new FileCache(options.source ?? disk);
  }

  /** What the last build read and wrote. */
  get reads(): readonly RecordedRead[] {
    if (this.#reads instanceof RecordingSource) this.#reads = this.#reads.reads();
    return this.#reads;
  }

  /**
   * Builds if necessary. Returns undefined if there is nothing new to report. The files in `changedPaths` are read
   * again, regardless of their timestamps. With `isRetry`, a build that failed to write is repeated.
   */
  update(changedPaths: ReadonlySet<string>, isRetry: boolean): BuildReport | undefined {
    const known = new Set(this.reads.map(({ path }) => path));
    this.#files.keepOnly((path) => known.has(path) && !changedPaths.has(path));
    const hasChanged = (read: RecordedRead): boolean => !isStillValid(this.#files, read);
    const files = this.reads.filter(({ method }) => method !== "list");
    this.#needsBuild ||=
      files.some((read) => changedPaths.has(read.path) && hasChanged(read)) ||
      files.some((read) => !changedPaths.has(read.path) && hasChanged(read));
    const shouldWriteAgain = this.#retryTriggers?.some((path) => isRetry || changedPaths.has(path));
    // Only a build can tell whether a new entry in a folder matters. If the entry does not matter, that build is not
    // reported.
    const hasListChanged = (read: RecordedRead): boolean => read.method === "list" && hasChanged(read);
    if (!this.#needsBuild && !shouldWriteAgain && !this.reads.some(hasListChanged)) return undefined;

    let report: BuildReport | undefined;
    while (!report) report = this.#build();
    const { diagnostics, written, removed } = report;
    const shouldReport =
      this.#needsBuild || written.length + removed.length > 0 || !isDeepStrictEqual(diagnostics, this.#diagnostics);
    this.#needsBuild = false;
    this.#diagnostics = diagnostics;
    return shouldReport ? report : undefined;
  }

  /**
   * Returns undefined, without writing anything, if it would assign error numbers based on files that have since
   * changed.
   */
  #build(): BuildReport | undefined {
    const recording = new RecordingSource(this.#files);
    let onLockWritten: (() => void) | undefined;
    const build = tryBuild({
      ...this.#options,
      cwd: this.cwd,
      source: recording,
      onRead: (project) => {
        this.#numbers.startBuild(project.lock);
        this.#options.onRead?.(project);
      },
      parseCache: this.#parseCache,
      moduleParser: this.#declarations.declare,
      emitCache: this.#modules,
      releaseNumber: (entry) => this.#numbers.releaseNumber(entry),
      canKeep: (file, found) => this.#reformatted.canKeep(file, found),
      isPlanCurrent: ({ files, composition }) => {
        // Only the lock file needs care. The next build corrects any other file, but overwriting the lock file loses
        // numbers.
        if (!files.some(({ isLock }) => isLock)) return true;
        waitForGit(dirname(composition.project.lock.path));
        onLockWritten = this.#numbers.prepare(composition.errorNumbers);
        return recording.reads().every((read) => read.method === "list" || isStillValid(this.#files, read));
      },
    });
    if (!build) return undefined;

    const { report } = build;
    const planned = build.planned?.plan.files ?? [];
    const paths = new Set(report.written.map((path) => resolve(this.cwd, path)));
    const written = planned.filter(({ path }) => paths.has(path));
    if (written.some(({ isLock }) => isLock)) {
      onLockWritten?.();
      // --renumber has been applied, and the next build would reject it.
      this.#options = { ...this.#options, renumber: undefined };
    }
    recording.recordWrites(new Map(written.map(({ path, bytes }) => [path, bytes])));
    recording.recordWrites(new Map(report.removed.map((path) => [resolve(this.cwd, path), undefined])));
    this.#reads = recording;
    if (build.planned) this.#reformatted.notePlan(planned);
    this.#retryTriggers = undefined;
    if (report.diagnostics.some(({ rule }) => rule === "write-failed")) {
      // The failed build's own writes cause events too, and must not start the next build.
      const outputs = new Set([...planned.map(({ path }) => path), ...(build.planned?.changes.toRemove ?? [])]);
      const inputs = this.reads.filter(({ method, path }) => method === "read" && !outputs.has(path));
      this.#retryTriggers = inputs.map(({ path }) => path);
    }
    return report;
  }
}
