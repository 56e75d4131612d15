import type { SourceText } from "../diagnostics/location.js";
import { inMebibytes, MAX_FILE_BYTES, MAX_TOTAL_BYTES } from "../util/size-limits.js";
import { isCodeFile } from "./files/file-kinds.js";
import type { GlobMatch } from "./files/glob.js";
import type { Reader } from "./files/reader.js";
import type { SkippedFiles } from "./skipped-files.js";
import { embeddedSdl } from "./typescript/embedded.js";

/** Reads a project's SDL files. It reads each real file once, skips generated files, and enforces the size limits. */
export class SdlReader {
  readonly #reader: Reader;
  readonly #skipped: SkippedFiles;
  readonly #toRead = new Set<string>();
  #isOverLimit = false;

  /** Takes all the files up front, so that their sizes are checked before any is loaded into memory. */
  constructor(reader: Reader, files: readonly GlobMatch[], skipped: SkippedFiles) {
    this.#reader = reader;
    this.#skipped = skipped;
    const byRealPath = new Map<string, string>();
    for (const { path, kind } of files) {
      const realPath = kind === "file" ? reader.realPath(path) : path;
      if (!byRealPath.has(realPath) || path === realPath) byRealPath.set(realPath, path);
    }
    reader.prefetch([...byRealPath.values()]);
    let total = 0;
    for (const path of byRealPath.values()) {
      if (reader.isGenerated(path)) continue;
      this.#toRead.add(path);
      const size = reader.sizeOf(path);
      const wasWithinTotal = total <= MAX_TOTAL_BYTES;
      total += size;
      if (size > MAX_FILE_BYTES) {
        this.#reportLimit(
          path,
          `This file has ${inMebibytes(size)}, and the limit for one SDL file is ${inMebibytes(MAX_FILE_BYTES)}.`,
        );
      } else if (wasWithinTotal && total > MAX_TOTAL_BYTES) {
        this.#reportLimit(
          path,
          `With this file, the SDL exceeds ${inMebibytes(MAX_TOTAL_BYTES)}, which is the limit for a project.`,
        );
      }
    }
    skipped.checkGenerated([...byRealPath.values()].filter((path) => !this.#toRead.has(path)));
  }

  /** The files' texts, or undefined if none of the files is an SDL source. */
  read(files: readonly GlobMatch[]): SourceText[] | undefined {
    const wanted = files.filter(({ path }) => this.#toRead.has(path));
    if (wanted.length === 0) return undefined;
    if (this.#isOverLimit) return [];
    return wanted.flatMap(({ path, kind }) => {
      if (kind === "file") {
        const source = this.#reader.text(path);
        return source && isCodeFile(path) ? this.#readEmbedded(source) : (source ?? []);
      }
      const file = this.#reader.display(path);
      this.#reader.diagnostics.error("unreadable-file", {
        message: `${file} is ${kind === "special" ? "a pipe, a socket or a device" : "a symbolic link that leads nowhere"}.`,
        at: { file },
        hint: kind === "special" ? "Replace it with a regular file, or remove it." : "Fix the link or remove it.",
      });
      return [];
    });
  }

  #readEmbedded(codeFile: SourceText): SourceText[] {
    const { diagnostics } = this.#reader;
    const sources = embeddedSdl(codeFile, diagnostics);
    if (sources.length === 0 && !diagnostics.hasErrors) this.#skipped.checkUnmarked(codeFile);
    return sources;
  }

  #reportLimit(path: string, message: string): void {
    this.#isOverLimit = true;
    const hint = "If the file is not part of the schema, leave it out with `ignore` in the config.";
    this.#reader.diagnostics.error("limit", { message, at: { file: this.#reader.display(path) }, hint });
  }
}
