import { basename, dirname } from "node:path";
import { decode } from "../project/files/decode.js";
import { HEADER_SEARCH_LENGTH } from "../project/files/generated-header.js";
import type { Reader } from "../project/files/reader.js";
import { getOrCreate } from "../util/collections.js";

/** A command that generates files, and so may overwrite the files that carry its header. */
export interface FileGenerator {
  /** As a message names it, such as `gqlx postgres`. */
  readonly name: string;
  /** Gets the start of the file's text. */
  hasHeader(text: string): boolean;
  /** What the user can do about a file that is in the way. */
  readonly hint: string;
}

/** Reports the paths that hold something which the generator did not write, and so must not overwrite. */
export class ForeignFiles {
  readonly #reader: Reader;
  readonly #generator: FileGenerator;
  /** By folder, the names of broken links, pipes, sockets and devices. Only a listing shows those. */
  readonly #oddEntries = new Map<string, string[]>();

  constructor(reader: Reader, generator: FileGenerator) {
    this.#reader = reader;
    this.#generator = generator;
  }

  /** True if the path is free or holds one of the generator's own files. Otherwise it reports an error. */
  mayWrite(path: string): boolean {
    const kind = this.#reader.kindOf(path);
    if (kind === undefined && !this.#isOddEntry(path)) return true;
    if (kind === "file") {
      const start = this.#reader.bytes(path, HEADER_SEARCH_LENGTH);
      // The reader has already reported a file that cannot be read.
      if (!start) return false;
      if (this.#generator.hasHeader(decode(start).text)) return true;
    }
    const { name, hint } = this.#generator;
    const file = this.#reader.display(path);
    this.#reader.diagnostics.error("foreign-file", {
      message:
        kind === "folder"
          ? `${file} is a folder, and ${name} would write a file there.`
          : `${name} did not write ${file}, and will not overwrite it.`,
      at: { file },
      hint,
    });
    return false;
  }

  #isOddEntry(path: string): boolean {
    const folder = dirname(path);
    const findOddEntries = (): string[] =>
      this.#reader.list(folder).flatMap(({ name, kind }) => (kind === "broken-link" || kind === "special" ? name : []));
    return getOrCreate(this.#oddEntries, folder, findOddEntries).includes(basename(path));
  }
}
