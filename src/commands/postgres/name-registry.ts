import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { type DatabaseObject, KEEP_COMMENT_HINT } from "./database-objects.js";

/**
 * Tracks which database object has each generated name, so that a clash is reported in the database's terms before
 * anything is written.
 */
export class NameRegistry {
  readonly #owners = new Map<string, DatabaseObject>();
  readonly #reported = new Set<string>();
  readonly #diagnostics: Diagnostics;

  constructor(diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
  }

  /** `name` is a type name or has the form `Type.field`. */
  isFree(name: string): boolean {
    return !this.#owners.has(name);
  }

  /** Reports an error if the name is taken. `tag` is the comment tag that the hint suggests for renaming `object`. */
  register(name: string, object: DatabaseObject, tag = "name"): void {
    const owner = this.#owners.get(name);
    this.#owners.set(name, owner ?? object);
    // Report each pair once, because two tables with the same name also share a dozen derived names.
    const pair = `${owner?.commentTarget} ${object.commentTarget}`;
    if (!owner || this.#reported.has(pair)) return;
    this.#reported.add(pair);
    this.#diagnostics.error("database-name", {
      message: `Both ${owner.label} and ${object.label} would get the name ${quoted(name)}.`,
      at: undefined,
      hint: `Rename one of them with a tag in its comment: COMMENT ON ${object.commentTarget} IS '@${tag} ${/^CO(LUMN|NSTRAINT) /.test(object.commentTarget) ? "otherName" : "OtherName"}'; or hide it with @omit. ${KEEP_COMMENT_HINT}`,
    });
  }
}
