// A table's unique keys, and the columns that its constraints cover.
import { getOrCreate } from "../../../util/collections.js";
import { columnSetId, memberObject, tableObject } from "../database-objects.js";
import type { PgTable } from "../sources/pg-catalog.js";
import type { Declared, Tags } from "../tags/read.js";
import { resolveType } from "./column-types.js";
import { columnsNamed, taggedColumns } from "./columns.js";
import type { SelectContext, SelectedColumn, SelectedKey, SelectedTable } from "./selection.js";

type Keys = Pick<SelectedTable, "declaredKey" | "uniqueSets" | "key" | "otherKeys">;

export function selectKeys(
  table: PgTable,
  tags: Tags,
  columns: readonly SelectedColumn[],
  { tagReader }: SelectContext,
): Keys {
  const fromIndexes = table.uniques.map(({ name, columns: names, comment, isPrimary }) => {
    const object = memberObject("key", table, name);
    return { object, tags: tagReader.read(object, comment), names, isDeclared: isPrimary };
  });
  function fromTag({ value, report, tags: own }: Declared<readonly string[]>, isDeclared: boolean): typeof fromIndexes {
    const names = taggedColumns(value, table, isDeclared ? "@key" : "@unique", report);
    return names ? [{ object: tableObject(table), tags: own, names, isDeclared }] : [];
  }
  const all = [
    ...(tags.key ? fromTag(tags.key, true) : []),
    ...fromIndexes.filter(({ isDeclared }) => isDeclared),
    ...fromIndexes.filter(({ isDeclared }) => !isDeclared),
    ...tags.uniques.flatMap((unique) => fromTag(unique, false)),
  ];

  // Cursors reveal a key's values, and a lookup confirms them, so a key with a protected column cannot be used.
  const usable = new Map<string, SelectedKey & { readonly isDeclared: boolean }>();
  for (const { names, ...key } of all) {
    const found = columnsNamed(names, columns);
    if (found?.every(({ column }) => !column.isProtected))
      getOrCreate(usable, columnSetId(names), () => ({ ...key, columns: found }));
  }
  const keys = [...usable.values()];
  const key = keys.find(({ isDeclared, columns }) => isDeclared || columns.every(({ column }) => column.notNull));
  return {
    declaredKey: all.find(({ isDeclared }) => isDeclared)?.names,
    uniqueSets: all.map(({ names }) => names),
    key,
    otherKeys: keys.filter((other) => other !== key || !other.isDeclared),
  };
}

/** The columns that errors may name for each constraint. */
export function selectConstraints(
  table: PgTable,
  columns: readonly SelectedColumn[],
  { types }: SelectContext,
): SelectedTable["constraints"] {
  // PostgreSQL does not say which column violated a domain's check, so the check must belong to only one.
  const domainChecks = table.columns.flatMap((column) =>
    resolveType(column, types).chain.flatMap(({ checks }) => checks.map((name) => ({ name, columns: [column.name] }))),
  );
  const all = [...table.constraints, ...domainChecks];
  const constraints = new Map<string, SelectedColumn[]>();
  for (const { name, columns: names } of all) {
    const isAmbiguous = all.some((other) => other.name === name && columnSetId(other.columns) !== columnSetId(names));
    const visible = [...new Set(names)]
      .flatMap((name) => columnsNamed([name], columns) ?? [])
      .filter(({ column }) => !column.isProtected);
    if (!isAmbiguous && visible.length > 0) constraints.set(name, visible);
  }
  return constraints;
}
