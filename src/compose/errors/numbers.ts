import type { Diagnostics } from "../../diagnostics/collector.js";
import { listOf, quoted } from "../../diagnostics/wording.js";
import { type DeclaredError, type ErrorModel, errorIdOf } from "../../model/errors.js";
import type { Lock, LockEntry } from "../../project/lock-file.js";
import { append } from "../../util/collections.js";

export interface NumberingOptions {
  /** Errors that give up the number that a merge made them share, and take a new one. */
  readonly renumber?: readonly string[] | undefined;
  /** Asked about each entry of the lock file that no error uses any more. If it says yes, the number is free again. */
  readonly releaseNumber?: ((entry: LockEntry) => boolean) | undefined;
}

const LARGEST_NUMBER = 2 ** 31 - 1;

/** Gives each error its number, by the SDL, then the lock file, then its catalog's base. */
class Numbering {
  /** The next lock file. It loses only a number that is taken back, or that a value claims with `@error(number:)`. */
  readonly numbers = new Map<string, number>();
  readonly #holders = new Map<number, string>();
  readonly #errors: ReadonlyMap<string, DeclaredError>;
  readonly #problems: Diagnostics;

  constructor(errors: readonly DeclaredError[], diagnostics: Diagnostics) {
    this.#errors = new Map(errors.map((error) => [errorIdOf(error), error]));
    this.#problems = diagnostics;
  }

  takeWritten(): void {
    for (const [id, { writtenNumber }] of this.#errors) {
      if (!writtenNumber) continue;
      const holder = this.#holders.get(writtenNumber.value);
      const other = holder === undefined ? undefined : this.#errors.get(holder)?.writtenNumber;
      if (other) {
        this.#problems.error("duplicate-number", {
          message: `${quoted(id)} and ${quoted(holder ?? "")} both have the number ${other.value}.`,
          at: writtenNumber.span,
          related: [["The other is here.", other.span]],
          hint: "Numbers are unique across the project. Change one of the two.",
        });
      }
      this.#give(id, writtenNumber.value);
    }
  }

  isUnused({ key, number }: LockEntry): boolean {
    const error = this.#errors.get(key);
    return !error || (error.writtenNumber?.value ?? number) !== number;
  }

  takeLocked(entries: readonly LockEntry[], renumber: readonly string[]): void {
    const byNumber = new Map<number, LockEntry[]>();
    const byKey = new Map<string, LockEntry[]>();
    for (const entry of entries) {
      if (byKey.get(entry.key)?.some(({ number }) => number === entry.number)) continue;
      append(byNumber, entry.number, entry);
      append(byKey, entry.key, entry);
    }
    const isContested = (key: string): boolean =>
      byKey.get(key)?.some(({ number }, index) => index > 0 || (byNumber.get(number)?.length ?? 0) > 1) ?? false;
    for (const key of renumber)
      if (!isContested(key)) this.#refuseToRenumber(key, [...byKey.keys()].filter(isContested));

    for (const [number, sharers] of byNumber) {
      const keepers = sharers.filter(({ key }) => !renumber.includes(key) && !this.#errors.get(key)?.writtenNumber);
      const [keeper, rival] = keepers;
      const claimant = this.#errors.get(this.#holders.get(number) ?? "");
      if (claimant) {
        const living = keepers.find(({ key }) => this.#errors.has(key));
        if (living) this.#reportTaken(claimant, living);
      } else if (!keeper) {
        this.#give(`${sharers[0]?.key.split("#")[0]}#${number}`, number);
      } else {
        const earlier = this.numbers.has(keeper.key) ? byKey.get(keeper.key)?.[0] : undefined;
        if (rival) this.#reportShared(keeper, rival);
        else if (earlier) this.#reportTwice(earlier, keeper);
        this.#give(keeper.key, number);
      }
    }
  }

  giveNew(catalogs: ErrorModel["catalogs"]): void {
    const nextByBase = new Map<number, number>();
    for (const { base, errors } of catalogs.values()) {
      for (const error of errors) {
        const id = errorIdOf(error);
        if (base && !this.numbers.has(id)) {
          let next = nextByBase.get(base.value) ?? base.value;
          while (this.#holders.has(next)) next++;
          nextByBase.set(base.value, next);
          this.#give(id, next);
          const message = `No number is left between this base and ${LARGEST_NUMBER}.`;
          if (next > LARGEST_NUMBER)
            this.#problems.error("invalid-value", { message, at: base.span, hint: "Choose a lower base." });
        }
        error.number = this.numbers.get(id);
      }
    }
  }

  #give(key: string, number: number): void {
    this.numbers.set(key, number);
    if (!this.#holders.has(number)) this.#holders.set(number, key);
  }

  #reportTaken(claimant: DeclaredError, { key, number, span }: LockEntry): void {
    const value = this.#errors.get(key)?.value;
    this.#problems.error("duplicate-number", {
      message: `${quoted(errorIdOf(claimant))} asks for the number ${number}, which ${quoted(key)} has.`,
      at: claimant.writtenNumber?.span,
      related: [
        ...(value ? [["That error is declared here.", value.span] as const] : []),
        ["The lock file records it here.", span],
      ],
      hint: "Choose another number. To rename an error, remove the old value as you give the new one its number.",
    });
  }

  #reportShared(first: LockEntry, second: LockEntry): void {
    const commands = [first, second].map(({ key }) => `\`gqlx build --renumber ${key}\``);
    this.#problems.error("duplicate-number", {
      message: `${quoted(first.key)} and ${quoted(second.key)} both got the number ${first.number}, probably on two branches.`,
      at: second.span,
      related: [["The other is here.", first.span]],
      hint: `Give a new number to the one that clients have not seen yet: run ${listOf(commands, "or")}.`,
    });
  }

  #reportTwice(first: LockEntry, second: LockEntry): void {
    this.#problems.error("duplicate-number", {
      message: `${quoted(first.key)} got both ${first.number} and ${second.number}, probably on two branches.`,
      at: second.span,
      related: [["The other is here.", first.span]],
      hint: "Keep the number that clients have seen: write it in the SDL with @error(number: …). The other is then never used again.",
    });
  }

  #refuseToRenumber(key: string, contested: readonly string[]): void {
    this.#problems.error("usage", {
      message: `--renumber only settles a number that a merge gave out twice, and ${quoted(key)} has none.`,
      at: undefined,
      hint: this.#problems.suggester.hint(
        key,
        contested,
        "To change a number on purpose, write @error(number: …) in the SDL.",
      ),
    });
  }
}

/** Sets each error's number, and returns what the lock file must hold. */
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
  numbering.takeWritten();
  const kept = lock.entries.filter((entry) => !(numbering.isUnused(entry) && releaseNumber?.(entry)));
  numbering.takeLocked(kept, renumber);
  numbering.giveNew(catalogs);
  return numbering.numbers;
}
