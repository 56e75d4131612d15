import { dirname } from "node:path";
import type { ReportedDiagnostic } from "../../../diagnostics/collector.js";
import type { SourceText } from "../../../diagnostics/location.js";
import { type Config, readConfig } from "../../../project/config/config.js";
import { decode } from "../../../project/files/decode.js";
import { disk } from "../../../project/files/disk.js";
import type { FileSource } from "../../../project/files/file-source.js";
import { isGenerated } from "../../../project/files/generated-header.js";
import { openReader } from "../../../project/files/reader.js";
import { getOrCreate } from "../../../util/collections.js";
import { relativePath } from "../../../util/paths.js";
import { MAX_FILE_BYTES } from "../../../util/size-limits.js";
import { FileCache } from "../../build/watch/file-cache.js";
import { parseErrorsOf } from "./file-roles.js";
import { Tracked } from "./tracked.js";
import type { UnsavedFiles } from "./unsaved-files.js";

/** A file that does not parse, and the earlier version that is read in its place. */
export interface HalfTypedFile {
  readonly current: SourceText;
  readonly lastGood: SourceText;
  readonly errors: readonly ReportedDiagnostic[];
}

interface FileState {
  readonly current: Uint8Array;
  /** Differs from `current` only while the file is half typed. */
  readonly served: Uint8Array;
}

/** One project's files as the editor has them. */
export class ProjectFiles {
  readonly root: string;
  /** The unsaved texts, and the disk for all other files. */
  readonly current: FileSource;
  /** The same, for files that are read too rarely to keep them in memory. */
  readonly uncached: FileSource;
  /** The same, but a file that is half typed has the last text that parsed. */
  readonly parsable: FileSource;
  readonly #unsaved: UnsavedFiles;
  readonly #disk = new FileCache(disk);
  readonly #config: Tracked<Config | undefined>;
  readonly #states = new Map<string, FileState>();
  readonly #errors = new WeakMap<Uint8Array, readonly ReportedDiagnostic[]>();

  constructor(configPath: string, unsaved: UnsavedFiles) {
    this.root = dirname(configPath);
    this.#unsaved = unsaved;
    this.current = unsaved.over(this.#disk);
    this.uncached = unsaved.over(disk);
    this.#config = new Tracked(this.current, (source) => readConfig(openReader(this.root, source), configPath));
    this.parsable = {
      ...this.current,
      read: (path, maxBytes) => {
        const bytes = this.current.read(path, maxBytes);
        return bytes && maxBytes === undefined ? this.#parsableVersionOf(path, bytes) : bytes;
      },
    };
  }

  /** As of the last time that the file was read from `parsable`. */
  halfTyped(path: string): HalfTypedFile | undefined {
    const state = this.#states.get(path);
    if (!state || state.served === state.current) return undefined;
    const [current, lastGood] = [this.#textOf(path, state.current), this.#textOf(path, state.served)];
    return { current, lastGood, errors: this.#errorsIn(path, state.current) };
  }

  /** Whether a path that the project has read leads to this real path. */
  isSame(path: string, realPath: string): boolean {
    return this.#unsaved.knownRealPathOf(path) === realPath;
  }

  /** Frees the memory of all other files. */
  keepOnly(paths: ReadonlySet<string>): void {
    this.#disk.keepOnly((path) => paths.has(path));
    for (const path of this.#states.keys()) if (!paths.has(path)) this.#states.delete(path);
  }

  #parsableVersionOf(path: string, current: Uint8Array): Uint8Array {
    const last = this.#states.get(path);
    if (last && Buffer.compare(last.current, current) === 0) return last.served;
    const unsaved = this.#unsaved.versionsOf(path);
    const parses = (bytes: Uint8Array | undefined): boolean => !!bytes && this.#errorsIn(path, bytes).length === 0;
    // A file that is seen for the first time has no earlier version, so parsing it here would gain nothing.
    const isAsIs = (!last && !unsaved) || parses(current);
    const lastGood = isAsIs ? current : [...(unsaved ?? []), last?.served, this.#disk.read(path)].find(parses);
    this.#states.set(path, { current, served: lastGood ?? current });
    return lastGood ?? current;
  }

  #errorsIn(path: string, bytes: Uint8Array): readonly ReportedDiagnostic[] {
    return getOrCreate(this.#errors, bytes, () => {
      const config = this.#config.get();
      if (!config || bytes.length > MAX_FILE_BYTES || decode(bytes).error) return [];
      const text = this.#textOf(path, bytes);
      return isGenerated(text.body) ? [] : parseErrorsOf(text, config).list();
    });
  }

  #textOf(path: string, bytes: Uint8Array): SourceText {
    return { name: relativePath(this.root, path), path, body: decode(bytes).text };
  }
}
