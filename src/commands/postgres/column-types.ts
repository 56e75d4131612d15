import { POSTGRES_PREFIX, type PostgresScalar } from "../../compose/scalars/postgres-scalars.js";
import type { PgColumn, PgType } from "./pg-catalog.js";

const COLLATABLE = ["text", "varchar", "bpchar", "name", "citext"];
const OTHER_TEXT = `char bytea interval inet cidr macaddr macaddr8 bit varbit tsvector ltree
  int4range int8range numrange daterange tsrange tstzrange`.split(/\s+/);
/** These types come from extensions, so they can be in any schema. */
const FROM_EXTENSIONS = ["citext", "ltree"];

const BUILT_IN: ReadonlyMap<string, string> = new Map([
  ...Object.entries({ bool: "Boolean", int2: "Int", int4: "Int", float4: "Float", float8: "Float" }),
  ...[...COLLATABLE, ...OTHER_TEXT].map((name) => [name, "String"] as const),
]);

const SCALARS: ReadonlyMap<string, PostgresScalar> = new Map([
  ["int8", "BigInt"],
  ["numeric", "Decimal"],
  ["timestamptz", "DateTime"],
  ["timestamp", "LocalDateTime"],
  ["date", "Date"],
  ["time", "LocalTime"],
  ["timetz", "LocalTime"],
  ["uuid", "UUID"],
  ["json", "JSON"],
  ["jsonb", "JSON"],
]);

interface ColumnType {
  /** Every type from the column's own, through domains and arrays, down to `leaf`. */
  readonly chain: readonly PgType[];
  readonly leaf: PgType;
  readonly dimensions: number;
  /** The domains that wrap the whole column. Their NOT NULL and default apply to the column too. */
  readonly domains: readonly PgType[];
}

export function resolveType(column: PgColumn, types: ReadonlyMap<number | null, PgType>): ColumnType {
  const chain: PgType[] = [];
  for (let type = types.get(column.type); type; type = types.get(type.base ?? type.element)) chain.push(type);
  const arrays = chain.filter(({ element }) => element !== null).length;
  const domains = chain.slice(
    0,
    chain.findIndex(({ base }) => base === null),
  );
  return { chain, leaf: chain.at(-1) as PgType, dimensions: Math.max(arrays, column.dimensions), domains };
}

interface Leaf {
  readonly name: string;
  readonly scalar?: PostgresScalar;
  readonly isCollatable?: boolean;
}

/** The GraphQL type of a base type, if it has one. */
export function leafOf({ schema, name }: PgType): Leaf | undefined {
  if (schema !== "pg_catalog" && !FROM_EXTENSIONS.includes(name)) return undefined;
  const [scalar, builtIn] = [SCALARS.get(name), BUILT_IN.get(name)];
  if (scalar) return { name: POSTGRES_PREFIX + scalar, scalar };
  return builtIn ? { name: builtIn, isCollatable: COLLATABLE.includes(name) } : undefined;
}
