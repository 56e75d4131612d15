import { POSTGRES_PREFIX } from "../../compose/scalars/postgres-scalars.js";
import { bracketed, dataLiteral, stringLiteral } from "../../emit/typescript/syntax.js";
import { databaseHeader } from "../../project/files/database-header.js";
import { unlessEmpty } from "../../util/collections.js";
import type { DatabaseModel, RelationModel, TableModel } from "./model.js";

/**
 * One resolver: its field, the gqlx/postgres function that it calls, its first two parameters, and the call's
 * arguments.
 */
type Call = readonly [field: string | undefined, callee: string, parameters: string, values: string];

function tableConstant({ constant, typeName, source, fields, key }: TableModel): string {
  const columns = fields.map(({ name, column }) => [
    name,
    { ...column, name: column.name === name ? undefined : column.name },
  ]);
  const table = {
    schema: source.schema,
    name: source.name,
    columns: Object.fromEntries(columns),
    key: unlessEmpty(key.map(({ name }) => name)),
  };
  return `export const ${constant}: Table<types.${typeName}> = ${dataLiteral(table, "")};`;
}

function relationConstant({ constant, from, columns, to, references }: RelationModel): string {
  const entries = [
    `from: ${from.constant}`,
    `columns: ${dataLiteral(columns, "  ")}`,
    `to: ${to.constant}`,
    `references: ${dataLiteral(references, "  ")}`,
  ];
  return `export const ${constant}: Relation<types.${from.typeName}, types.${to.typeName}> = ${bracketed("{", entries, "")};`;
}

function queryCalls({ roots, constant }: TableModel): Call[] {
  return [
    [roots.all, "loadPage", "_, args", `${constant}, args`],
    [roots.lookUp, "loadRow", "_, args", `${constant}, args`],
  ];
}

function mutationCalls({ roots, constant, fields }: TableModel): Call[] {
  const hasInput = fields.some(({ canCreate }) => canCreate);
  return [
    [roots.create, "createRow", hasInput ? "_, args" : "_, _args", `${constant}, ${hasInput ? "args.input" : "{}"}`],
    [roots.update, "updateRows", "_, args", `${constant}, args`],
    [roots.delete, "deleteRows", "_, args", `${constant}, args`],
  ];
}

function reverseCall({ reverseName, isOneToOne, constant, from, columns, references }: RelationModel): Call {
  if (!isOneToOne) return [reverseName, "loadReferring", "row, args", `${constant}, row, args`];
  const key = columns.map((column, index) => `${column}: row.${references[index]}`).join(", ");
  return [reverseName, "loadRow", "row, _", `${from.constant}, { ${key} }`];
}

function relationCalls(table: TableModel, relations: readonly RelationModel[]): Call[] {
  const forward = relations
    .filter(({ from }) => from === table)
    .map(({ name, constant }): Call => [name, "loadReferenced", "row, _", `${constant}, row`]);
  return [...forward, ...relations.filter(({ to }) => to === table).map(reverseCall)];
}

/** `generated` returns the import specifier of a file that the build writes for this module. */
export function moduleResolvers(
  { tables, relations, scalars }: DatabaseModel,
  generated: (name: string) => string,
  runtime: string,
): string {
  const callees = new Set<string>();
  function entry(typeName: string, calls: readonly Call[]): string[] {
    const lines = calls.flatMap(([field, callee, parameters, values]) => {
      if (field === undefined) return [];
      callees.add(callee);
      return `    ${field}: (${parameters}, context) => ${callee}(context, ${values}),\n`;
    });
    return lines.length === 0 ? [] : [`  ${typeName}: {\n${lines.join("")}  },\n`];
  }
  const entries = [
    ...scalars.map((scalar) => `  ${POSTGRES_PREFIX}${scalar}: scalars.${scalar},\n`),
    ...entry("Query", tables.flatMap(queryCalls)),
    ...entry("Mutation", tables.flatMap(mutationCalls)),
    ...tables.flatMap((table) => entry(table.typeName, relationCalls(table, relations))),
  ];
  const values = [...callees, ...(scalars.length > 0 ? ["scalars"] : [])].sort();
  const imports = [
    `import type { ${relations.length > 0 ? "Relation, " : ""}Table } from "${runtime}";`,
    `import ${bracketed("{", values, "")} from "${runtime}";`,
    `import type { Resolvers } from ${stringLiteral(generated("resolvers"))};`,
    `import type * as types from ${stringLiteral(generated("types"))};`,
  ];
  const parts = [
    imports.join("\n"),
    ...tables.map(tableConstant),
    ...relations.map(relationConstant),
    `export const resolvers: Resolvers = {\n${entries.join("")}};`,
  ];
  return `${databaseHeader("//")}\n${parts.join("\n\n")}\n`;
}
