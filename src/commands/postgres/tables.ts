import { quoted } from "../../diagnostics/wording.js";
import type { CatalogTable } from "./catalog.js";
import { describeField, type Survey } from "./fields.js";
import type { FieldModel, TableModel } from "./model.js";
import { freeTypeName, lowerFirst, pascalCase, plural, singular, upperFirst } from "./names.js";
import { tableSubject } from "./subjects.js";
import { type Operation, readTags } from "./tags.js";

/** The fields for these columns, unless one of them is omitted. */
export function fieldsFor(columns: readonly string[], fields: readonly FieldModel[]): FieldModel[] | undefined {
  const found = columns.flatMap((name) => fields.filter(({ column }) => column.name === name));
  return found.length === columns.length ? found : undefined;
}

/** Cursors show the key, so one with an omitted column cannot serve. */
function keyOf(
  table: CatalogTable,
  tagged: readonly string[] | undefined,
  fields: readonly FieldModel[],
): FieldModel[] {
  const [declared] = [tagged, table.primaryKey].flatMap((columns) => {
    const key = columns && fieldsFor(columns, fields);
    return key ? [key] : [];
  });
  const uniques = table.uniques.map((columns) => fieldsFor(columns, fields));
  return declared ?? uniques.find((key) => key?.every(({ column }) => column.notNull)) ?? [];
}

/** Nothing for a table that is omitted, or has no column to show. */
export function describeTable(table: CatalogTable, survey: Survey): TableModel | undefined {
  const { prefix, claims, diagnostics } = survey;
  const subject = tableSubject(table);
  const tags = readTags(table.comment, subject, diagnostics);
  if (tags.isOmitted) return undefined;
  const noun = tags.name ?? singular(pascalCase(table.name));
  const stem = upperFirst(prefix + noun);
  const typeName = freeTypeName(prefix + noun, "Row");
  const isFirst = claims.isFree(typeName);
  // The second table of a name would only repeat the clash for each column.
  const fields = isFirst ? table.columns.flatMap((column) => describeField(table, typeName, column, survey) ?? []) : [];
  if (!isFirst || fields.length > 0) claims.claim(typeName, subject);
  if (fields.length === 0) return undefined;

  for (const name of tags.key ?? []) {
    if (table.columns.some((column) => column.name === name)) continue;
    diagnostics.error("database-comment", {
      message: `The comment on ${subject.label} has ${quoted(name)} after @key, which is none of its columns.`,
      at: undefined,
      hint: "List the columns as the database spells them, without quotes and with commas between them.",
    });
  }
  const key = keyOf(table, tags.key, fields);
  const comparable = fields.filter(({ column }) => !column.isArray);
  const isFilterable = comparable.length > 0;
  const isSortable = comparable.some(({ scalar }) => scalar !== "JSON");
  const mutation = (operation: Operation, isPossible: boolean): string | undefined =>
    isPossible && table.can[operation] && !tags.omitted.has(operation) ? operation + stem : undefined;
  const roots = {
    all: `all${plural(stem)}`,
    lookUp: key.length > 0 ? lowerFirst(stem) : undefined,
    create: mutation("create", true),
    update: mutation("update", isFilterable && fields.some(({ canUpdate }) => canUpdate)),
    delete: mutation("delete", isFilterable),
  };
  const constant = `${lowerFirst(typeName)}Table`;

  const derived = ["Connection", "Edge", isFilterable && "Filter", isSortable && "OrderBy"];
  const names = [
    ...[...derived, roots.create && "Input", roots.update && "Patch"].map((suffix) => suffix && typeName + suffix),
    ...[roots.all, roots.lookUp].map((name) => name && `Query.${name}`),
    ...[roots.create, roots.update, roots.delete].map((name) => name && `Mutation.${name}`),
    constant,
  ];
  for (const name of names) if (name) claims.claim(name, subject);
  const { description } = tags;
  return { source: table, noun, typeName, constant, description, fields, key, isFilterable, isSortable, roots };
}
