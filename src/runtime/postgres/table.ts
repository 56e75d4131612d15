// Plain data that describes a table. `gqlx postgres` generates it, and users can also write it by hand.

/**
 * Describes a column. In a row, int2, int4, float4 and float8 values are numbers, bool is a boolean, json and jsonb are
 * parsed, and bytea is base64. All other values are strings: dates and times in ISO 8601, and timestamptz in UTC.
 */
export interface Column {
  /** The column's name in SQL, if it differs from the property name. */
  readonly name?: string;
  /**
   * The type's name as in `pg_type`, without length or precision: `"int8"`, or `["public", "mood"]` with its schema.
   * For a domain, give the base type. For an array, give the (base) type of the elements.
   */
  readonly type: string | readonly [schema: string, name: string];
  readonly isArray?: boolean;
  /**
   * For an array, how deeply the field's lists nest. PostgreSQL does not enforce an array's dimensions, so a value with
   * more is flattened to this depth, and a value with fewer is wrapped. Without it, values are returned as they are.
   */
  readonly dimensions?: number;
  /** Set this for a NOT NULL column, so that paging can skip the search for nulls. */
  readonly notNull?: boolean;
  /** For an enum, maps each row value to its database label, in the database's order: `{ IN_STOCK: "in stock" }`. */
  readonly labels?: Readonly<Record<string, string>>;
  /** Returns a numeric column as a string, as an `ID` field needs. */
  readonly asText?: boolean;
  /**
   * Sorts text by the column's collation, which its ordinary indexes use. By default, text is sorted by code point, as
   * in `paginate`.
   */
  readonly ownCollation?: boolean;
  /** Set this if the column's collation is not deterministic, because PostgreSQL cannot search such text as it is. */
  readonly hasNondeterministicCollation?: boolean;
  /** How many digits after the point the column keeps, as in `numeric(8, 2)` or `time(0)`. More are refused. */
  readonly scale?: number;
  /** How many characters the column keeps, as in `varchar(20)`. Longer text is refused. */
  readonly maxLength?: number;
  /** Set this for a type that PostgreSQL cannot sort, such as a composite type. Its text is compared instead. */
  readonly compareAsText?: boolean;
  /** The schema that has `=` and `<` for an extension's type. It need not be on the search path. */
  readonly operatorSchema?: string;
  /** Set this for a range or a multirange of your own over `timestamptz`, so that its bounds are read in UTC. */
  readonly isInstantRange?: boolean;
  /** Set this if some clients may not see the column. Cursors then do not depend on it, and errors do not name it. */
  readonly isProtected?: boolean;
}

export type Property<Row> = keyof Row & string;

/** Describes a table or a view. `Row` is the generated type of its rows. */
export interface Table<Row> {
  /** The PostgreSQL schema. If it is left out, the search path decides. */
  readonly schema?: string;
  readonly name: string;
  /** The columns by row property. A property has the name of its GraphQL field unless `@property` renames it. */
  readonly columns: { readonly [Name in keyof Row]: Column };
  /** The properties that are unique together. Without a key, a hash of each row breaks ties in a page's order. */
  readonly key?: readonly NoInfer<Property<Row>>[];
  /** Set this if other tables inherit from this one. Their rows are read with its own, and may repeat a key. */
  readonly hasChildTables?: boolean;
  /**
   * Set this for a view without a key whose values can depend on how it is read, such as `string_agg` without an order.
   * Each page then reads all of it in the same way, so that its rows keep their hashes.
   */
  readonly hasAggregates?: boolean;
  /** The properties that each constraint or unique index covers, by its name. An error names them as its fields. */
  readonly constraints?: Readonly<Record<string, readonly NoInfer<Property<Row>>[]>>;
}

/** Describes a foreign key: the `columns` of the table `from` refer, in order, to the `references` of `to`. */
export interface Relation<From, To> {
  readonly from: Table<From>;
  readonly columns: readonly NoInfer<Property<From>>[];
  readonly to: Table<To>;
  readonly references: readonly NoInfer<Property<To>>[];
}

/** Column values by property. A property that is missing or `undefined` is not written, but `null` is. */
export type Values<Row> = { readonly [Name in keyof Row]?: unknown };

type TextSearches = Partial<
  Record<"contains" | "startsWith" | "containsInsensitive" | "startsWithInsensitive", string>
>;

type Comparison<Value> = {
  equal?: Value | null;
  notEqual?: Value | null;
  in?: readonly Value[];
  isNull?: boolean;
} & Partial<Record<"greaterThan" | "greaterThanEqual" | "lessThan" | "lessThanEqual", NonNullable<Value>>> &
  ([NonNullable<Value>] extends [string] ? TextSearches : unknown);

/** A resolver's own filter. It has the form of a client's filter, and may use every column. */
export type Filter<Row> = { readonly [Name in keyof Row]?: Readonly<Comparison<Exclude<Row[Name], undefined>>> } & {
  readonly and?: readonly Filter<Row>[];
  readonly or?: readonly Filter<Row>[];
  readonly not?: Filter<Row>;
};
