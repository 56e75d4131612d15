import type { PlannedFile } from "../../../emit/plan.js";
import { isEquivalent } from "../../../output/equivalence/equivalent.js";

/** Lets a rebuild skip the slow check of whether a file on disk was only reformatted. */
export class ReformattedFileCache {
  readonly #accepted = new Map<string, { readonly planned: Buffer; readonly found: Uint8Array }>();
  #previousPlan: ReadonlyMap<string, Buffer> = new Map();

  /** A file that still has the bytes of this plan has not been through a formatter. */
  notePlan(files: readonly PlannedFile[]): void {
    this.#previousPlan = new Map(files.map(({ path, bytes }) => [path, bytes]));
  }

  canKeep({ path, bytes }: PlannedFile, found: Uint8Array): boolean {
    if (this.#previousPlan.get(path)?.equals(found)) return false;
    const accepted = this.#accepted.get(path);
    if (accepted?.planned.equals(bytes) && Buffer.compare(accepted.found, found) === 0) return true;
    const isSame = isEquivalent(bytes, found);
    if (isSame) this.#accepted.set(path, { planned: bytes, found });
    return isSame;
  }
}
