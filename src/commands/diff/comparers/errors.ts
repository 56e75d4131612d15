// Compares what clients see of errors. Hidden catalogs are included, because their codes still reach clients.

import { quoted } from "../../../diagnostics/wording.js";
import type { Difference, SchemaVersion } from "../../../model/changes/difference.js";
import type { ChangeKind, Level } from "../../../model/changes/schema-change.js";
import type { Composition } from "../../../model/composition.js";
import { type DeclaredError, errorIdOf } from "../../../model/errors.js";
import { defaultRecovery } from "../../../runtime/errors/status.js";
import { lostDetails } from "./error-details.js";

/** The errors that clients of the schema can get. They are taken from `whole`, because details are the same for all. */
function errorsOf(composition: Composition, whole: Composition): Map<string, DeclaredError> {
  const listed = ({ catalogs }: Composition): DeclaredError[] => [...catalogs.values()].flatMap(({ errors }) => errors);
  const visible = new Set(listed(composition).map(errorIdOf));
  return new Map(listed(whole).flatMap((error) => (visible.has(errorIdOf(error)) ? [[errorIdOf(error), error]] : [])));
}

function* compareError(
  old: DeclaredError,
  now: DeclaredError,
  before: Composition,
  after: Composition,
): Iterable<Difference> {
  const coordinate = errorIdOf(now);
  const difference = (level: Level, kind: ChangeKind, words: string): Difference => ({
    level,
    kind,
    coordinate,
    message: `The error "${coordinate}" ${words}.`,
  });
  const changed = (what: string, from: unknown, to: unknown): string =>
    `changed its ${what} from ${from ?? "none"} to ${to ?? "none"}`;

  if (old.code !== now.code)
    yield difference("breaking", "error-code", changed("code", quoted(old.code), quoted(now.code)));
  if (old.number !== now.number) {
    yield difference(
      old.number === undefined ? "safe" : "breaking",
      "error-number",
      changed("number", old.number, now.number),
    );
  }
  if (old.status !== now.status)
    yield difference("breaking", "error-status", changed("status", old.status, now.status));
  // A default recovery or message changes with the status, which has already been reported.
  const isDefaultRecovery = [old, now].every(({ recovery, status }) => recovery === defaultRecovery(status));
  if (old.recovery !== now.recovery && !isDefaultRecovery) {
    yield difference("dangerous", "error-recovery", changed("recovery", old.recovery, now.recovery));
  }
  if (old.message !== now.message && old.status === now.status) {
    yield difference("safe", "error-message", changed("message", quoted(old.message), quoted(now.message)));
  }
  if (old.label !== now.label) {
    yield difference("dangerous", "error-module", changed("module", quoted(old.label), quoted(now.label)));
  }

  const [from, to] = [old.details, now.details];
  if (!from || !to) {
    if (from || to)
      yield difference(from ? "breaking" : "safe", "error-details", changed("details", from?.name, to?.name));
  } else {
    const lost = lostDetails(before, from.name, after, to.name);
    if (lost.length > 0)
      yield difference("breaking", "error-details", `no longer has ${lost.join(", ")} in its details`);
  }
}

export function* compareErrors(
  { composition: before, whole: oldWhole }: SchemaVersion,
  { composition: after, whole: newWhole }: SchemaVersion,
): Iterable<Difference> {
  if (!before || !after || !oldWhole || !newWhole) return;
  const [oldErrors, newErrors] = [errorsOf(before, oldWhole), errorsOf(after, newWhole)];
  const added = new Set([...newErrors.values()].filter((error) => !oldErrors.has(errorIdOf(error))));
  const removed: DeclaredError[] = [];
  for (const [id, old] of oldErrors) {
    // Clients identify an error by its code, so a renamed or moved error that keeps its code is the same error.
    const now = newErrors.get(id) ?? [...added].find(({ code }) => code === old.code);
    if (now) {
      added.delete(now);
      yield* compareError(old, now, oldWhole, newWhole);
    } else removed.push(old);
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
  yield* report(removed, after, "breaking", "removed");
  yield* report(added, before, "safe", "added");
}
