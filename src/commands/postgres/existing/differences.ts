import type { Diagnostics } from "../../../diagnostics/collector.js";
import { idOf } from "../database-objects.js";
import type { DatabaseModel, FieldModel, TableModel } from "../model.js";
import { listOfSome } from "../notes.js";

const instead = (kept: string, fresh: string): string[] => (kept === fresh ? [] : [`${kept} (instead of ${fresh})`]);

/** An enum's name is compared once, and not for each of its columns. */
function signatureOf({ name, scalar, column, isNonNull }: FieldModel): string {
  const depth = column.dimensions ?? 0;
  return scalar ? `${name}: ${"[".repeat(depth)}${scalar}${"]".repeat(depth)}${isNonNull ? "!" : ""}` : name;
}

function tableDifferences(kept: TableModel, fresh: TableModel | undefined): string[] {
  if (!fresh) return [`${kept.typeName} (a migration tool's table)`];
  const fields = kept.fields.flatMap((field, index) => {
    const [own, other] = [signatureOf(field), signatureOf(fresh.fields[index] ?? field)];
    return own === other ? [] : `${kept.typeName}.${own} (instead of ${other})`;
  });
  const create = kept.roots.create && !fresh.roots.create ? [`${kept.roots.create} (which cannot succeed)`] : [];
  // Root fields follow their type's name, so they are compared only if that name is the same.
  if (kept.typeName !== fresh.typeName) return [...instead(kept.typeName, fresh.typeName), ...fields, ...create];
  const rootsOf = ({ roots, lookups }: TableModel): (string | undefined)[] => [
    roots.all,
    ...lookups.map(({ name }) => name),
  ];
  const freshRoots = rootsOf(fresh);
  const roots = rootsOf(kept).flatMap((name, index) => {
    const other = freshRoots[index];
    return name && other && !freshRoots.includes(name) ? instead(name, other) : [];
  });
  return [...fields, ...create, ...roots];
}

/** Warns about what `kept` has only because the module already had it. `fresh` is what a new module would be. */
export function reportKept(kept: DatabaseModel, fresh: DatabaseModel, diagnostics: Diagnostics): void {
  const tables = new Map(fresh.tables.map((table) => [idOf(table.source), table]));
  const enums = new Map(fresh.enums.map(({ id, name }) => [id, name]));
  const relations = new Map(fresh.relations.map((relation) => [relation.id, relation]));
  const differences = [
    ...kept.tables.flatMap((table) => tableDifferences(table, tables.get(idOf(table.source)))),
    ...kept.enums.flatMap(({ id, name }) => instead(name, enums.get(id) ?? name)),
    ...kept.relations.flatMap(({ id, from, to, name, reverseName }) => {
      const other = relations.get(id);
      return [
        ...instead(name, other?.name ?? name).map((text) => `${from.typeName}.${text}`),
        ...instead(reverseName ?? "", other?.reverseName ?? reverseName ?? "").map((text) => `${to.typeName}.${text}`),
      ];
    }),
  ];
  if (differences.length === 0) return;
  diagnostics.warn("database-name", {
    message: `So that no client breaks, the module keeps ${listOfSome(differences)}.`,
    at: undefined,
    hint: "To take what a new module would have, run the command once with --fresh. To settle one name, tag the object with @name.",
  });
}
