import { POSTGRES_PREFIX, type PostgresScalar } from "../../compose/scalars/postgres-scalars.js";
import type { CatalogColumn, CatalogType } from "./catalog.js";

const COLLATABLE = ["text", "varchar", "bpchar", "name", "citext"];
const OTHER_TEXT = `char bytea interval inet cidr macaddr macaddr8 bit varbit tsvector ltree
  int4range int8range numrange daterange tsrange tstzrange`.split(/\s+/);
/** These come from extensions, and so may lie in any schema. */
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
  /** From the column's own type, through domains and arrays, to `leaf`. */
  readonly chain: readonly CatalogType[];
  readonly leaf: CatalogType;
  readonly dimensions: number;
  /** The domains over the column as a whole, whose NOT NULL and default are the column's too. */
  readonly domains: readonly CatalogType[];
}

export function resolveType(column: CatalogColumn, types: ReadonlyMap<number | null, CatalogType>): ColumnType {
  const chain: CatalogType[] = [];
  for (let type = types.get(column.type); type; type = types.get(type.base ?? type.element)) chain.push(type);
  const arrays = chain.filter(({ element }) => element !== null).length;
  const domains = chain.slice(
    0,
    chain.findIndex(({ base }) => base === null),
  );
  return { chain, leaf: chain.at(-1) as CatalogType, dimensions: Math.max(arrays, column.dimensions), domains };
}

interface Leaf {
  readonly name: string;
  readonly scalar?: PostgresScalar;
  readonly isCollatable?: boolean;
}

/** The GraphQL type of a base type, if it has one. */
export function leafOf({ schema, name }: CatalogType): Leaf | undefined {
  if (schema !== "pg_catalog" && !FROM_EXTENSIONS.includes(name)) return undefined;
  const [scalar, builtIn] = [SCALARS.get(name), BUILT_IN.get(name)];
  if (scalar) return { name: POSTGRES_PREFIX + scalar, scalar };
  return builtIn ? { name: builtIn, isCollatable: COLLATABLE.includes(name) } : undefined;
}
