import { MAX_FILE_BYTES, MAX_TOTAL_BYTES } from "../../../util/size-limits.js";
import { FileSourceError } from "../file-source.js";
import type { GitOptions, Repository } from "./repository.js";

export function gitOutput(repository: Repository, args: readonly string[], options?: GitOptions): Buffer {
  const { ok, bytes, reason } = repository.git(args, options);
  if (ok) return bytes;
  const isPartialClone = repository.git(["config", "--get-regexp", "^remote\\..*\\.promisor$"]).ok;
  throw new FileSourceError(
    `git says "${reason}"`,
    isPartialClone
      ? "This is a partial clone, so git downloads files when they are needed. Make `git fetch` work, or clone without --filter."
      : "Repair the repository. `git fsck` may show what is wrong.",
  );
}

/** The contents of a repository's files, by object id. */
export class Blobs {
  readonly #repository: Repository;
  /** The size is undefined for an object that git does not have. */
  readonly #sizes = new Map<string, number | undefined>();
  readonly #contents = new Map<string, Buffer>();

  constructor(repository: Repository) {
    this.#repository = repository;
  }

  has(id: string): boolean {
    return this.#sizes.has(id);
  }

  /**
   * Starts two git processes, however many files there are. For a file beyond the size limits, only its size is loaded.
   */
  load(ids: readonly string[]): void {
    const unknown = [...new Set(ids)].filter((id) => !this.has(id));
    const wanted: [id: string, size: number][] = [];
    let total = 0;
    for (const line of this.#batch("--batch-check", unknown).toString().split("\n").slice(0, -1)) {
      const [id = "", type, digits] = line.split(" ");
      const size = type === "blob" ? Number(digits) : undefined;
      this.#sizes.set(id, size);
      if (size === undefined || size > MAX_FILE_BYTES || total + size > MAX_TOTAL_BYTES) continue;
      total += size;
      wanted.push([id, size]);
    }
    const output = this.#batch(
      "--batch",
      wanted.map(([id]) => id),
    );
    let offset = 0;
    for (const [id, size] of wanted) {
      const start = output.indexOf("\n", offset) + 1;
      this.#contents.set(id, output.subarray(start, start + size));
      offset = start + size + 1;
    }
  }

  sizeOf(id: string): number {
    return this.#sizes.get(id) ?? 0;
  }

  read(id: string, maxBytes?: number): Buffer {
    const bytes = this.#contents.get(id) ?? gitOutput(this.#repository, ["cat-file", "blob", id], { maxBytes });
    return bytes.subarray(0, maxBytes);
  }

  #batch(mode: string, ids: readonly string[]): Buffer {
    if (ids.length === 0) return Buffer.alloc(0);
    return gitOutput(this.#repository, ["cat-file", mode, "--buffer"], { input: `${ids.join("\n")}\n` });
  }
}
