import { listOf } from "../../../diagnostics/wording.js";
import { idOf, sqlName, tableObject } from "../database-objects.js";
import type { PgTable } from "../sources/pg-catalog.js";
import { isRequired, selectColumn } from "./columns.js";
import { selectConstraints, selectKeys } from "./keys.js";
import { isMigrationTable } from "./migration-tables.js";
import type { SelectContext, SelectedColumn, SelectedTable } from "./selection.js";

/** The columns that an insert needs a value for, and that a client cannot give one. */
function unfillableColumns(table: PgTable, columns: readonly SelectedColumn[], context: SelectContext): string[] {
  if (table.rewritesInserts) return [];
  const fillable = new Set(columns.filter(({ canCreate }) => canCreate).map(({ source }) => source));
  return table.columns
    .filter((column) => !fillable.has(column) && isRequired(table, column, context))
    .map(({ name }) => sqlName(name));
}

/** Returns undefined for a table that is left out. */
export function selectTable(source: PgTable, context: SelectContext): SelectedTable | undefined {
  const { tagReader, notes } = context;
  const object = tableObject(source);
  const tags = tagReader.read(object, source.comment);
  const existing = context.existing.tables.get(idOf(source));
  if (tags.isOmitted) return undefined;
  if (isMigrationTable(source) && !tags.name && !existing) {
    notes.leftOut("tables of migration tools", object.name);
    return undefined;
  }
  const columns = source.columns.flatMap(
    (column) => selectColumn(source, column, existing?.fields.get(column.name), context) ?? [],
  );
  if (columns.length === 0) {
    notes.leftOut("tables with no column to read", object.name);
    return undefined;
  }

  const comparable = tags.isHidden ? [] : columns.filter(({ column }) => !column.isArray && !column.isProtected);
  const isFilterable = comparable.length > 0 && !tags.omitted.has("filter");
  const isSortable = comparable.some(({ scalar }) => scalar !== "PgJSON") && !tags.omitted.has("order");
  const allows = (operation: keyof PgTable["can"]): boolean =>
    !tags.isHidden && source.can[operation] && !tags.omitted.has(operation);

  const unfillable = allows("create") && !existing?.roots.create ? unfillableColumns(source, columns, context) : [];
  if (unfillable.length > 0)
    notes.leftOut(
      "create, because clients cannot set a NOT NULL column",
      `${object.name} (${listOf(unfillable, "and")})`,
    );
  if (!isFilterable && (allows("update") || allows("delete")))
    notes.leftOut("update and delete, because they need a filter", object.name);

  return {
    source,
    object,
    tags,
    existing,
    columns,
    ...selectKeys(source, tags, columns, context),
    constraints: selectConstraints(source, columns, context),
    isHidden: tags.isHidden,
    isFilterable,
    isSortable,
    has: {
      all: !tags.isHidden && !tags.omitted.has("all"),
      create: allows("create") && unfillable.length === 0,
      update: allows("update") && isFilterable && columns.some(({ canUpdate }) => canUpdate),
      delete: allows("delete") && isFilterable,
    },
  };
}

/** A type needs at least one field in the schema. So a table with only hidden columns and no relation is hidden too. */
export function hiddenIfEmpty(table: SelectedTable, hasRelation: boolean): SelectedTable {
  if (hasRelation || table.columns.some(({ isHidden }) => !isHidden)) return table;
  return { ...table, isHidden: true, has: { all: false, create: false, update: false, delete: false } };
}
