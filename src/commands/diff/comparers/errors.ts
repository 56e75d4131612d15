// What clients see of errors. A hidden catalog counts too: its codes reach them all the same.

import { quoted } from "../../../diagnostics/wording.js";
import type { Difference, SchemaVersion } from "../../../model/changes/difference.js";
import type { ChangeKind, Level } from "../../../model/changes/schema-change.js";
import type { Composition } from "../../../model/composition.js";
import { publicFields } from "../../../model/elements.js";
import { type DeclaredError, errorIdOf } from "../../../model/errors.js";
import { printType } from "../../../model/print.js";
import type { SchemaType } from "../../../model/schema.js";
import { isReadableAs } from "../../../model/subtypes.js";
import { defaultRecovery } from "../../../runtime/errors/status.js";

function errorsOf({ catalogs }: Composition): Map<string, DeclaredError> {
  return new Map([...catalogs.values()].flatMap(({ errors }) => errors.map((error) => [errorIdOf(error), error])));
}

/** The fields that clients could rely on and no longer can. */
function lostFields(old: SchemaType, now: SchemaType): string[] {
  const lost = publicFields(old).filter(
    (field) => !publicFields(now).some((kept) => kept.name === field.name && isReadableAs(field, kept, true)),
  );
  return lost.map(({ name, type }) => `${name}: ${printType(type)}`);
}

function* compareError(old: DeclaredError, now: DeclaredError): Iterable<Difference> {
  const coordinate = errorIdOf(now);
  const says = (level: Level, kind: ChangeKind, words: string): Difference => ({
    level,
    kind,
    coordinate,
    message: `The error "${coordinate}" ${words}.`,
  });
  const changed = (what: string, from: unknown, to: unknown): string =>
    `changed its ${what} from ${from ?? "none"} to ${to ?? "none"}`;

  if (old.code !== now.code) yield says("breaking", "error-code", changed("code", quoted(old.code), quoted(now.code)));
  if (old.number !== now.number) {
    yield says(
      old.number === undefined ? "safe" : "breaking",
      "error-number",
      changed("number", old.number, now.number),
    );
  }
  if (old.status !== now.status) yield says("breaking", "error-status", changed("status", old.status, now.status));
  // A recovery and a message may merely follow from the status.
  const isUsual = [old, now].every(({ recovery, status }) => recovery === defaultRecovery(status));
  if (old.recovery !== now.recovery && !isUsual) {
    yield says("dangerous", "error-recovery", changed("recovery", old.recovery, now.recovery));
  }
  if (old.message !== now.message && old.status === now.status) {
    yield says("safe", "error-message", changed("message", quoted(old.message), quoted(now.message)));
  }
  if (old.label !== now.label) {
    yield says("dangerous", "error-module", changed("module", quoted(old.label), quoted(now.label)));
  }

  const [from, to] = [old.details, now.details];
  if (!from || !to) {
    if (from || to) yield says(from ? "breaking" : "safe", "error-details", changed("details", from?.name, to?.name));
  } else if (from.name !== to.name || from.hidden || to.hidden) {
    // One public type is compared as a part of the schema.
    const lost = lostFields(from, to);
    if (lost.length > 0) yield says("breaking", "error-details", `no longer has ${lost.join(", ")} in its details`);
  }
}

export function* compareErrors(
  { composition: before }: SchemaVersion,
  { composition: after }: SchemaVersion,
): Iterable<Difference> {
  if (!before || !after) return;
  const [olds, nows] = [errorsOf(before), errorsOf(after)];
  const fresh = new Set([...nows.values()].filter((error) => !olds.has(errorIdOf(error))));
  const gone: DeclaredError[] = [];
  for (const [id, old] of olds) {
    // On the wire an error is its code, so one that was renamed or moved and kept that is the same error.
    const now = nows.get(id) ?? [...fresh].find(({ code }) => code === old.code);
    if (now) {
      fresh.delete(now);
      yield* compareError(old, now);
    } else gone.push(old);
  }

  function* report(
    errors: Iterable<DeclaredError>,
    other: Composition,
    level: Level,
    kind: ChangeKind,
  ): Iterable<Difference> {
    for (const error of errors) {
      const [noun, coordinate] = other.catalogs.has(error.catalog)
        ? ["error", errorIdOf(error)]
        : ["error catalog", error.catalog];
      yield { level, kind, coordinate, message: `The ${noun} "${coordinate}" was ${kind}.` };
    }
  }
  yield* report(gone, after, "breaking", "removed");
  yield* report(fresh, before, "safe", "added");
}
