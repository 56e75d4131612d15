// Builds SQL fragments from a table's description.
import { type Decode, decoderFor, encode, typeNameOf } from "./codecs.js";
import { identifier, raw, type Sql, sql, TextParameter } from "./sql.js";
import type { Column, Table } from "./table.js";

export type AnyTable = Omit<Table<Record<string, unknown>>, "columns"> & {
  readonly columns: object;
  /** The name that the table has in a statement with several tables. See `withAlias`. */
  readonly alias?: string;
};

export interface NamedColumn extends Column {
  readonly name: string;
  readonly property: string;
  /** The column's name in SQL, after its table's alias if there is one. */
  readonly reference: Sql;
  /** The SQL for the text that `decode` reads. */
  readonly text: Sql;
  readonly decode: Decode;
}

const TEXT_TYPES = new Set(["text", "varchar", "bpchar", "name"]);
/** These types have no order, and their equality is missing or odd: boxes are equal if their areas are. */
const UNORDERED_TYPES = new Set(["xml", "jsonpath", "point", "line", "lseg", "box", "path", "polygon", "circle"]);
/** Modules of the first release use these types without an `operatorSchema`. */
const EXTENSION_TYPES = new Set(["citext", "ltree"]);

const namedColumns = new WeakMap<AnyTable, readonly NamedColumn[]>();
const aliasedTables = new WeakMap<AnyTable, AnyTable[]>();

/** The same table under an alias that is unique to its depth, so that a subquery can refer to the rows around it. */
export function withAlias(table: AnyTable, depth: number): AnyTable {
  const byDepth = aliasedTables.get(table) ?? [];
  aliasedTables.set(table, byDepth);
  byDepth[depth] ??= { ...table, alias: `t${depth}` };
  return byDepth[depth];
}

export function nameColumn({ alias }: AnyTable, property: string, column: Column): NamedColumn {
  const name = column.name ?? property;
  const reference = alias === undefined ? identifier(name) : identifier(alias, name);
  const text = column.isArray ? sql`to_json(${reference}::text[])::text` : sql`${reference}::text`;
  return { ...column, name, property, reference, text, decode: decoderFor(column) };
}

export function columnsOf(table: AnyTable): readonly NamedColumn[] {
  let named = namedColumns.get(table);
  if (!named) {
    named = Object.entries(table.columns).map(([property, column]) => nameColumn(table, property, column));
    namedColumns.set(table, named);
  }
  return named;
}

export function columnOf(table: AnyTable, property: string): NamedColumn {
  const column = columnsOf(table).find((column) => column.property === property);
  if (!column) throw new Error(`The description of table "${table.name}" has no column for "${property}".`);
  return column;
}

export function tableName({ schema, name, alias }: AnyTable): Sql {
  const qualified = schema === undefined ? identifier(name) : identifier(schema, name);
  return alias === undefined ? qualified : sql`${qualified} ${identifier(alias)}`;
}

export function castTo({ type, isArray }: Column, value: Sql): Sql {
  return sql`${value}::${identifier(...[type].flat())}${raw(isArray ? "[]" : "")}`;
}

export function bindText(column: Column, text: string | null): Sql {
  return castTo(column, sql`${new TextParameter(text)}`);
}

export function bind(column: Column, value: unknown): Sql {
  return bindText(column, encode(column, value));
}

function isComparedAsText(column: Column): boolean {
  const type = typeNameOf(column);
  return type !== "json" && !column.labels && (column.compareAsText ?? UNORDERED_TYPES.has(type));
}

export function operatorSchemaOf(column: Column): string | undefined {
  const { type, isArray, operatorSchema } = column;
  if (isArray || isComparedAsText(column)) return undefined;
  return operatorSchema ?? (typeof type !== "string" && EXTENSION_TYPES.has(type[1]) ? type[0] : undefined);
}

/**
 * An extension's operators are named with their schema. Off the search path, PostgreSQL would otherwise compare citext
 * as text, and still sort it as citext.
 */
export function operatorFor(column: Column, operator: string): Sql {
  const schema = operatorSchemaOf(column);
  return schema === undefined ? raw(operator) : sql`operator(${identifier(schema)}.${raw(operator)})`;
}

/** Casts the column, or a value of its type, to a type that supports `=`. */
export function forEquality(column: NamedColumn, value: Sql = column.reference): Sql {
  // A domain over an enum has no operators of its own.
  if (column.labels) return castTo(column, value);
  const substituteType = typeNameOf(column) === "json" ? "jsonb" : isComparedAsText(column) ? "text" : undefined;
  return substituteType ? sql`${value}::${raw(column.isArray ? `${substituteType}[]` : substituteType)}` : value;
}

export function equals(column: NamedColumn, value: Sql): Sql {
  return sql`${forEquality(column)} ${operatorFor(column, "=")} ${forEquality(column, value)}`;
}

/** Like `forEquality`, but the result also sorts as `paginate` does. `values` are the field's enum values. */
export function forOrder(column: NamedColumn, values: readonly unknown[] | undefined, value?: Sql): Sql {
  const operand = forEquality(column, value);
  if (values && String(values) !== String(Object.keys(column.labels ?? {})))
    return sql`array_position(${bind({ ...column, isArray: true }, values)}, ${operand})`;
  const isText = TEXT_TYPES.has(typeNameOf(column)) || isComparedAsText(column);
  return isText && !column.ownCollation ? sql`${operand} collate "C"` : operand;
}
