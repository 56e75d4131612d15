import type { PlannedFile } from "../emit/plan.js";
import { hasSameMeaning } from "../output/meaning/same-meaning.js";

/** Spares a rebuild the slow comparison by meaning, which is there for files that a formatter has rewritten. */
export class KnownOutput {
  readonly #planned = new Map<string, Buffer>();
  readonly #accepted = new Map<string, { readonly planned: Buffer; readonly found: Uint8Array }>();

  remember(files: readonly PlannedFile[]): void {
    for (const { path, bytes } of files) this.#planned.set(path, bytes);
  }

  mayStay({ path, bytes }: PlannedFile, found: Uint8Array): boolean {
    // It is as the last build planned it, so it has no formatting to keep.
    if (this.#planned.get(path)?.equals(found)) return false;
    const accepted = this.#accepted.get(path);
    if (accepted?.planned.equals(bytes) && Buffer.compare(accepted.found, found) === 0) return true;
    const isSame = hasSameMeaning(bytes, found);
    if (isSame) this.#accepted.set(path, { planned: bytes, found });
    return isSame;
  }
}
