import { POSTGRES_PREFIX } from "../../../compose/scalars/postgres-scalars.js";
import { bracketed, dataLiteral, stringLiteral } from "../../../emit/typescript/syntax.js";
import { databaseHeader } from "../../../project/files/database-header.js";
import { unlessEmpty } from "../../../util/collections.js";
import type { DatabaseModel, RelationModel, TableModel } from "../model.js";

/** One resolver: its field, the method of `resolverFor` that makes it, and that method's table or relation. */
type Call = readonly [field: string | undefined, method: string, constant: string];

function tableConstant({ constant, typeName, source, fields, key, constraints }: TableModel): string {
  const columns = fields.map(({ name, column }) => [
    name,
    { ...column, name: column.name === name ? undefined : column.name },
  ]);
  const table = {
    schema: source.schema,
    name: source.name,
    columns: Object.fromEntries(columns),
    key: unlessEmpty(key),
    hasChildTables: source.hasChildTables || undefined,
    hasAggregates: (source.hasAggregates && key.length === 0) || undefined,
    constraints: unlessEmpty(Object.fromEntries(constraints)),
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

function queryCalls({ roots, lookups, constant }: TableModel): Call[] {
  return [[roots.all, "page", constant], ...lookups.map(({ name }): Call => [name, "row", constant])];
}

function mutationCalls({ roots, constant }: TableModel): Call[] {
  return (["create", "update", "delete"] as const).map((method) => [roots[method], method, constant]);
}

function relationCalls(table: TableModel, relations: readonly RelationModel[]): Call[] {
  const forward = relations
    .filter(({ from }) => from === table)
    .map(({ name, constant }): Call => [name, "referenced", constant]);
  const reverse = relations
    .filter(({ to }) => to === table)
    .map(
      ({ reverseName, isOneToOne, constant }): Call => [
        reverseName,
        isOneToOne ? "referringRow" : "referring",
        constant,
      ],
    );
  return [...forward, ...reverse];
}

function typeEntry(typeName: string, calls: readonly Call[]): string[] {
  const lines = calls.flatMap(([field, method, constant]) =>
    field ? `    ${field}: resolverFor.${method}(${constant}),\n` : [],
  );
  return lines.length === 0 ? [] : [`  ${typeName}: {\n${lines.join("")}  },\n`];
}

/** `generated` returns the import specifier of a file that the build writes for this module. */
export function moduleResolvers(
  { tables, relations, scalars }: DatabaseModel,
  generated: (name: string) => string,
  runtime: string,
): string {
  const resolverEntries = [
    ...typeEntry("Query", tables.flatMap(queryCalls)),
    ...typeEntry("Mutation", tables.flatMap(mutationCalls)),
    ...tables.flatMap((table) => typeEntry(table.typeName, relationCalls(table, relations))),
  ];
  const entries = [
    ...scalars.map((scalar) => `  ${POSTGRES_PREFIX}${scalar}: scalars.${scalar},\n`),
    ...resolverEntries,
  ];
  const values = [...(resolverEntries.length > 0 ? ["resolverFor"] : []), ...(scalars.length > 0 ? ["scalars"] : [])];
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
