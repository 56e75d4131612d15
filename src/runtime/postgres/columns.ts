// Builds SQL fragments from a table's description.
import { encode, typeNameOf } from "./codecs.js";
import { identifier, raw, type Sql, sql, TextParameter } from "./sql.js";
import type { Column, Table } from "./table.js";

export type AnyTable = Omit<Table<Record<string, unknown>>, "columns"> & { readonly columns: object };
export type NamedColumn = Column & { readonly name: string; readonly property: string };

const TEXT_TYPES = new Set(["text", "varchar", "bpchar", "name"]);
/** These types have no order, and their equality is missing or odd: boxes are equal if their areas are. */
const UNORDERED_TYPES = new Set(["xml", "jsonpath", "point", "line", "lseg", "box", "path", "polygon", "circle"]);

const namedColumns = new WeakMap<object, readonly NamedColumn[]>();

export function columnsOf({ columns }: AnyTable): readonly NamedColumn[] {
  let named = namedColumns.get(columns);
  if (!named) {
    named = Object.entries(columns).map(([property, column]: [string, Column]) => {
      return { ...column, name: column.name ?? property, property };
    });
    namedColumns.set(columns, named);
  }
  return named;
}

export function columnOf(table: AnyTable, property: string): NamedColumn {
  const column = columnsOf(table).find((column) => column.property === property);
  if (!column) throw new Error(`The description of table "${table.name}" has no column for "${property}".`);
  return column;
}

export function tableName({ schema, name }: AnyTable): Sql {
  return schema === undefined ? identifier(name) : identifier(schema, name);
}

export function castTo({ type, isArray }: Column, value: Sql): Sql {
  return sql`${value}::${identifier(...[type].flat())}${raw(isArray ? "[]" : "")}`;
}

export function bind(column: Column, value: unknown): Sql {
  return castTo(column, sql`${new TextParameter(encode(column, value))}`);
}

/** Casts the column, or a value of its type, to a type that supports `=`. */
export function forEquality(column: NamedColumn, value: Sql = identifier(column.name)): Sql {
  const type = typeNameOf(column);
  const substituteType = type === "json" ? "jsonb" : UNORDERED_TYPES.has(type) ? "text" : undefined;
  return substituteType ? sql`${value}::${raw(column.isArray ? `${substituteType}[]` : substituteType)}` : value;
}

/** Like `forEquality`, but the result also sorts as `paginate` does. `values` are the field's enum values. */
export function forOrder(column: NamedColumn, values: readonly unknown[] | undefined, value?: Sql): Sql {
  const operand = forEquality(column, value);
  if (values && String(values) !== String(Object.keys(column.labels ?? {})))
    return sql`array_position(${bind({ ...column, isArray: true }, values)}, ${operand})`;
  const type = typeNameOf(column);
  const isText = TEXT_TYPES.has(type) || UNORDERED_TYPES.has(type);
  return isText && !column.ownCollation ? sql`${operand} collate "C"` : operand;
}
