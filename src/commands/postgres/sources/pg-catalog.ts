// Reads a database's structure from pg_catalog. A single statement sees a consistent snapshot, even during a migration.

export interface PgColumn {
  readonly name: string;
  readonly type: number;
  /** The type's length or precision, as `atttypmod` encodes it. -1 if there is none. */
  readonly modifier: number;
  readonly hasNondeterministicCollation: boolean;
  readonly dimensions: number;
  readonly isNotNull: boolean;
  readonly hasDefault: boolean;
  /** False for a generated column, a GENERATED ALWAYS identity and a computed column of a view. */
  readonly isWritable: boolean;
  readonly comment: string | null;
}

interface PgForeignKey {
  readonly name: string;
  readonly columns: readonly string[];
  readonly target: number;
  readonly targetColumns: readonly string[];
  /** True if its last column is a range that only has to be covered by the referenced rows. */
  readonly hasPeriod: boolean;
  readonly comment: string | null;
}

/** A constraint or an index, and the columns that it covers. */
interface PgConstraint {
  readonly name: string;
  readonly columns: readonly string[];
}

interface PgUnique extends PgConstraint {
  readonly isPrimary: boolean;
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
  /** True if a trigger or a rule can change a row before it is inserted. */
  readonly rewritesInserts: boolean;
  readonly hasChildTables: boolean;
  /** True for a view that has an aggregate, a window function or DISTINCT ON, or reads a view that has one. */
  readonly hasAggregates: boolean;
  /** Each set of columns that an index keeps unique, the primary key included. */
  readonly uniques: readonly PgUnique[];
  readonly foreignKeys: readonly PgForeignKey[];
  /** Everything that a write can violate, except the checks of domains. */
  readonly constraints: readonly PgConstraint[];
}

export interface PgType {
  readonly id: number;
  readonly schema: string;
  readonly name: string;
  /** The name in SQL, for messages. */
  readonly text: string;
  readonly comment: string | null;
  readonly element: number | null;
  /** For a domain, the id of its underlying type. */
  readonly base: number | null;
  /** For a domain, the same as for a column. */
  readonly modifier: number;
  readonly dimensions: number;
  /** For a domain, the names of its checks. */
  readonly checks: readonly string[];
  readonly isSortable: boolean;
  /** The schema of its `=`, if it has a default btree operator class of its own. */
  readonly operatorSchema: string | null;
  readonly isInstantRange: boolean;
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
  /** The functions and procedures as `schema.name`, except those of extensions and triggers. */
  readonly functions: readonly string[];
  /** How many digits after the point `money` keeps, which depends on the locale. */
  readonly moneyScale: number;
}

function columnNamesSql(numbers: string, table: string): string {
  return `(select json_agg(a.attname order by k.place) from unnest(${numbers}) with ordinality k(number, place)
    join pg_attribute a on a.attrelid = ${table} and a.attnum = k.number)`;
}

const INDEX_KEY = "(i.indkey::int2[])[0:i.indnkeyatts - 1]";

/** Includes the columns inside an index's expressions, which only the stored parse tree tells apart from its WHERE. */
const INDEXED_COLUMNS = `array(select number from (select unnest(${INDEX_KEY}) as number
  union all select (regexp_matches(i.indexprs::text, ':varattno (\\d+)', 'g'))[1]::int2) numbers)`;

/** Only a view's stored parse tree shows this. */
const HAS_AGGREGATES = `exists (with recursive views(oid) as (
    select r.oid union select d.refobjid from views join pg_rewrite w on w.ev_class = views.oid
      join pg_depend d on d.classid = 'pg_rewrite'::regclass and d.objid = w.oid and d.refclassid = 'pg_class'::regclass
      join pg_class used on used.oid = d.refobjid and used.relkind = 'v')
  select from views join pg_rewrite w on w.ev_class = views.oid
  where w.ev_action::text ~ ':has(Aggs|WindowFuncs|DistinctOn) true')`;

const BTREE_CLASSES = `pg_opclass o join pg_am m on m.oid = o.opcmethod and m.amname = 'btree' and o.opcdefault`;

/** The bits of `pg_relation_is_updatable`. */
const [UPDATE, INSERT, DELETE] = [4, 8, 16];

/** The bits of `pg_trigger.tgtype` for BEFORE INSERT … FOR EACH ROW. */
const BEFORE_EACH_INSERT = 7;

