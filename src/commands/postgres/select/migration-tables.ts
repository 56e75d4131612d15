import type { PgTable } from "../sources/pg-catalog.js";

const NAMES = new Set(
  `__diesel_schema_migrations __drizzle_migrations __efmigrationshistory _prisma_migrations _sqlx_migrations
  alembic_version ar_internal_metadata atlas_schema_revisions databasechangelog databasechangeloglock django_migrations
  doctrine_migration_versions flyway_schema_history goose_db_version gorp_migrations knex_migrations knex_migrations_lock
  kysely_migration kysely_migration_lock mikro_orm_migrations pgmigrations phinxlog schema_migrations seaql_migrations
  sequelizemeta typeorm_metadata`.split(/\s+/),
);

/** An application can have a table `migrations` too, so it counts only with the columns of TypeORM, Laravel or db-migrate. */
const MIGRATIONS_COLUMNS = ["id,timestamp,name", "id,migration,batch", "id,name,run_on"];

/** Whether a migration tool keeps its own records in the table. */
export function isMigrationTable({ name, columns }: PgTable): boolean {
  if (name !== "migrations") return NAMES.has(name.toLowerCase());
  return MIGRATIONS_COLUMNS.includes(columns.map((column) => column.name).join());
}
