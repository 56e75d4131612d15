// Compares two schema versions: finds the differences, then adds each one's location, whether it is allowed, and the
// operations that it affects.

import { quoted } from "../../diagnostics/wording.js";
import { documentsOfOwnClients } from "../../features/clients/read-documents.js";
import { selfAndAncestorsOf } from "../../model/changes/coordinates.js";
import type { Change, Difference, SchemaVersion } from "../../model/changes/difference.js";
import type { Composition } from "../../model/composition.js";
import { type OperationDocuments, readDocuments } from "../../operations/documents.js";
import { serverSdlOf } from "../../operations/local-schema.js";
import { validateOperations } from "../../operations/validate.js";
import type { Reader } from "../../project/files/reader.js";
import { audienceSchemaOf } from "../load-schema.js";
import type { ComparisonOptions } from "../options.js";
import { type AssessedDifference, findDifferencesFor } from "./affected.js";
import { findAllowed } from "./allowances.js";
import { findDifferences } from "./differences.js";
import { readOldVersion } from "./old-version.js";
import { reportChanges } from "./report.js";
import { withoutServerDirectives } from "./schema-file.js";
import { schemaVersionOf } from "./schema-version.js";

export interface Comparison {
  /** The old version: a short commit id or a file name. */
  readonly base: string;
  readonly changes: readonly Change[];
}

function locationsOf(
  { coordinate, kind }: Difference,
  before: SchemaVersion,
  after: SchemaVersion,
): Pick<Change, "origin" | "isInOldSchema" | "nearestSpan"> {
  const [old, now] = [before.originOf(coordinate), after.originOf(coordinate)];
  const isInOldSchema = kind === "removed" || !now;
  const [nearest] = selfAndAncestorsOf(coordinate).flatMap((it) => after.originOf(it)?.span ?? []);
  return { origin: isInOldSchema ? old : now, isInOldSchema, nearestSpan: nearest };
}

function readNamedOperations(reader: Reader, globs: readonly string[], whole: Composition): OperationDocuments {
  return readDocuments(reader, {
    root: reader.cwd,
    globs,
    server: serverSdlOf(whole),
    isStrict: whole.project.config.strict,
    isOutput: () => false,
    onEmptyGlob: (glob) =>
      reader.diagnostics.error("usage", {
        message: `--operations ${quoted(glob)} finds no operation.`,
        at: undefined,
        hint: "Give a folder, or a glob for GraphQL files or scripts, relative to the current directory, such as --operations 'web/**/*.{graphql,tsx}'.",
      }),
  });
}

async function compareWithOldVersion(
  reader: Reader,
  whole: Composition,
  options: ComparisonOptions,
  shouldValidateOperations: boolean,
): Promise<Comparison | undefined> {
  const { against, audience, allow = [], operations = [] } = options;
  const { config } = whole.project;
  const composition = audience === undefined ? whole : audienceSchemaOf(whole, audience, reader.diagnostics);
  if (!composition) return undefined;
  const after = schemaVersionOf(composition, whole);
  const old = against === undefined ? undefined : readOldVersion(against, reader, config, audience);
  const named = operations.length > 0 ? [readNamedOperations(reader, operations, whole)] : [];
  for (const documents of shouldValidateOperations ? named : [])
    validateOperations(after.schema, documents, reader.diagnostics);
  if (!old) return undefined;
  if (!old.version) return { base: old.name, changes: [] };
  const before = old.version.composition ? old.version : withoutServerDirectives(old.version, after);

  const documents = [...named, ...documentsOfOwnClients(reader, whole, audience)];
  const differences: AssessedDifference[] =
    documents.length > 0 ? await findDifferencesFor(documents, before, after) : await findDifferences(before, after);
  const allowed = findAllowed(differences, allow, config, reader.diagnostics);
  const changes = differences.map(
    (difference): Change => ({
      ...difference,
      ...locationsOf(difference, before, after),
      isAllowed: allowed.has(difference),
      affectedOperations: difference.affectedOperations,
    }),
  );
  return { base: old.name, changes };
}

/** For `diff`: lists all changes. Returns undefined after an error. */
export function listChanges(
  reader: Reader,
  composition: Composition,
  options: ComparisonOptions,
): Promise<Comparison | undefined> {
  return compareWithOldVersion(reader, composition, options, false);
}

/** For `check`: reports breaking changes, dangerous changes and invalid operations as diagnostics. */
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
  if (options.against === undefined && !options.operations?.length && options.audience !== undefined) {
    reader.diagnostics.warn("usage", {
      message: "--audience does nothing without --against or --operations.",
      at: undefined,
      hint: "Leave it out. A check always covers the schemas and the generated files of all audiences.",
    });
  }
  const comparison = await compareWithOldVersion(reader, composition, options, true);
  if (comparison) reportChanges(comparison.changes, comparison.base, reader.diagnostics);
}