/**
 * Takes the schema names as a JSON array. Skips partitions and tables that belong to an extension. `to_jsonb` reads the
 * columns that older versions of PostgreSQL lack.
 */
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
        'name', a.attname, 'type', a.atttypid::int8, 'modifier', a.atttypmod, 'dimensions', a.attndims,
        'hasNondeterministicCollation', exists (select from pg_collation where oid = a.attcollation and not collisdeterministic),
        'isNotNull', a.attnotnull, 'hasDefault', a.atthasdef or a.attidentity <> '',
        'isWritable', a.attgenerated = '' and a.attidentity <> 'a' and (r.relkind <> 'v'
          or pg_column_is_updatable(r.oid, a.attnum, true) or r.events <> pg_relation_is_updatable(r.oid, false)),
        'comment', col_description(r.oid, a.attnum)) order by a.attnum), '[]')
      from pg_attribute a where a.attrelid = r.oid and a.attnum > 0 and not a.attisdropped),
    'rewritesInserts', exists (select from pg_rewrite where ev_class = r.oid and ev_type = '3') or exists (select from pg_trigger
      where tgrelid = r.oid and tgenabled <> 'D' and tgtype & ${BEFORE_EACH_INSERT} = ${BEFORE_EACH_INSERT}),
    'hasAggregates', r.relkind = 'v' and ${HAS_AGGREGATES},
    'hasChildTables', r.relkind <> 'p' and exists (select from pg_inherits where inhparent = r.oid),
    'uniques', (select coalesce(json_agg(json_build_object(
        'name', x.relname, 'columns', ${columnNamesSql(INDEX_KEY, "r.oid")}, 'isPrimary', i.indisprimary,
        'comment', coalesce((select obj_description(u.oid, 'pg_constraint') from pg_constraint u
          where u.conrelid = r.oid and u.conindid = x.oid and u.contype in ('p', 'u')), obj_description(x.oid, 'pg_class'))
        ) order by i.indnkeyatts, i.indkey::text, x.relname), '[]')
      from pg_index i join pg_class x on x.oid = i.indexrelid
      where i.indrelid = r.oid and i.indisunique and i.indisvalid and i.indpred is null and i.indexprs is null),
    'constraints', (select coalesce(json_agg(json_build_object(
        'name', name, 'columns', coalesce(${columnNamesSql("numbers", "r.oid")}, '[]')) order by name), '[]')
      from (select x.relname as name, ${INDEXED_COLUMNS} as numbers from pg_index i join pg_class x on x.oid = i.indexrelid
          where i.indrelid = r.oid and (i.indisunique or i.indisexclusion)
        union all select conname, conkey from pg_constraint
          where conrelid = r.oid and contype in ('c', 'f') and conparentid = 0) constraints),
    'foreignKeys', (select coalesce(json_agg(json_build_object(
        'name', f.conname, 'columns', ${columnNamesSql("f.conkey", "r.oid")}, 'target', f.confrelid::int8,
        'targetColumns', ${columnNamesSql("f.confkey", "f.confrelid")},
        'hasPeriod', coalesce(to_jsonb(f) -> 'conperiod', 'false'),
        'comment', obj_description(f.oid, 'pg_constraint')) order by f.conkey, f.conname), '[]')
      from pg_constraint f where f.conrelid = r.oid and f.contype = 'f' and f.conparentid = 0)
  ) order by r.nspname, r.relname), '[]') from relations r),
  'types', (select coalesce(json_agg(json_build_object(
    'id', t.oid::int8, 'schema', n.nspname, 'name', t.typname, 'text', format_type(t.oid, null),
    'comment', obj_description(t.oid, 'pg_type'), 'modifier', t.typtypmod, 'dimensions', t.typndims,
    'checks', (select coalesce(json_agg(conname order by conname), '[]') from pg_constraint where contypid = t.oid and contype = 'c'),
    'isSortable', t.typtype in ('e', 'r', 'm') or exists (select from ${BTREE_CLASSES} where o.opcintype = t.oid
      or o.opcintype in (select casttarget from pg_cast where castsource = t.oid and castmethod = 'b' and castcontext = 'i')),
    'operatorSchema', (select min(s.nspname::text) from ${BTREE_CLASSES}
      join pg_amop p on p.amopfamily = o.opcfamily and p.amoplefttype = t.oid and p.amoprighttype = t.oid and p.amopstrategy = 3
      join pg_operator e on e.oid = p.amopopr join pg_namespace s on s.oid = e.oprnamespace where o.opcintype = t.oid),
    'isInstantRange', t.typtype in ('r', 'm') and exists (select from pg_range g join pg_type s on s.oid = g.rngsubtype
      where t.oid::text in (g.rngtypid::text, to_jsonb(g) ->> 'rngmultitypid')
        and 'pg_catalog.timestamptz'::regtype in (s.oid, s.typbasetype)),
    'element', case when t.typcategory = 'A' and t.typtype = 'b' then t.typelem::int8 end,
    'base', nullif(t.typbasetype, 0)::int8, 'isNotNull', t.typnotnull, 'hasDefault', t.typdefault is not null,
    'labels', case t.typtype when 'e' then
      (select coalesce(json_agg(e.enumlabel order by e.enumsortorder), '[]') from pg_enum e where e.enumtypid = t.oid) end
  ) order by n.nspname, t.typname), '[]') from used join pg_type t using (oid) join pg_namespace n on n.oid = t.typnamespace),
  'functions', (select coalesce(json_agg(distinct n.nspname || '.' || p.proname), '[]')
    from pg_proc p join pg_namespace n on n.oid = p.pronamespace
    where n.nspname::text in (select json_array_elements_text($1::text::json))
      and p.prorettype not in ('trigger'::regtype, 'event_trigger'::regtype)
      and not exists (select from pg_depend d where d.classid = 'pg_proc'::regclass and d.objid = p.oid and d.deptype in ('e', 'i'))),
  'moneyScale', scale(0::money::numeric)
)::text as catalog`;

/** A database whose structure can be read repeatedly. */
export interface PgCatalogSource {
  read(schemas: readonly string[]): Promise<PgCatalog>;
  close(): Promise<void>;
}
