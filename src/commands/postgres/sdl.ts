import { POSTGRES_PREFIX, POSTGRES_SCALARS } from "../../compose/scalars/postgres-scalars.js";
import { databaseHeader } from "../../project/files/database-header.js";
import type { DatabaseModel, FieldModel, RelationModel, TableModel } from "./model.js";

/** Returns a marker as this project has to write it: `@name` or `@gqlx_name`. */
type PrintMarker = (name: string) => string;

/** Prints the description on one line. If a line of it began like the build's header, the build would skip the file. */
function withDescription(description: string | undefined, definition: string, indent = ""): string {
  if (description === undefined) return indent + definition;
  const text = JSON.stringify(description).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
  return `${indent}${text}\n${indent}${definition}`;
}

const member = (description: string | undefined, definition: string): string =>
  withDescription(description, definition, "  ");

function block(head: string, members: readonly string[], description?: string): string[] {
  return members.length === 0 ? [] : [withDescription(description, `${head} {\n${members.join("\n")}\n}`)];
}

function fieldLine({ name, type, description }: FieldModel, isRequired: boolean | undefined): string {
  return member(description, `${name}: ${type}${isRequired ? "!" : ""}`);
}

function relationLines(table: TableModel, relations: readonly RelationModel[], marker: PrintMarker): string[] {
  // The field is nullable even for a NOT NULL column, because row-level security can hide the referenced row.
  const forward = relations
    .filter(({ from }) => from === table)
    .map(({ name, to, description }) => member(description, `${name}: ${to.typeName} ${marker("resolver")}`));
  const reverse = relations
    .filter(({ to }) => to === table)
    .map(({ reverseName, from: { typeName }, isOneToOne }) =>
      member(
        undefined,
        `${reverseName}: ${isOneToOne ? `${typeName} ${marker("resolver")}` : `[${typeName}!]! ${marker("paginate")}`}`,
      ),
    );
  return [...forward, ...reverse];
}

function tableBlocks(table: TableModel, relations: readonly RelationModel[], marker: PrintMarker): string[] {
  const { typeName, fields, roots } = table;
  // Without `of:`, @core would drop the suffix "Core" from the type's name.
  const core = typeName.endsWith("Core") ? `${marker("core")}(of: "${typeName}")` : marker("core");
  const markers = [core, table.isFilterable && marker("filterable"), table.isSortable && marker("sortable")];
  const head = `type ${typeName} ${markers.filter(Boolean).join(" ")}`;
  const own = fields.map((field) => fieldLine(field, field.column.notNull));
  const input = fields
    .filter(({ canCreate }) => roots.create && canCreate)
    .map((field) => fieldLine(field, field.column.notNull && !field.hasDefault));
  const patch = fields.filter(({ canUpdate }) => roots.update && canUpdate).map((field) => fieldLine(field, false));
  return [
    ...block(head, [...own, ...relationLines(table, relations, marker)], table.description),
    ...block(`input ${typeName}Input`, input, "A field that is left out gets its default."),
    ...block(`input ${typeName}Patch`, patch, "A field that is left out stays as it is, while null clears it."),
  ];
}

function queryLines({ typeName, roots, key }: TableModel, marker: PrintMarker): string[] {
  const args = key.map(({ name, type }) => `${name}: ${type}!`).join(", ");
  return [
    `  ${roots.all}: [${typeName}!]! ${marker("paginate")}`,
    ...(roots.lookUp ? [`  ${roots.lookUp}(${args}): ${typeName}`] : []),
  ];
}

function mutationLines({ typeName, roots, fields }: TableModel): string[] {
  const input = fields.some(({ canCreate }) => canCreate) ? `(input: ${typeName}Input!)` : "";
  const filter = `filter: ${typeName}Filter!`;
  return [
    roots.create && `  ${roots.create}${input}: ${typeName}!`,
    roots.update && `  ${roots.update}(patch: ${typeName}Patch!, ${filter}): [${typeName}!]!`,
    roots.delete && `  ${roots.delete}(${filter}): [${typeName}!]!`,
  ].flatMap((line) => line || []);
}

export function moduleSdl(
  { tables, relations, enums, scalars }: DatabaseModel,
  ownDirectives: readonly string[],
): string {
  const marker: PrintMarker = (name) => (ownDirectives.includes(name) ? `@gqlx_${name}` : `@${name}`);
  const blocks = [
    ...block(
      "extend type Query",
      tables.flatMap((table) => queryLines(table, marker)),
    ),
    ...block("extend type Mutation", tables.flatMap(mutationLines)),
    ...tables.flatMap((table) => tableBlocks(table, relations, marker)),
    ...enums.flatMap(({ name, labels, description }) =>
      block(
        `enum ${name}`,
        Object.keys(labels).map((value) => `  ${value}`),
        description,
      ),
    ),
    ...scalars.map((scalar) => withDescription(POSTGRES_SCALARS[scalar], `scalar ${POSTGRES_PREFIX}${scalar}`)),
  ];
  return `${databaseHeader("#")}\n${blocks.join("\n\n")}\n`;
}
