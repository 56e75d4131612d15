// The whole comparison: two sides → differences → changes with their places, allowances and operations.

import {
  type Change,
  type Difference,
  type SchemaVersion,
  selfAndAncestorsOf,
} from "../../model/changes/difference.js";
import type { Composition } from "../../model/composition.js";
import { readDocuments } from "../../operations/documents.js";
import { validateOperations } from "../../operations/validate.js";
import type { Reader } from "../../project/files/reader.js";
import type { ComparisonOptions } from "../options.js";
import { findAllowed } from "./allowances.js";
import { findDifferences } from "./differences.js";
import { readOldSide } from "./old-version.js";
import { hitFinder } from "./operation-usage.js";
import { reportChanges } from "./report.js";
import { schemaVersionOf } from "./schema-version.js";

export interface Comparison {
  /** The old side: a short commit id or a file's name. */
  readonly base: string;
  readonly changes: readonly Change[];
}

function placesOf(
  { coordinate, kind }: Difference,
  before: SchemaVersion,
  after: SchemaVersion,
): Pick<Change, "origin" | "isOld" | "anchor"> {
  const [old, now] = [before.originOf(coordinate), after.originOf(coordinate)];
  const isOld = kind === "removed" || !now;
  const [nearest] = selfAndAncestorsOf(coordinate).flatMap((it) => after.originOf(it)?.span ?? []);
  return { origin: isOld ? old : now, isOld, anchor: nearest };
}

async function review(
  reader: Reader,
  composition: Composition,
  options: ComparisonOptions,
  validates: boolean,
): Promise<Comparison | undefined> {
  const { against, allow = [], operations = [] } = options;
  const { config } = composition.project;
  const after = schemaVersionOf(composition);
  const old = against === undefined ? undefined : readOldSide(against, reader, config);
  const documents = operations.length > 0 ? readDocuments(reader, operations) : undefined;
  if (documents && validates) validateOperations(after.schema, documents, reader.diagnostics);
  if (!old) return undefined;
  const before = old.side;
  if (!before) return { base: old.name, changes: [] };

  const differences = await findDifferences(before, after);
  const allowed = findAllowed(differences, allow, config, reader.diagnostics);
  const hitsOf = documents && hitFinder(before, documents);
  const changes = differences.map(
    (difference): Change => ({
      ...difference,
      ...placesOf(difference, before, after),
      isAllowed: allowed.has(difference),
      // Operations do not go through routes.
      affectedOperations:
        difference.level === "breaking" && !difference.kind.startsWith("route-") ? hitsOf?.(difference) : undefined,
    }),
  );
  return { base: old.name, changes };
}

/** For `diff`. It returns nothing once a fault is reported. */
export function listChanges(
  reader: Reader,
  composition: Composition,
  options: ComparisonOptions,
): Promise<Comparison | undefined> {
  return review(reader, composition, options, false);
}

/** For `check`: reports breaks, dangerous changes and invalid operations as problems. */
export async function checkChanges(
  reader: Reader,
  composition: Composition,
  options: ComparisonOptions,
): Promise<void> {
  if (options.against === undefined && options.allow?.length) {
    const hint = "Add --against with the branch to compare with.";
    reader.diagnostics.warn("unused-allow", {
      message: "--allow does nothing without --against.",
      at: undefined,
      hint,
    });
  }
  const comparison = await review(reader, composition, options, true);
  if (comparison) reportChanges(comparison.changes, comparison.base, reader.diagnostics);
}
