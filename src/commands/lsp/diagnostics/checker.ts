import { basename, join, resolve } from "node:path";
import type { ReportedDiagnostic } from "../../../diagnostics/collector.js";
import type { Location } from "../../../diagnostics/location.js";
import type { ManifestFix } from "../../../diagnostics/manifest-fix.js";
import { quoted } from "../../../diagnostics/wording.js";
import type { PlannedFile } from "../../../emit/plan.js";
import { decode } from "../../../project/files/decode.js";
import type { FileSource } from "../../../project/files/file-source.js";
import { HEADER_SEARCH_LENGTH, isGenerated } from "../../../project/files/generated-header.js";
import { ParseCache } from "../../../project/files/parse-cache.js";
import type { RecordedRead } from "../../../project/files/recorded-reads.js";
import type { Project } from "../../../project/project.js";
import { PackageGraph } from "../../build/fix/cycles.js";
import { runBuild } from "../../build/run.js";
import { DeclarationCache } from "../../build/watch/declaration-cache.js";
import { ModuleFilesCache } from "../../build/watch/module-files-cache.js";
import { ReformattedFileCache } from "../../build/watch/reformatted-file-cache.js";
import { movedTo, type Place, placeOf, spanAt } from "../files/places.js";
import { type HalfTypedFile, ProjectFiles } from "../files/project-files.js";
import { Tracked } from "../files/tracked.js";
import type { UnsavedFiles } from "../files/unsaved-files.js";

/** A build's diagnostic with absolute paths, as the worker sends it. */
export interface PlacedDiagnostic extends Omit<ReportedDiagnostic, "location" | "related"> {
  readonly place: Place;
  readonly related: readonly { readonly message: string; readonly place: Place }[];
  /** The package.json entries that its hint names, except those that would make a cycle of packages. */
  readonly fixes: readonly ManifestFix[];
}

/** Finds what `gqlx build` would report for one project, with the watcher's caches. It writes nothing. */
export class Checker {
  readonly #configPath: string;
  readonly #files: ProjectFiles;
  readonly #declarations = new DeclarationCache();
  readonly #modules = new ModuleFilesCache();
  readonly #parseCache = new ParseCache();
  readonly #reformatted = new ReformattedFileCache();
  readonly #built: Tracked<PlacedDiagnostic[]>;

  constructor(configPath: string, unsaved: UnsavedFiles) {
    this.#configPath = configPath;
    this.#files = new ProjectFiles(configPath, unsaved);
    this.#built = new Tracked(this.#files.parsable, (source) => this.#build(source));
  }

  get reads(): readonly RecordedRead[] {
    return this.#built.reads;
  }

  /** A half-typed file has its syntax error, and what its last good parse had outside the part that has changed. */
  check(): PlacedDiagnostic[] {
    const built = this.#built.get();
    const paths = new Set(this.reads.map(({ path }) => path));
    const halfTyped = new Map<string, HalfTypedFile>();
    for (const path of paths) {
      const file = this.#files.halfTyped(path);
      if (file) halfTyped.set(path, file);
    }
    this.#files.keepOnly(paths);

    function moved<Item extends { readonly place: Place }>(item: Item): Item[] {
      const file = halfTyped.get(item.place.path);
      if (!file) return [item];
      const span = movedTo(file.current, spanAt(file.lastGood, item.place.range));
      return span ? [{ ...item, place: placeOf(span) }] : [];
    }
    return [
      ...[...halfTyped.values()].flatMap(({ errors }) => errors.map((error) => this.#placed(error, []))),
      ...built.flatMap((diagnostic) => moved({ ...diagnostic, related: diagnostic.related.flatMap(moved) })),
    ];
  }

  #build(source: FileSource): PlacedDiagnostic[] {
    let project: Project | undefined;
    const { reader, report } = runBuild({
      cwd: this.#files.root,
      config: this.#configPath,
      source,
      dryRun: true,
      onRead: (read) => {
        project = read;
      },
      parseCache: this.#parseCache,
      moduleParser: this.#declarations.declare,
      emitCache: this.#modules,
      canKeep: (file, found) => this.#canKeep(file, found),
    });
    const { fixes } = reader.diagnostics;
    const graph = project && fixes.length > 0 ? new PackageGraph(reader.quietly(), project, fixes) : undefined;
    const safeFixes = [...new Map(fixes.map((fix) => [JSON.stringify(fix), fix])).values()].filter(
      (fix) => !graph?.cycleThrough(fix),
    );
    const isNamedIn = (hint: string, { folder, key }: ManifestFix): boolean =>
      hint.includes(quoted(key)) && hint.includes(` ${reader.display(join(folder, "package.json"))}`);
    return report.diagnostics.map((diagnostic) =>
      this.#placed(
        diagnostic,
        safeFixes.filter((fix) => isNamedIn(diagnostic.hint, fix)),
      ),
    );
  }

  /** Skips the slow test for a reformatted file wherever its result cannot change a diagnostic. */
  #canKeep(file: PlannedFile, found: Uint8Array): boolean {
    const mayBeOverwritten = file.isTakenOver || isGenerated(decode(found.subarray(0, HEADER_SEARCH_LENGTH)).text);
    return mayBeOverwritten && basename(file.path) !== "errors.ts" ? false : this.#reformatted.canKeep(file, found);
  }

  #placed({ location, related, ...rest }: ReportedDiagnostic, fixes: readonly ManifestFix[]): PlacedDiagnostic {
    const others = related.map((other) => ({ message: other.message, place: this.#placeOf(other.location) }));
    return { ...rest, place: this.#placeOf(location), related: others, fixes };
  }

  /** An editor can show a diagnostic only in a file, so the config gets those about a folder or the whole project. */
  #placeOf(location: Location | undefined): Place {
    const { line = 1, column = 1, length = 0 } = location?.position ?? {};
    const start = { line: line - 1, character: column - 1 };
    const path = resolve(this.#files.root, location?.file ?? "");
    const isFolder = !location?.position && this.#files.current.kindOf(path) === "folder";
    return {
      path: isFolder ? this.#configPath : path,
      range: { start, end: { ...start, character: start.character + length } },
    };
  }
}
