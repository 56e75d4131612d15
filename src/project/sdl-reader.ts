import type { SourceText } from "../diagnostics/location.js";
import { inMebibytes, MAX_FILE_BYTES, MAX_TOTAL_BYTES } from "../util/size-limits.js";
import { isScript } from "./files/file-kinds.js";
import type { Match } from "./files/glob.js";
import type { Reader } from "./files/reader.js";
import { embeddedSdl } from "./typescript/embedded.js";

/** Reads a project's SDL files: each real file once, never gqlx's own output, and nothing past the limits. */
export class SdlReader {
  readonly #reader: Reader;
  readonly #toRead = new Set<string>();
  #isRefused = false;

  /** Takes all the files first, so that sizes are judged before anything is in memory. */
  constructor(reader: Reader, files: readonly Match[]) {
    this.#reader = reader;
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
        this.#refuse(
          path,
          `This file has ${inMebibytes(size)}, and the limit for one SDL file is ${inMebibytes(MAX_FILE_BYTES)}.`,
        );
      } else if (wasWithinTotal && total > MAX_TOTAL_BYTES) {
        this.#refuse(
          path,
          `With this file the SDL passes ${inMebibytes(MAX_TOTAL_BYTES)}, which is the limit for a project.`,
        );
      }
    }
  }

  /** The files' texts, or nothing if none of them counts as SDL. */
  read(files: readonly Match[]): SourceText[] | undefined {
    const wanted = files.filter(({ path }) => this.#toRead.has(path));
    if (wanted.length === 0) return undefined;
    if (this.#isRefused) return [];
    return wanted.flatMap(({ path, kind }) => {
      if (kind === "file") {
        const source = this.#reader.text(path);
        return source && isScript(path) ? embeddedSdl(source, this.#reader.diagnostics) : (source ?? []);
      }
      const file = this.#reader.display(path);
      this.#reader.diagnostics.error("unreadable-file", {
        message: `${file} is ${kind === "special" ? "a pipe, a socket or a device" : "a symbolic link that leads nowhere"}.`,
        at: { file },
        hint: kind === "special" ? "Put a plain file in its place, or remove it." : "Mend the link or remove it.",
      });
      return [];
    });
  }

  #refuse(path: string, message: string): void {
    this.#isRefused = true;
    const hint = "If it is no source of the schema, leave it out with `ignore` in the config.";
    this.#reader.diagnostics.error("limit", { message, at: { file: this.#reader.display(path) }, hint });
  }
}
