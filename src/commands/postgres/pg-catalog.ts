// Reads a database's structure from pg_catalog. A single statement sees a consistent snapshot, even during a migration.

export interface PgColumn {
  readonly name: string;
  readonly type: number;
  /** The type's name in SQL, for messages. */
  readonly typeText: string;
  readonly dimensions: number;
  readonly isNotNull: boolean;
  readonly hasDefault: boolean;
  /** False for a generated column, a GENERATED ALWAYS identity and a computed column of a view. */
  readonly isWritable: boolean;
  readonly comment: string | null;
}

export interface PgForeignKey {
  readonly name: string;
  readonly columns: readonly string[];
  readonly target: number;
  readonly targetColumns: readonly string[];
  readonly comment: string | null;
}

export interface PgTable {
  readonly id: number;
  readonly schema: string;
  readonly name: string;
  readonly kind: "table" | "view" | "materialized view" | "foreign table";
  readonly comment: string | null;
  readonly can: Readonly<Record<"create" | "update" | "delete", boolean>>;
  readonly columns: readonly PgColumn[];
  readonly primaryKey: readonly string[] | null;
  /** Each set of columns that an index keeps unique, the primary key included. */
  readonly uniques: readonly (readonly string[])[];
  readonly foreignKeys: readonly PgForeignKey[];
}

export interface PgType {
  readonly id: number;
  readonly schema: string;
  readonly name: string;
  readonly comment: string | null;
  readonly element: number | null;
  /** For a domain, the id of its underlying type. */
  readonly base: number | null;
  readonly isNotNull: boolean;
  readonly hasDefault: boolean;
  /** For an enum, its labels in order. */
  readonly labels: readonly string[] | null;
}

export interface PgCatalog {
  /** The requested schemas that exist, and all schemas with a table or a view. Used to report a missing schema. */
  readonly schemas: readonly string[];
  readonly tables: readonly PgTable[];
  readonly types: readonly PgType[];
}

function columnNamesSql(numbers: string, table: string): string {
  return `(select json_agg(a.attname order by k.place) from unnest(${numbers}) with ordinality k(number, place)
    join pg_attribute a on a.attrelid = ${table} and a.attnum = k.number)`;
}

/** The bits of `pg_relation_is_updatable`. */
const [UPDATE, INSERT, DELETE] = [4, 8, 16];

/** Takes the schema names as a JSON array. Skips partitions and tables that belong to an extension. */
export const PG_CATALOG_QUERY = `
with recursive relations as (
  select c.oid, c.relname, c.relkind, n.nspname,
    case c.relkind when 'm' then 0 when 'v' then pg_relation_is_updatable(c.oid, true)
      when 'f' then pg_relation_is_updatable(c.oid, true) else ${UPDATE | INSERT | DELETE} end as events
  from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where n.nspname::text in (select json_array_elements_text($1::text::json))
    and c.relkind in ('r', 'p', 'v', 'm', 'f') and not c.relispartition
    and not exists (select from pg_depend d
      where d.classid = 'pg_class'::regclass and d.objid = c.oid and d.deptype = 'e')
), used(oid) as (
  select a.atttypid from pg_attribute a join relations r on r.oid = a.attrelid where a.attnum > 0 and not a.attisdropped
  union
  select case t.typtype when 'd' then t.typbasetype else t.typelem end from used join pg_type t using (oid)
)
select json_build_object(
  'schemas', (select coalesce(json_agg(nspname order by nspname), '[]') from pg_namespace n
    where nspname !~ '^pg_' and nspname <> 'information_schema'
      and (nspname::text in (select json_array_elements_text($1::text::json))
        or exists (select from pg_class where relnamespace = n.oid and relkind in ('r', 'p', 'v', 'm', 'f')))),
  'tables', (select coalesce(json_agg(json_build_object(
    'id', r.oid::int8, 'schema', r.nspname, 'name', r.relname, 'comment', obj_description(r.oid, 'pg_class'),
    'kind', case r.relkind when 'v' then 'view' when 'm' then 'materialized view' when 'f' then 'foreign table' else 'table' end,
    'can', json_build_object(
      'create', r.events & ${INSERT} > 0, 'update', r.events & ${UPDATE} > 0, 'delete', r.events & ${DELETE} > 0),
    'columns', (select coalesce(json_agg(json_build_object(
        'name', a.attname, 'type', a.atttypid::int8, 'typeText', format_type(a.atttypid, null), 'dimensions', a.attndims,
        'isNotNull', a.attnotnull, 'hasDefault', a.atthasdef or a.attidentity <> '',
        'isWritable', a.attgenerated = '' and a.attidentity <> 'a' and (r.relkind <> 'v'
          or pg_column_is_updatable(r.oid, a.attnum, true) or r.events <> pg_relation_is_updatable(r.oid, false)),
        'comment', col_description(r.oid, a.attnum)) order by a.attnum), '[]')
      from pg_attribute a where a.attrelid = r.oid and a.attnum > 0 and not a.attisdropped),
    'primaryKey', (select ${columnNamesSql("p.conkey", "r.oid")} from pg_constraint p where p.conrelid = r.oid and p.contype = 'p'),
    'uniques', (select coalesce(json_agg(${columnNamesSql("(i.indkey::int2[])[0:i.indnkeyatts - 1]", "r.oid")}
        order by i.indnkeyatts, i.indkey::text), '[]')
      from pg_index i where i.indrelid = r.oid and i.indisunique and i.indisvalid and i.indpred is null and i.indexprs is null),
    'foreignKeys', (select coalesce(json_agg(json_build_object(
        'name', f.conname, 'columns', ${columnNamesSql("f.conkey", "r.oid")}, 'target', f.confrelid::int8,
        'targetColumns', ${columnNamesSql("f.confkey", "f.confrelid")},
        'comment', obj_description(f.oid, 'pg_constraint')) order by f.conkey, f.conname), '[]')
      from pg_constraint f where f.conrelid = r.oid and f.contype = 'f' and f.conparentid = 0)
  ) order by r.nspname, r.relname), '[]') from relations r),
  'types', (select coalesce(json_agg(json_build_object(
    'id', t.oid::int8, 'schema', n.nspname, 'name', t.typname, 'comment', obj_description(t.oid, 'pg_type'),
    'element', case when t.typcategory = 'A' and t.typtype = 'b' then t.typelem::int8 end,
    'base', nullif(t.typbasetype, 0)::int8, 'isNotNull', t.typnotnull, 'hasDefault', t.typdefault is not null,
    'labels', case t.typtype when 'e' then
      (select coalesce(json_agg(e.enumlabel order by e.enumsortorder), '[]') from pg_enum e where e.enumtypid = t.oid) end
  ) order by n.nspname, t.typname), '[]') from used join pg_type t using (oid) join pg_namespace n on n.oid = t.typnamespace)
)::text as catalog`;

/** A database whose structure can be read repeatedly. */
export interface PgCatalogSource {
  read(schemas: readonly string[]): Promise<PgCatalog>;
  close(): Promise<void>;
}
