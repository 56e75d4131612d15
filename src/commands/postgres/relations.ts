// A field's name follows from its own foreign key alone, so that a further key to the same table renames nothing.
import type { CatalogForeignKey } from "./catalog.js";
import type { Survey } from "./fields.js";
import type { RelationModel, TableModel } from "./model.js";
import { lowerFirst, plural, upperFirst } from "./names.js";
import { constraintSubject } from "./subjects.js";
import { fieldsFor } from "./tables.js";
import { readTags } from "./tags.js";

function describeRelation(
  from: TableModel,
  foreignKey: CatalogForeignKey,
  to: TableModel,
  { claims, diagnostics }: Survey,
): RelationModel | undefined {
  const subject = constraintSubject(from.source, foreignKey.name);
  const tags = readTags(foreignKey.comment, subject, diagnostics);
  // Through a relation, clients could read an omitted column at its other end.
  const columns = fieldsFor(foreignKey.columns, from.fields)?.map(({ name }) => name);
  const references = fieldsFor(foreignKey.targetColumns, to.fields)?.map(({ name }) => name);
  if (tags.isOmitted || !columns || !references) return undefined;

  const isOneToOne = from.source.uniques.some((unique) => unique.every((name) => foreignKey.columns.includes(name)));
  const role = columns.length === 1 ? columns[0]?.match(/^(.+)(Id|Uuid)$/)?.[1] : undefined;
  const byColumns = `By${columns.map(upperFirst).join("And")}`;
  const [target, back] = [lowerFirst(to.noun), lowerFirst(isOneToOne ? from.noun : plural(from.noun))];
  function settle(owner: TableModel, tag: "name" | "reverseName", short: string | undefined, long: string): string {
    const name = tags[tag] ?? (short && claims.isFree(`${owner.typeName}.${short}`) ? short : long);
    claims.claim(`${owner.typeName}.${name}`, subject, tag);
    return name;
  }
  const name = settle(from, "name", role, target + byColumns);
  const shortBack = role && (role === target ? back : `${back}By${upperFirst(role)}`);
  const reverseName = settle(to, "reverseName", shortBack, back + byColumns);
  const constant = `${lowerFirst(from.typeName)}${upperFirst(name)}Relation`;
  return { constant, description: tags.description, from, columns, to, references, name, reverseName, isOneToOne };
}

export function describeRelations(tables: readonly TableModel[], survey: Survey): RelationModel[] {
  const byId = new Map(tables.map((table) => [table.source.id, table]));
  const [seen, constants] = [new Set<string>(), new Set<string>()];
  return tables.flatMap((from) =>
    from.source.foreignKeys.flatMap((foreignKey) => {
      const to = byId.get(foreignKey.target);
      // A migration that ran twice leaves the same key under two names.
      const identity = JSON.stringify([from.source.id, { ...foreignKey, name: undefined }]);
      const relation = to && !seen.has(identity) && describeRelation(from, foreignKey, to, survey);
      seen.add(identity);
      if (!relation) return [];
      let { constant } = relation;
      while (constants.has(constant)) constant += "_";
      constants.add(constant);
      return { ...relation, constant };
    }),
  );
}
