import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { KEEP_COMMENT, type Subject } from "./subjects.js";

/** Who has which name, so that a clash is reported in the database's terms and before anything is written. */
export class Claims {
  readonly #holders = new Map<string, Subject>();
  readonly #reported = new Set<string>();
  readonly #problems: Diagnostics;

  constructor(diagnostics: Diagnostics) {
    this.#problems = diagnostics;
  }

  /** A name is a type's, or has the form `Type.field`. */
  isFree(name: string): boolean {
    return !this.#holders.has(name);
  }

  /** `tag` is what renames the claimant. */
  claim(name: string, claimant: Subject, tag = "name"): void {
    const holder = this.#holders.get(name);
    this.#holders.set(name, holder ?? claimant);
    // Two tables of one name share a dozen derived names too.
    const pair = `${holder?.target} ${claimant.target}`;
    if (!holder || this.#reported.has(pair)) return;
    this.#reported.add(pair);
    this.#problems.error("database-name", {
      message: `Both ${holder.label} and ${claimant.label} would get the name ${quoted(name)}.`,
      at: undefined,
      hint: `Rename one with a line in its comment: COMMENT ON ${claimant.target} IS '@${tag} ${/^CO(LUMN|NSTRAINT) /.test(claimant.target) ? "otherName" : "OtherName"}'; or hide it with @omit. ${KEEP_COMMENT}`,
    });
  }
}
