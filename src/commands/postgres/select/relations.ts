import { quoted } from "../../../diagnostics/wording.js";
import { type DatabaseObject, memberObject, relationId } from "../database-objects.js";
import type { PgTable } from "../sources/pg-catalog.js";
import type { Tags } from "../tags/read.js";
import { areComparable } from "./column-types.js";
import { columnsNamed, taggedColumns } from "./columns.js";
import type { SelectContext, SelectedRelation, SelectedTable } from "./selection.js";

/** A foreign key of the database, or one that a tag declares. */
interface Reference {
  readonly object: DatabaseObject;
  readonly tags: Tags;
  readonly columns: readonly string[];
  readonly to: SelectedTable;
  readonly targetColumns: readonly string[];
  /** The sets of unique columns that can make the relation one-to-one. */
  readonly uniqueSets: SelectedTable["uniqueSets"];
}

type TablesById = ReadonlyMap<number, SelectedTable>;

function foreignKeysOf(
  { source }: SelectedTable,
  byId: TablesById,
  { catalog, tagReader, notes }: SelectContext,
): Reference[] {
  return source.foreignKeys.flatMap(({ name, columns, target, targetColumns, hasPeriod, comment }) => {
    const object = memberObject("foreign key", source, name);
    const tags = tagReader.read(object, comment);
    const to = byId.get(target);
    if (tags.isOmitted || tags.isHidden) return [];
    if (!to && !catalog.tables.some(({ id }) => id === target))
      notes.leftOut("foreign keys to tables that this module does not read", object.name);
    if (to && hasPeriod) notes.periodKey(object.name);
    const uniqueSets = source.uniques.map((unique) => unique.columns);
    return to && !hasPeriod ? { object, tags, columns, to, targetColumns, uniqueSets } : [];
  });
}

/** Without a schema, a name means the table in the same schema, or else the only table with that name. */
function findTarget(path: readonly string[], from: PgTable, tables: readonly PgTable[]): PgTable | undefined {
  const [name, schema] = path.toReversed();
  const named = tables.filter((table) => table.name === name);
  const found = named.find((table) => table.schema === (schema ?? from.schema));
  if (found || (schema === undefined && named.length === 1)) return found ?? named[0];
  const folded = path.map((part) => part.toLowerCase());
  return String(folded) === String(path) ? undefined : findTarget(folded, from, tables);
}

function taggedKeysOf(from: SelectedTable, byId: TablesById, { catalog }: SelectContext): Reference[] {
  return from.tags.foreignKeys.flatMap(({ value, tags, report }) => {
    const refuse = (reason: string, hint: string): [] => {
      report(`has a @foreignKey to ${quoted(value.target.join("."))}, ${reason}`, hint);
      return [];
    };
    const target = findTarget(value.target, from.source, catalog.tables);
    if (!target)
      return refuse("which is not among the module's tables", "Correct the name, or add its schema with --schema.");
    const to = byId.get(target.id);
    if (!to || tags.isOmitted || tags.isHidden) return [];
    const written = value.targetColumns ?? to.declaredKey;
    if (!written)
      return refuse("which has no primary key", "List the referenced columns in parentheses, or give it a @key.");
    const columns = taggedColumns(value.columns, from.source, "@foreignKey", report);
    const targetColumns = taggedColumns(written, target, "@foreignKey", report, `the columns of ${to.object.name}`);
    if (!columns || !targetColumns) return [];
    if (columns.length !== targetColumns.length)
      return refuse(
        "with different numbers of columns on its two sides",
        "List one referenced column for each column.",
      );
    const [own = [], other = []] = [columnsNamed(columns, from.columns), columnsNamed(targetColumns, to.columns)];
    const differs = own.some(({ leaf, column }, index) => {
      const referenced = other[index];
      return referenced && !(areComparable(leaf, referenced.leaf) && column.isArray === referenced.column.isArray);
    });
    if (differs)
      return refuse("whose columns have other types", "Cast the columns in the view, so that the types match.");
    const object = { ...from.object, label: `the @foreignKey (${columns.join(", ")}) of ${from.object.name}` };
    return { object, tags, columns, to, targetColumns, uniqueSets: from.uniqueSets };
  });
}

export function selectRelations(tables: readonly SelectedTable[], context: SelectContext): SelectedRelation[] {
  const byId = new Map(tables.map((table) => [table.source.id, table]));
  const relations = new Map<string, SelectedRelation>();
  for (const from of tables.filter(({ isHidden }) => !isHidden)) {
    for (const reference of [...foreignKeysOf(from, byId, context), ...taggedKeysOf(from, byId, context)]) {
      const { object, tags, to, uniqueSets } = reference;
      // Skip a relation that uses an omitted column, because clients could read the column's value at the other end.
      const columns = columnsNamed(reference.columns, from.columns);
      const references = columnsNamed(reference.targetColumns, to.columns);
      if (!columns || !references || to.isHidden) continue;
      // A migration that ran twice leaves the same key under two names. A repeat with names of its own is meant.
      let id = relationId(from.source, reference.columns, to.source, reference.targetColumns);
      const first = relations.get(id);
      if (
        first &&
        first.tags.name?.value === tags.name?.value &&
        first.tags.reverseName?.value === tags.reverseName?.value
      )
        continue;
      while (relations.has(id)) id += "+";
      const isOneToOne = uniqueSets.some((unique) => unique.every((name) => reference.columns.includes(name)));
      const hasReverse = isOneToOne || ![tags, from.tags].some(({ omitted }) => omitted.has("many"));
      const existing = context.existing.relations.get(id);
      relations.set(id, { id, object, tags, existing, from, columns, to, references, isOneToOne, hasReverse });
    }
  }
  return [...relations.values()];
}
