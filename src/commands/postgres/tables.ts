import { quoted } from "../../diagnostics/wording.js";
import { tableObject } from "./database-objects.js";
import { type DescribeContext, describeField } from "./fields.js";
import type { FieldModel, TableModel } from "./model.js";
import { lowerFirst, pascalCase, plural, singular, unreservedTypeName, upperFirst } from "./names.js";
import type { PgTable } from "./pg-catalog.js";
import { type Operation, readTags } from "./tags.js";

/** Returns the fields for these columns, or undefined if one of the columns is omitted. */
export function fieldsFor(columns: readonly string[], fields: readonly FieldModel[]): FieldModel[] | undefined {
  const found = columns.flatMap((name) => fields.filter(({ column }) => column.name === name));
  return found.length === columns.length ? found : undefined;
}

/** Cursors reveal the key's values, so a key with an omitted column cannot be used. */
function keyOf(table: PgTable, tagged: readonly string[] | undefined, fields: readonly FieldModel[]): FieldModel[] {
  const [declared] = [tagged, table.primaryKey].flatMap((columns) => {
    const key = columns && fieldsFor(columns, fields);
    return key ? [key] : [];
  });
  const uniques = table.uniques.map((columns) => fieldsFor(columns, fields));
  return declared ?? uniques.find((key) => key?.every(({ column }) => column.notNull)) ?? [];
}

/** Returns undefined for a table that is omitted or has no visible column. */
export function describeTable(table: PgTable, context: DescribeContext): TableModel | undefined {
  const { prefix, nameRegistry, diagnostics } = context;
  const object = tableObject(table);
  const tags = readTags(table.comment, object, diagnostics);
  if (tags.isOmitted) return undefined;
  const noun = tags.name ?? singular(pascalCase(table.name));
  const stem = upperFirst(prefix + noun);
  const typeName = unreservedTypeName(prefix + noun, "Row");
  const isFirst = nameRegistry.isFree(typeName);
  // Skip the columns of a table whose name is taken, because each column would only repeat the clash.
  const fields = isFirst
    ? table.columns.flatMap((column) => describeField(table, typeName, column, context) ?? [])
    : [];
  if (!isFirst || fields.length > 0) nameRegistry.register(typeName, object);
  if (fields.length === 0) return undefined;

  for (const name of tags.key ?? []) {
    if (table.columns.some((column) => column.name === name)) continue;
    diagnostics.error("database-comment", {
      message: `The comment on ${object.label} has ${quoted(name)} after @key, which is not one of its columns.`,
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
  for (const name of names) if (name) nameRegistry.register(name, object);
  const { description } = tags;
  return { source: table, noun, typeName, constant, description, fields, key, isFilterable, isSortable, roots };
}
