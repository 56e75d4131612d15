import { dirname, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Problem } from "../../../diagnostics/problems.js";
import type { Plan } from "../../../pipeline.js";
import { disk } from "../../../project/files/disk.js";
import { holds, type Note, Recording } from "../../../project/files/recorded-reads.js";
import { type BuildOptions, type BuildReport, runBuild } from "../run.js";
import { KeptDeclarations } from "./declaration-cache.js";
import { KeptFiles } from "./file-cache.js";
import { EmittedModules } from "./module-files-cache.js";
import { ProvisionalNumbers } from "./provisional-numbers.js";
import { ReformattedFiles } from "./reformatted-files.js";
import { waitForGit } from "./version-control.js";

type RebuildOptions = Pick<BuildOptions, "cwd" | "config" | "renumber" | "source" | "onRead">;

/** Builds a project again whenever something that its last build read has changed. */
export class Rebuilder {
  readonly cwd: string;
  #options: RebuildOptions;
  readonly #numbers = new ProvisionalNumbers();
  readonly #files: KeptFiles;
  readonly #declarations = new KeptDeclarations();
  readonly #reformatted = new ReformattedFiles();
  readonly #modules = new EmittedModules();
  #notes: readonly Note[] = [];
  #problems: readonly Problem[] = [];
  #isDue = true;

  constructor(options: RebuildOptions) {
    this.cwd = disk.realPath(resolve(options.cwd ?? "."));
    this.#options = options;
    this.#files = new KeptFiles(options.source ?? disk);
  }

  /** What the last build read and wrote. */
  get notes(): readonly Note[] {
    return this.#notes;
  }

  /** Builds if need be, and reports unless there is no news. The paths in `suspects` are read again, whatever their times. */
  update(suspects: ReadonlySet<string> = new Set()): BuildReport | undefined {
    const known = new Set(this.#notes.map(({ path }) => path));
    this.#files.keepOnly((path) => known.has(path) && !suspects.has(path));
    const hasChanged = (note: Note): boolean => !holds(this.#files, note);
    const files = this.#notes.filter(({ ask }) => ask !== "list");
    this.#isDue ||=
      files.some((note) => suspects.has(note.path) && hasChanged(note)) ||
      files.some((note) => !suspects.has(note.path) && hasChanged(note));
    // Only a build can tell whether a new name in a folder matters, so that build is silent if it does not.
    if (!this.#isDue && !this.#notes.some((note) => note.ask === "list" && hasChanged(note))) return undefined;

    let report: BuildReport | undefined;
    while (!report) report = this.#build();
    const { problems, written, removed } = report;
    const isNews = this.#isDue || written.length + removed.length > 0 || !isDeepStrictEqual(problems, this.#problems);
    this.#isDue = false;
    this.#problems = problems;
    return isNews ? report : undefined;
  }

  /** Returns nothing, and has written nothing, if it would have given out numbers from files that have since changed. */
  #build(): BuildReport | undefined {
    const recording = new Recording(this.#files);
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
      takeBack: (entry) => this.#numbers.takeBack(entry),
      mayStay: (file, found) => this.#reformatted.mayStay(file, found),
      mayWrite: ({ files, composition }) => {
        planned = files;
        // Any other file is mended by the next build. A lock file that is overwritten loses numbers.
        if (!files.some(({ isLock }) => isLock)) return true;
        waitForGit(dirname(composition.project.lock.path));
        onLockWritten = this.#numbers.prepare(composition.numbers);
        isOvertaken = !recording.notes().every((note) => note.ask === "list" || holds(this.#files, note));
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
    recording.amend(new Map(written.map(({ path, bytes }) => [path, bytes])));
    recording.amend(new Map(report.removed.map((path) => [resolve(this.cwd, path), undefined])));
    this.#notes = recording.notes();
    return report;
  }
}
