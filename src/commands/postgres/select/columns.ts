import { quoted } from "../../../diagnostics/wording.js";
import { memberObject, typeObject } from "../database-objects.js";
import type { ExistingField } from "../existing/read.js";
import type { PgColumn, PgTable } from "../sources/pg-catalog.js";
import { allScopes, type Tagged } from "../tags/read.js";
import { type ColumnType, resolveType, scalarFor, typeDetailsOf } from "./column-types.js";
import type { SelectContext, SelectedColumn } from "./selection.js";

/** An outer join in a view can produce nulls, even if the column's domain is NOT NULL. */
function isNotNull(table: PgTable, column: PgColumn, { domains }: ColumnType): boolean {
  return column.isNotNull || (table.kind === "table" && domains.some((domain) => domain.isNotNull));
}

/** Whether an insert fails without a value for the column. */
export function isRequired(table: PgTable, column: PgColumn, { types }: SelectContext): boolean {
  const type = resolveType(column, types);
  return isNotNull(table, column, type) && ![column, ...type.domains].some(({ hasDefault }) => hasDefault);
}

/** Returns undefined for a column that is omitted. */
export function selectColumn(
  table: PgTable,
  source: PgColumn,
  existing: ExistingField | undefined,
  context: SelectContext,
): SelectedColumn | undefined {
  const { tagReader, notes } = context;
  const object = memberObject("column", table, source.name);
  const type = resolveType(source, context.types);
  const { leaf } = type;
  const tags = tagReader.read(object, source.comment);
  const withTypes = [tags, ...type.chain.map((part) => tagReader.read(typeObject(part), part.comment))];
  if (withTypes.some(({ isOmitted }) => isOmitted)) return undefined;

  const isEnum = Boolean(leaf.labels?.length);
  const known = isEnum ? undefined : scalarFor(leaf);
  if (!isEnum && !known) notes.readAsText(leaf.text, object.name);
  const scalar = isEnum ? undefined : known === "PgFloat" && existing?.type === "Float" ? "Float" : (known ?? "String");
  const dimensions = type.dimensions > 0 ? existing?.dimensions || type.dimensions : 0;
  const notNull = isNotNull(table, source, type) || tags.isNotNull;
  // NOT NULL still allows JSON's own null.
  const canBeJsonNull = scalar === "PgJSON" && dimensions === 0 && !tags.isNotNull;
  const isHidden = withTypes.some((part) => part.isHidden);
  const scopes = allScopes(withTypes);
  const isWritable = source.isWritable && !isHidden;
  return {
    source,
    object,
    tags,
    existing,
    leaf,
    scalar,
    isNonNull: notNull && (!canBeJsonNull || (existing?.type === scalar && existing.isNonNull)),
    isRequired: isRequired(table, source, context),
    isHidden,
    scopes: isHidden ? undefined : scopes,
    canCreate: isWritable && !tags.omitted.has("create"),
    canUpdate: isWritable && !tags.omitted.has("update"),
    column: {
      name: source.name,
      type: leaf.schema === "pg_catalog" ? leaf.name : [leaf.schema, leaf.name],
      ...(dimensions > 0 && { isArray: true, dimensions }),
      ...(notNull && { notNull }),
      ...typeDetailsOf(source, type, context.catalog.moneyScale),
      ...((isHidden || scopes) && { isProtected: true }),
    },
  };
}

/** Returns the selected columns with these names, or undefined if one of them is omitted. */
export function columnsNamed(
  names: readonly string[],
  columns: readonly SelectedColumn[],
): SelectedColumn[] | undefined {
  const found = names.flatMap((name) => columns.filter(({ source }) => source.name === name));
  return found.length === names.length ? found : undefined;
}

/** The names in a tag as the table spells them. Reports a name that the table lacks, and then returns undefined. */
export function taggedColumns(
  names: readonly string[],
  table: PgTable,
  tag: string,
  report: Tagged<unknown>["report"],
  owner = "its columns",
): string[] | undefined {
  const has = (name: string): boolean => table.columns.some((column) => column.name === name);
  const found = names.map((name) => (has(name) || !has(name.toLowerCase()) ? name : name.toLowerCase()));
  for (const name of found.filter((name) => !has(name))) {
    report(
      `has ${quoted(name)} after ${tag}, which is not one of ${owner}`,
      "List the columns as the database spells them, with commas between them.",
    );
  }
  return found.every(has) ? [...new Set(found)] : undefined;
}
