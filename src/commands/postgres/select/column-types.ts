import { POSTGRES_PREFIX, type PostgresScalar } from "../../../compose/scalars/postgres-scalars.js";
import type { Column } from "../../../runtime/postgres/table.js";
import type { PgColumn, PgType } from "../sources/pg-catalog.js";

const COLLATABLE = ["text", "varchar", "bpchar", "name", "citext"];
const OTHER_TEXT = `char bytea interval inet cidr macaddr macaddr8 bit varbit tsvector ltree
  int4range int8range numrange daterange tsrange tstzrange
  int4multirange int8multirange nummultirange datemultirange tsmultirange tstzmultirange`.split(/\s+/);
/** These types come from extensions, so they can be in any schema. */
const FROM_EXTENSIONS = ["citext", "ltree"];
const NUMBERS = ["int2", "int4", "int8", "numeric", "float4", "float8"];

const BUILT_IN: ReadonlyMap<string, string> = new Map([
  ...Object.entries({ bool: "Boolean", int2: "Int", int4: "Int" }),
  ...[...COLLATABLE, ...OTHER_TEXT].map((name) => [name, "String"] as const),
]);

const SCALARS: ReadonlyMap<string, PostgresScalar> = new Map([
  ["int8", "BigInt"],
  ["numeric", "Decimal"],
  ["float4", "Float"],
  ["float8", "Float"],
  ["timestamptz", "DateTime"],
  ["timestamp", "LocalDateTime"],
  ["date", "Date"],
  ["time", "LocalTime"],
  ["timetz", "LocalTime"],
  ["uuid", "UUID"],
  ["json", "JSON"],
  ["jsonb", "JSON"],
]);

export interface ColumnType {
  /** Every type from the column's own, through domains and one array, down to `leaf`. */
  readonly chain: readonly PgType[];
  /** For an array of a domain over another array, the inner array's domain, which is then read as text. */
  readonly leaf: PgType;
  readonly dimensions: number;
  /** The domains that wrap the whole column. Their NOT NULL and default apply to the column too. */
  readonly domains: readonly PgType[];
}

export function resolveType(column: PgColumn, types: ReadonlyMap<number | null, PgType>): ColumnType {
  const all: PgType[] = [];
  for (let type = types.get(column.type); type; type = types.get(type.base ?? type.element)) all.push(type);
  const isArray = ({ element }: PgType): boolean => element !== null;
  const array = all.findIndex(isArray);
  const chain = array === all.findLastIndex(isArray) ? all : all.slice(0, array + 2);
  const domains = chain.slice(
    0,
    chain.findIndex(({ base }) => base === null),
  );
  const dimensions = array < 0 ? 0 : Math.max(1, ...[column, ...domains].map((declared) => declared.dimensions));
  return { chain, leaf: chain.at(-1) as PgType, dimensions, domains };
}

/** The name under which gqlx knows the type. A type of the user's with the same name is a different one. */
function knownName({ schema, name }: PgType): string {
  return schema === "pg_catalog" || FROM_EXTENSIONS.includes(name) ? name : "";
}

/** The GraphQL scalar for a type, if it has one. */
export function scalarFor(leaf: PgType): string | undefined {
  const scalar = SCALARS.get(knownName(leaf));
  return scalar ? POSTGRES_PREFIX + scalar : BUILT_IN.get(knownName(leaf));
}

/** Whether PostgreSQL has an `=` between the two types. */
export function areComparable(a: PgType, b: PgType): boolean {
  return a === b || [NUMBERS, COLLATABLE].some((family) => [a, b].every((type) => family.includes(knownName(type))));
}

/** A length or a numeric precision is stored with this added. */
const MODIFIER_OFFSET = 4;
const INTERVAL_HAS_SECONDS = 1 << 28;
const INTERVAL_FULL_PRECISION = 0xffff;

/** Decodes the digits after the point from a type's modifier. */
function scaleOf(type: string, modifier: number): number | undefined {
  // The scale is a signed number of 11 bits.
  if (type === "numeric") return (((modifier - MODIFIER_OFFSET) & 0x7ff) ^ 0x400) - 0x400;
  if (/^time(stamp)?(tz)?$/.test(type)) return modifier;
  if (type !== "interval") return undefined;
  if ((modifier & INTERVAL_HAS_SECONDS) === 0) return 0;
  const precision = modifier & INTERVAL_FULL_PRECISION;
  return precision === INTERVAL_FULL_PRECISION ? undefined : precision;
}

/** What gqlx/postgres needs to know about the column's type to compare it and to write it without loss. */
export function typeDetailsOf(
  column: PgColumn,
  { chain, leaf, dimensions }: ColumnType,
  moneyScale: number,
): Partial<Column> {
  const type = knownName(leaf);
  const isBuiltIn = leaf.schema === "pg_catalog";
  const modifier = [column, ...chain].find((declared) => declared.modifier >= 0)?.modifier;
  const scale = type === "money" ? moneyScale : modifier === undefined ? undefined : scaleOf(type, modifier);
  const hasLength = modifier !== undefined && (type === "varchar" || type === "bpchar");
  return {
    // Sort with the column's own collation, because otherwise PostgreSQL could not use an ordinary index.
    ...(COLLATABLE.includes(type) && dimensions === 0 && { ownCollation: true }),
    ...(column.hasNondeterministicCollation && { hasNondeterministicCollation: true }),
    ...(scale !== undefined && { scale }),
    ...(hasLength && { maxLength: modifier - MODIFIER_OFFSET }),
    // The runtime compares json as jsonb.
    ...(!leaf.isSortable && type !== "json" && { compareAsText: true }),
    ...(!isBuiltIn && leaf.operatorSchema !== null && { operatorSchema: leaf.operatorSchema }),
    ...(!isBuiltIn && leaf.isInstantRange && { isInstantRange: true }),
  };
}
