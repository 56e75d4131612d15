import type { Diagnostics } from "../../diagnostics/collector.js";
import { listOf, quoted } from "../../diagnostics/wording.js";
import { type DeclaredError, type ErrorModel, errorIdOf } from "../../model/errors.js";
import type { Lock, LockEntry } from "../../project/lock-file.js";
import { append } from "../../util/collections.js";

export interface NumberingOptions {
  /** Errors that get a new number, because a git merge left them with the same number as another error. */
  readonly renumber?: readonly string[] | undefined;
  /** Called for each lock file entry that no error uses any more. If it returns true, the number may be reused. */
  readonly releaseNumber?: ((entry: LockEntry) => boolean) | undefined;
}

const MAX_NUMBER = 2 ** 31 - 1;

/**
 * Assigns each error's number: from the SDL, or else from the lock file, or else counting up from its catalog's base.
 */
class Numbering {
  /** The next lock file. An entry is only dropped if its number is released, or claimed with `@error(number:)`. */
  readonly numbers = new Map<string, number>();
  readonly #keysByNumber = new Map<number, string>();
  readonly #errors: ReadonlyMap<string, DeclaredError>;
  readonly #diagnostics: Diagnostics;

  constructor(errors: readonly DeclaredError[], diagnostics: Diagnostics) {
    this.#errors = new Map(errors.map((error) => [errorIdOf(error), error]));
    this.#diagnostics = diagnostics;
  }

  assignFromSdl(): void {
    for (const [id, { writtenNumber }] of this.#errors) {
      if (!writtenNumber) continue;
      const otherId = this.#keysByNumber.get(writtenNumber.value);
      const other = otherId === undefined ? undefined : this.#errors.get(otherId)?.writtenNumber;
      if (other) {
        this.#diagnostics.error("duplicate-number", {
          message: `${quoted(id)} and ${quoted(otherId ?? "")} both have the number ${other.value}.`,
          at: writtenNumber.span,
          related: [["The other is here.", other.span]],
          hint: "Numbers are unique across the project. Change one of the two.",
        });
      }
      this.#assign(id, writtenNumber.value);
    }
  }

  isUnused({ key, number }: LockEntry): boolean {
    const error = this.#errors.get(key);
    return !error || (error.writtenNumber?.value ?? number) !== number;
  }

  assignFromLock(entries: readonly LockEntry[], renumber: readonly string[]): void {
    const byNumber = new Map<number, LockEntry[]>();
    const byKey = new Map<string, LockEntry[]>();
    for (const entry of entries) {
      if (byKey.get(entry.key)?.some(({ number }) => number === entry.number)) continue;
      append(byNumber, entry.number, entry);
      append(byKey, entry.key, entry);
    }
    const hasConflict = (key: string): boolean =>
      byKey.get(key)?.some(({ number }, index) => index > 0 || (byNumber.get(number)?.length ?? 0) > 1) ?? false;
    for (const key of renumber)
      if (!hasConflict(key)) this.#reportNothingToRenumber(key, [...byKey.keys()].filter(hasConflict));

    for (const [number, entriesWithNumber] of byNumber) {
      const candidates = entriesWithNumber.filter(
        ({ key }) => !renumber.includes(key) && !this.#errors.get(key)?.writtenNumber,
      );
      const [first, second] = candidates;
      const claimant = this.#errors.get(this.#keysByNumber.get(number) ?? "");
      if (claimant) {
        const stillDeclared = candidates.find(({ key }) => this.#errors.has(key));
        if (stillDeclared) this.#reportNumberInUse(claimant, stillDeclared);
      } else if (!first) {
        // No error keeps this number. An entry `Catalog.VALUE#number` retires it, so that it is never reused.
        this.#assign(`${entriesWithNumber[0]?.key.split("#")[0]}#${number}`, number);
      } else {
        const earlier = this.numbers.has(first.key) ? byKey.get(first.key)?.[0] : undefined;
        if (second) this.#reportSharedNumber(first, second);
        else if (earlier) this.#reportTwoNumbers(earlier, first);
        this.#assign(first.key, number);
      }
    }
  }

  assignNew(catalogs: ErrorModel["catalogs"]): void {
    const nextByBase = new Map<number, number>();
    for (const { base, errors } of catalogs.values()) {
      for (const error of errors) {
        const id = errorIdOf(error);
        if (base && !this.numbers.has(id)) {
          let next = nextByBase.get(base.value) ?? base.value;
          while (this.#keysByNumber.has(next)) next++;
          nextByBase.set(base.value, next);
          this.#assign(id, next);
          const message = `No number is left between this base and ${MAX_NUMBER}.`;
          if (next > MAX_NUMBER)
            this.#diagnostics.error("invalid-value", { message, at: base.span, hint: "Choose a lower base." });
        }
        error.number = this.numbers.get(id);
      }
    }
  }

  #assign(key: string, number: number): void {
    this.numbers.set(key, number);
    if (!this.#keysByNumber.has(number)) this.#keysByNumber.set(number, key);
  }

  #reportNumberInUse(claimant: DeclaredError, { key, number, span }: LockEntry): void {
    const value = this.#errors.get(key)?.value;
    this.#diagnostics.error("duplicate-number", {
      message: `${quoted(errorIdOf(claimant))} asks for the number ${number}, which ${quoted(key)} has.`,
      at: claimant.writtenNumber?.span,
      related: [
        ...(value ? [["That error is declared here.", value.span] as const] : []),
        ["The lock file records it here.", span],
      ],
      hint: "Choose another number. To rename an error, remove the old value in the same change that gives its number to the new one.",
    });
  }

  #reportSharedNumber(first: LockEntry, second: LockEntry): void {
    const commands = [first, second].map(({ key }) => `\`gqlx build --renumber ${key}\``);
    this.#diagnostics.error("duplicate-number", {
      message: `${quoted(first.key)} and ${quoted(second.key)} both got the number ${first.number}, probably on two branches.`,
      at: second.span,
      related: [["The other is here.", first.span]],
      hint: `Give a new number to the one that clients have not seen yet: run ${listOf(commands, "or")}.`,
    });
  }

  #reportTwoNumbers(first: LockEntry, second: LockEntry): void {
    this.#diagnostics.error("duplicate-number", {
      message: `${quoted(first.key)} got both ${first.number} and ${second.number}, probably on two branches.`,
      at: second.span,
      related: [["The other is here.", first.span]],
      hint: "Keep the number that clients have seen: write it in the SDL with @error(number: …). The other is then never used again.",
    });
  }

  #reportNothingToRenumber(key: string, conflictingKeys: readonly string[]): void {
    this.#diagnostics.error("usage", {
      message: `--renumber only fixes a number conflict that a merge caused, and ${quoted(key)} has none.`,
      at: undefined,
      hint: this.#diagnostics.suggester.hint(
        key,
        conflictingKeys,
        "To change a number on purpose, write @error(number: …) in the SDL.",
      ),
    });
  }
}

/** Sets each error's number, and returns the contents of the next lock file. */
export function assignNumbers(
  catalogs: ErrorModel["catalogs"],
  lock: Lock,
  { renumber = [], releaseNumber }: NumberingOptions,
  diagnostics: Diagnostics,
): Map<string, number> {
  const numbering = new Numbering(
    [...catalogs.values()].flatMap(({ errors }) => errors),
    diagnostics,
  );
  numbering.assignFromSdl();
  const kept = lock.entries.filter((entry) => !(numbering.isUnused(entry) && releaseNumber?.(entry)));
  numbering.assignFromLock(kept, renumber);
  numbering.assignNew(catalogs);
  return numbering.numbers;
}
