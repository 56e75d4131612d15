// A relation's field names depend only on its own foreign key, so adding another key to the same table renames nothing.

import { constraintObject } from "./database-objects.js";
import type { DescribeContext } from "./fields.js";
import type { RelationModel, TableModel } from "./model.js";
import { lowerFirst, plural, upperFirst } from "./names.js";
import type { PgForeignKey } from "./pg-catalog.js";
import { fieldsFor } from "./tables.js";
import { readTags } from "./tags.js";

function describeRelation(
  from: TableModel,
  foreignKey: PgForeignKey,
  to: TableModel,
  { nameRegistry, diagnostics }: DescribeContext,
): RelationModel | undefined {
  const object = constraintObject(from.source, foreignKey.name);
  const tags = readTags(foreignKey.comment, object, diagnostics);
  // Skip a relation that uses an omitted column, because clients could read the column's value at the other end.
  const columns = fieldsFor(foreignKey.columns, from.fields)?.map(({ name }) => name);
  const references = fieldsFor(foreignKey.targetColumns, to.fields)?.map(({ name }) => name);
  if (tags.isOmitted || !columns || !references) return undefined;

  const isOneToOne = from.source.uniques.some((unique) => unique.every((name) => foreignKey.columns.includes(name)));
  const role = columns.length === 1 ? columns[0]?.match(/^(.+)(Id|Uuid)$/)?.[1] : undefined;
  const byColumns = `By${columns.map(upperFirst).join("And")}`;
  const [target, reverse] = [lowerFirst(to.noun), lowerFirst(isOneToOne ? from.noun : plural(from.noun))];
  function chooseName(owner: TableModel, tag: "name" | "reverseName", short: string | undefined, long: string): string {
    const name = tags[tag] ?? (short && nameRegistry.isFree(`${owner.typeName}.${short}`) ? short : long);
    nameRegistry.register(`${owner.typeName}.${name}`, object, tag);
    return name;
  }
  const name = chooseName(from, "name", role, target + byColumns);
  const shortReverse = role && (role === target ? reverse : `${reverse}By${upperFirst(role)}`);
  const reverseName = chooseName(to, "reverseName", shortReverse, reverse + byColumns);
  const constant = `${lowerFirst(from.typeName)}${upperFirst(name)}Relation`;
  return { constant, description: tags.description, from, columns, to, references, name, reverseName, isOneToOne };
}

export function describeRelations(tables: readonly TableModel[], context: DescribeContext): RelationModel[] {
  const byId = new Map(tables.map((table) => [table.source.id, table]));
  const [seen, constants] = [new Set<string>(), new Set<string>()];
  return tables.flatMap((from) =>
    from.source.foreignKeys.flatMap((foreignKey) => {
      const to = byId.get(foreignKey.target);
      // Ignore the constraint's name, because a migration that ran twice leaves the same key under two names.
      const identity = JSON.stringify([from.source.id, { ...foreignKey, name: undefined }]);
      const relation = to && !seen.has(identity) && describeRelation(from, foreignKey, to, context);
      seen.add(identity);
      if (!relation) return [];
      let { constant } = relation;
      while (constants.has(constant)) constant += "_";
      constants.add(constant);
      return { ...relation, constant };
    }),
  );
}
