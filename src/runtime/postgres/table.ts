// Plain data that describes a table. `gqlx postgres` writes it, and so may you.

/**
 * Rows hold int2, int4, float4 and float8 as numbers, bool as a boolean, json and jsonb parsed, bytea as base64 and
 * all else as text: dates and times in ISO 8601, a timestamptz in UTC.
 */
export interface Column {
  /** The name in SQL, if it is not the property. */
  readonly name?: string;
  /**
   * As in `pg_type`: `"int8"`, or `["public", "mood"]` with its schema. No length or precision. For a domain it is
   * the base type, and for an array the elements' (base) type.
   */
  readonly type: string | readonly [schema: string, name: string];
  readonly isArray?: boolean;
  /** Spares a page the search for nulls. */
  readonly notNull?: boolean;
  /** An enum's labels by the value that rows hold, in the database's order: `{ IN_STOCK: "in stock" }`. */
  readonly labels?: Readonly<Record<string, string>>;
  /** Rows hold a number as text, as an `ID` asks. */
  readonly asText?: boolean;
  /** Orders text by the column's collation, which its plain indexes have, and not by code point as `paginate` does. */
  readonly ownCollation?: boolean;
}

export type Property<Row> = keyof Row & string;

/** A table or a view. `Row` is the generated type of its values. */
export interface Table<Row> {
  /** Without it, the search path decides. */
  readonly schema?: string;
  readonly name: string;
  /** By the property of a row, which is the GraphQL field unless `@property` renames it. */
  readonly columns: { readonly [Name in keyof Row]: Column };
  /** The properties that together are unique. Without any, each page reads all the rows that match its filter. */
  readonly key?: readonly NoInfer<Property<Row>>[];
}

/** A foreign key: `columns` of `from` refer, in their order, to `references` of `to`. */
export interface Relation<From, To> {
  readonly from: Table<From>;
  readonly columns: readonly NoInfer<Property<From>>[];
  readonly to: Table<To>;
  readonly references: readonly NoInfer<Property<To>>[];
}

/** Values by property. One that is left out or `undefined` is not written, while `null` is. */
export type Values<Row> = { readonly [Name in keyof Row]?: unknown };
