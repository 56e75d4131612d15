import type { Diagnostics } from "../../diagnostics/collector.js";
import { listOf, quoted } from "../../diagnostics/wording.js";
import { byName } from "../../util/collections.js";
import type { DescribeContext } from "./fields.js";
import type { DatabaseModel } from "./model.js";
import { NameRegistry } from "./name-registry.js";
import type { PgCatalog } from "./pg-catalog.js";
import { describeRelations } from "./relations.js";
import { describeTable } from "./tables.js";

interface DescribeOptions {
  readonly schemas: readonly string[];
  readonly prefix: string;
}

function checkSchemas(catalog: PgCatalog, schemas: readonly string[], diagnostics: Diagnostics): void {
  for (const schema of schemas) {
    if (catalog.tables.some((table) => table.schema === schema)) continue;
    const exists = catalog.schemas.includes(schema);
    const others = catalog.schemas.filter((other) => other !== schema).map(quoted);
    const choose = others.length > 0 ? `, or name ${listOf(others, "or")} with --schema` : "";
    diagnostics.error("database", {
      message: exists
        ? `The schema ${quoted(schema)} has no table or view.`
        : `The database has no schema ${quoted(schema)}.`,
      at: undefined,
      hint: `Run the migrations first${choose}.`,
    });
  }
}

export function describeDatabase(
  catalog: PgCatalog,
  { schemas, prefix }: DescribeOptions,
  diagnostics: Diagnostics,
): DatabaseModel {
  checkSchemas(catalog, schemas, diagnostics);
  const types = new Map(catalog.types.map((type) => [type.id, type]));
  const context: DescribeContext = {
    prefix,
    types,
    enums: new Map(),
    nameRegistry: new NameRegistry(diagnostics),
    diagnostics,
  };
  const tables = catalog.tables.flatMap((table) => describeTable(table, context) ?? []);
  if (tables.length === 0 && !diagnostics.hasErrors) {
    diagnostics.error("database", {
      message: "Every table is omitted or has no visible column.",
      at: undefined,
      hint: "Remove @omit from a table's comment.",
    });
  }
  const scalars = new Set(tables.flatMap(({ fields }) => fields.flatMap(({ scalar }) => scalar ?? [])));
  return {
    tables,
    relations: describeRelations(tables, context),
    enums: [...context.enums.values()].sort(byName),
    scalars: [...scalars].sort(),
  };
}
