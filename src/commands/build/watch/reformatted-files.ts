import type { PlannedFile } from "../../../emit/plan.js";
import { isEquivalent } from "../../../output/equivalence/equivalent.js";

/** Spares each rebuild the slow comparison by meaning for the files that a formatter has rewritten. */
export class ReformattedFiles {
  readonly #accepted = new Map<string, { readonly planned: Buffer; readonly found: Uint8Array }>();

  canKeep({ path, bytes }: PlannedFile, found: Uint8Array): boolean {
    const accepted = this.#accepted.get(path);
    if (accepted?.planned.equals(bytes) && Buffer.compare(accepted.found, found) === 0) return true;
    const isSame = isEquivalent(bytes, found);
    if (isSame) this.#accepted.set(path, { planned: bytes, found });
    return isSame;
  }
}
