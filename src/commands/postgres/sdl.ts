import { POSTGRES_PREFIX, POSTGRES_SCALARS } from "../../compose/scalars/postgres-scalars.js";
import { databaseHeader } from "./header.js";
import type { DatabaseModel, FieldModel, RelationModel, TableModel } from "./model.js";

/** How this project writes a marker. */
type Marker = (name: string) => string;

/** Always on one line: a comment's line that began like the build's header would make the build skip the file. */
function described(description: string | undefined, definition: string, indent = ""): string {
  if (description === undefined) return indent + definition;
  const text = JSON.stringify(description).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
  return `${indent}${text}\n${indent}${definition}`;
}

const member = (description: string | undefined, definition: string): string =>
  described(description, definition, "  ");

function block(head: string, members: readonly string[], description?: string): string[] {
  return members.length === 0 ? [] : [described(description, `${head} {\n${members.join("\n")}\n}`)];
}

function fieldLine({ name, type, description }: FieldModel, isRequired: boolean | undefined): string {
  return member(description, `${name}: ${type}${isRequired ? "!" : ""}`);
}

function relationLines(table: TableModel, relations: readonly RelationModel[], at: Marker): string[] {
  // Nullable also for a NOT NULL column, as row-level security can hide the other row.
  const forward = relations
    .filter(({ from }) => from === table)
    .map(({ name, to, description }) => member(description, `${name}: ${to.typeName} ${at("resolver")}`));
  const reverse = relations
    .filter(({ to }) => to === table)
    .map(({ reverseName, from: { typeName }, isOneToOne }) =>
      member(
        undefined,
        `${reverseName}: ${isOneToOne ? `${typeName} ${at("resolver")}` : `[${typeName}!]! ${at("paginate")}`}`,
      ),
    );
  return [...forward, ...reverse];
}

function tableBlocks(table: TableModel, relations: readonly RelationModel[], at: Marker): string[] {
  const { typeName, fields, roots } = table;
  // By itself @core would drop the suffix.
  const core = typeName.endsWith("Core") ? `${at("core")}(of: "${typeName}")` : at("core");
  const markers = [core, table.isFilterable && at("filterable"), table.isSortable && at("sortable")];
  const head = `type ${typeName} ${markers.filter(Boolean).join(" ")}`;
  const own = fields.map((field) => fieldLine(field, field.column.notNull));
  const input = fields
    .filter(({ canCreate }) => roots.create && canCreate)
    .map((field) => fieldLine(field, field.column.notNull && !field.hasDefault));
  const patch = fields.filter(({ canUpdate }) => roots.update && canUpdate).map((field) => fieldLine(field, false));
  return [
    ...block(head, [...own, ...relationLines(table, relations, at)], table.description),
    ...block(`input ${typeName}Input`, input, "A field that is left out gets its default."),
    ...block(`input ${typeName}Patch`, patch, "A field that is left out stays as it is, while null clears it."),
  ];
}

function queryLines({ typeName, roots, key }: TableModel, at: Marker): string[] {
  const args = key.map(({ name, type }) => `${name}: ${type}!`).join(", ");
  return [
    `  ${roots.all}: [${typeName}!]! ${at("paginate")}`,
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
  const at: Marker = (name) => (ownDirectives.includes(name) ? `@gqlx_${name}` : `@${name}`);
  const blocks = [
    ...block(
      "extend type Query",
      tables.flatMap((table) => queryLines(table, at)),
    ),
    ...block("extend type Mutation", tables.flatMap(mutationLines)),
    ...tables.flatMap((table) => tableBlocks(table, relations, at)),
    ...enums.flatMap(({ name, labels, description }) =>
      block(
        `enum ${name}`,
        Object.keys(labels).map((value) => `  ${value}`),
        description,
      ),
    ),
    ...scalars.map((scalar) => described(POSTGRES_SCALARS[scalar], `scalar ${POSTGRES_PREFIX}${scalar}`)),
  ];
  return `${databaseHeader("#")}\n${blocks.join("\n\n")}\n`;
}
