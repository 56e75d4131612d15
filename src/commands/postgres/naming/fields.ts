// Names the fields of columns and relations. A relation's names depend only on its own foreign key, so adding another
// key to the same table renames nothing.
import { quoted } from "../../../diagnostics/wording.js";
import { convertCase, upperFirst } from "../../../util/letter-case.js";
import type { EnumModel, FieldModel, RelationModel, TableModel } from "../model.js";
import type { SelectedColumn, SelectedRelation, SelectedTable } from "../select/selection.js";
import { allScopes, type Tags } from "../tags/read.js";
import type { PageTag } from "../tags/values.js";
import { CONSTANTS, fieldsOf, type NamingContext } from "./context.js";
import { fixedName, type NameRequest } from "./name-registry.js";
import { camelCase, lowerFirst, plural } from "./names.js";

/** `and`, `or` and `not` are reserved for combining filters. */
const unreserved = (name: string): string => name.replace(/^(and|or|not)$/, "$1_");
const ascending = (name: string): string => `${convertCase("SCREAMING_SNAKE_CASE", name)}_ASC`;

export function columnRequest(table: SelectedTable, { object, source, tags, existing }: SelectedColumn): NameRequest {
  return {
    object,
    scope: fieldsOf(table),
    ...fixedName(tags.name && { ...tags.name, value: unreserved(tags.name.value) }, existing?.name),
    candidates: [unreserved(camelCase(source.name))],
    derived: (name) => [`order ${ascending(name)}`],
  };
}

export function fieldModel(selected: SelectedColumn, name: string, asEnum: EnumModel | undefined): FieldModel {
  const { scalar, isNonNull, isRequired, isHidden, canCreate, canUpdate, scopes, tags } = selected;
  const depth = selected.column.dimensions ?? 0;
  return {
    name,
    type: `${"[".repeat(depth)}${asEnum?.name ?? scalar}${"]".repeat(depth)}`,
    description: tags.description,
    deprecation: tags.deprecation,
    column: { ...selected.column, ...(asEnum && { labels: asEnum.labels }) },
    ...{ scalar, isNonNull, isRequired, isHidden, canCreate, canUpdate, scopes },
  };
}

/** The settings of `@paginate` for a list of the table's rows. Reports a sort order that the table lacks. */
export function pageOf(
  { page }: Tags,
  { fields, isSortable }: Pick<TableModel, "fields" | "isSortable">,
): PageTag | undefined {
  const sortable = fields.filter(
    ({ column, scalar }) => isSortable && !column.isArray && !column.isProtected && scalar !== "PgJSON",
  );
  const orders = sortable.flatMap(({ name }) => [ascending(name), ascending(name).replace(/ASC$/, "DESC")]);
  const unknown = page?.value.orderBy?.find((order) => !orders.includes(order));
  if (unknown === undefined) return page?.value;
  page?.report(
    `has ${quoted(unknown)} after @paginate, which is not one of the table's sort orders`,
    orders[0]
      ? `Write a field and a direction, such as ${orders[0]}.`
      : "Remove orderBy, because the table cannot be sorted.",
  );
  return undefined;
}

type RelationSide = "name" | "reverseName";

/** A relation's names follow from its tables and columns, so it keeps them only while no tag renames one of those. */
function keptRelation(relation: SelectedRelation, { keptOf }: NamingContext): SelectedRelation["existing"] {
  const { from, to, columns, existing } = relation;
  const isRenamed = columns.some((column) => columnRequest(from, column).fixed !== column.existing?.name);
  return keptOf(from) && keptOf(to) && !isRenamed ? existing : undefined;
}

export function relationClaim(
  relation: SelectedRelation,
  side: RelationSide,
  context: NamingContext,
): Omit<NameRequest, "candidates"> {
  const kept = keptRelation(relation, context);
  // A plural would be wrong for a relation that has become one-to-one.
  const keptName = side === "name" || kept?.isOneToOne === relation.isOneToOne ? kept?.[side] : undefined;
  const scope = fieldsOf(side === "name" ? relation.from : relation.to);
  return { object: relation.object, scope, ...fixedName(relation.tags[side], keptName) };
}

export function sidesOf(relation: SelectedRelation): { relation: SelectedRelation; side: RelationSide }[] {
  return (relation.hasReverse ? (["name", "reverseName"] as const) : (["name"] as const)).map((side) => ({
    relation,
    side,
  }));
}

export function nameRelations(
  relations: readonly SelectedRelation[],
  tableOf: (table: SelectedTable) => TableModel,
  nameOf: (column: SelectedColumn) => string,
  context: NamingContext,
): RelationModel[] {
  const sides = new Map(relations.map((relation) => [relation, sidesOf(relation)]));
  const fieldName = context.registry.assign([...sides.values()].flat(), ({ relation, side }) => {
    const [from, to, columns] = [tableOf(relation.from), tableOf(relation.to), relation.columns.map(nameOf)];
    const role = columns.length === 1 ? columns[0]?.match(/^(.+)(Id|Uuid)$/)?.[1] : undefined;
    const byColumns = `By${columns.map(upperFirst).join("And")}`;
    const [target, reverse] = [lowerFirst(to.noun), lowerFirst(relation.isOneToOne ? from.noun : plural(from.noun))];
    const shortReverse = role && (role === target ? reverse : `${reverse}By${upperFirst(role)}`);
    const candidates = (side === "name" ? [role, target + byColumns] : [shortReverse, reverse + byColumns]).flatMap(
      (name) => name ?? [],
    );
    return { ...relationClaim(relation, side, context), candidates, ordinary: candidates.length };
  });
  const namesOf = (relation: SelectedRelation): [string, string?] =>
    sides.get(relation)?.map(fieldName) as [string, string?];
  const constantOf = context.registry.assign(relations, (relation) => {
    const [[name], kept] = [namesOf(relation), keptRelation(relation, context)];
    return {
      object: relation.object,
      scope: CONSTANTS,
      fixed: kept?.name === name ? kept.constant : undefined,
      candidates: [`${lowerFirst(tableOf(relation.from).typeName)}${upperFirst(name)}Relation`],
    };
  });

  return relations.map((relation) => {
    const { id, tags, isOneToOne, columns, references } = relation;
    const [[name, reverseName], from] = [namesOf(relation), tableOf(relation.from)];
    return {
      id,
      constant: constantOf(relation),
      description: tags.description,
      deprecation: tags.deprecation,
      // Following the relation reveals the values of its columns.
      scopes: allScopes([tags, ...columns, ...references]),
      from,
      columns: columns.map(nameOf),
      to: tableOf(relation.to),
      references: references.map(nameOf),
      name,
      reverseName,
      isOneToOne,
      page: pageOf(tags, from) ?? from.page,
    };
  });
}
