// Gives names to everything that was selected. Tables come first, because most other names follow from theirs.
import { postgresScalar } from "../../../compose/scalars/postgres-scalars.js";
import { append, byName } from "../../../util/collections.js";
import { upperFirst } from "../../../util/letter-case.js";
import type { DatabaseModel, EnumModel, TableModel } from "../model.js";
import type { SelectContext, SelectedColumn, SelectedRelation, SelectedTable } from "../select/selection.js";
import type { PgType } from "../sources/pg-catalog.js";
import { CONSTANTS, type NamingContext } from "./context.js";
import { columnRequest, fieldModel, nameRelations, pageOf, relationClaim, sidesOf } from "./fields.js";
import type { NameRegistry } from "./name-registry.js";
import { lowerFirst } from "./names.js";
import { type Slot, slotsOf } from "./roots.js";
import { byRightToName, enumModel, enumRequest, keptTable, nounOf, tableRequest } from "./types.js";

function enumTypesOf(tables: readonly SelectedTable[]): Map<PgType, { isHidden: boolean }> {
  const types = new Map<PgType, { isHidden: boolean }>();
  for (const table of tables) {
    for (const { leaf, isHidden } of table.columns.filter(({ scalar }) => scalar === undefined))
      types.set(leaf, { isHidden: (table.isHidden || isHidden) && (types.get(leaf)?.isHidden ?? true) });
  }
  return types;
}

export function assignNames(
  tables: readonly SelectedTable[],
  relations: readonly SelectedRelation[],
  { prefix, registry }: { readonly prefix: string; readonly registry: NameRegistry },
  selectContext: SelectContext,
): Omit<DatabaseModel, "usesTagsFile"> {
  const context: NamingContext = { prefix, registry, keptOf: (table) => keptTable(table, prefix) };
  const ranked = tables.toSorted(byRightToName);
  const enumTypes = enumTypesOf(tables);
  const hasSeveralSchemas = new Set(tables.map(({ source }) => source.schema)).size > 1;
  const requestForEnum = (type: PgType): ReturnType<typeof enumRequest> =>
    enumRequest(type, hasSeveralSchemas, prefix, selectContext);
  const slots = ranked.flatMap((table) => slotsOf(table, context));
  const relationClaims = relations.flatMap(sidesOf).map(({ relation, side }) => relationClaim(relation, side, context));
  for (const claim of [...[...enumTypes.keys()].map(requestForEnum), ...slots, ...relationClaims])
    registry.reserve(claim);

  const typeNameOf = registry.assign(ranked, (table) => tableRequest(table, hasSeveralSchemas, context));
  const enumNameOf = registry.assign(
    selectContext.catalog.types
      .filter((type) => enumTypes.has(type))
      .sort((a, b) => Number(b.schema === "public") - Number(a.schema === "public")),
    requestForEnum,
  );
  const owners = new Map(tables.flatMap((table) => table.columns.map((column) => [column, table] as const)));
  const nameOf = registry.assign([...owners.keys()], (column) =>
    columnRequest(owners.get(column) as SelectedTable, column),
  );
  const typeNames = new Set(tables.map(typeNameOf));
  const nounFor = (table: SelectedTable): string => nounOf(table, typeNameOf(table), typeNames, prefix);
  const slotName = registry.assign(slots, (slot) => {
    const stems = { typeName: typeNameOf(slot.table), stem: upperFirst(prefix + nounFor(slot.table)), nameOf };
    return { ...slot, candidates: slot.candidatesFor(stems) };
  });
  const constantOf = registry.assign(ranked, (table) => ({
    object: table.object,
    scope: CONSTANTS,
    fixed: context.keptOf(table)?.constant,
    candidates: [`${lowerFirst(typeNameOf(table))}Table`],
  }));

  const enums = new Map<PgType, EnumModel>();
  for (const [type, { isHidden }] of enumTypes)
    enums.set(type, enumModel(type, enumNameOf(type), isHidden, selectContext));
  const slotsByTable = new Map<SelectedTable, Slot[]>();
  for (const slot of slots) append(slotsByTable, slot.table, slot);

  function tableModel(table: SelectedTable): TableModel {
    const { source, tags, isHidden, isFilterable, isSortable } = table;
    const fieldOf = (column: SelectedColumn): TableModel["fields"][number] =>
      fieldModel(column, nameOf(column), enums.get(column.leaf));
    const own = slotsByTable.get(table) ?? [];
    const { input, patch, ...roots } = Object.fromEntries(
      own.flatMap((slot) => (typeof slot.role === "string" ? [[slot.role, slotName(slot)]] : [])),
    );
    const fields = table.columns.map(fieldOf);
    return {
      source,
      noun: nounFor(table),
      typeName: typeNameOf(table),
      inputName: input,
      patchName: patch,
      constant: constantOf(table),
      description: tags.description,
      scopes: tags.scopes,
      deprecation: tags.deprecation,
      fields,
      key: table.key?.columns.map(nameOf) ?? [],
      constraints: [...table.constraints].map(([name, columns]) => [name, columns.map(nameOf)]),
      isHidden,
      isFilterable,
      isSortable,
      page: pageOf(tags, { fields, isSortable }),
      roots,
      lookups: own.flatMap((slot) => {
        if (typeof slot.role === "string") return [];
        const { description, scopes, deprecation } = slot.role.tags;
        return { name: slotName(slot), fields: slot.role.columns.map(fieldOf), description, scopes, deprecation };
      }),
    };
  }
  const models = new Map(tables.map((table) => [table, tableModel(table)]));
  const scalars = new Set([...owners.keys()].flatMap(({ scalar }) => postgresScalar(scalar ?? "") ?? []));
  return {
    tables: [...models.values()],
    relations: nameRelations(relations, (table) => models.get(table) as TableModel, nameOf, context),
    enums: [...enums.values()].sort(byName),
    scalars: [...scalars].sort(),
  };
}
