import { Diagnostics } from "../../diagnostics/collector.js";
import { listOf, quoted } from "../../diagnostics/wording.js";
import { reportKept } from "./existing/differences.js";
import { type ExistingModule, NO_MODULE } from "./existing/read.js";
import type { DatabaseModel } from "./model.js";
import { assignNames } from "./naming/assign.js";
import { NameRegistry } from "./naming/name-registry.js";
import { Notes } from "./notes.js";
import { selectRelations } from "./select/relations.js";
import type { SelectContext } from "./select/selection.js";
import { hiddenIfEmpty, selectTable } from "./select/tables.js";
import type { PgCatalog } from "./sources/pg-catalog.js";
import { matchEntries, type TagsByObject, type TagsEntry } from "./tags/file.js";
import { TagReader } from "./tags/read.js";

interface DescribeOptions {
  readonly schemas: readonly string[];
  readonly prefix: string;
  readonly tagsEntries: readonly TagsEntry[];
  readonly existing: ExistingModule;
}

interface Description {
  readonly database: DatabaseModel;
  /** One line for each kind of thing in the database that the module lacks. */
  readonly leftOut: readonly string[];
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

function modelOf(
  catalog: PgCatalog,
  tags: TagsByObject,
  { prefix, existing }: DescribeOptions,
  notes: Notes,
  diagnostics: Diagnostics,
): DatabaseModel {
  const types = new Map(catalog.types.map((type) => [type.id, type]));
  const context: SelectContext = {
    catalog,
    types,
    existing,
    notes,
    tagReader: new TagReader(tags, notes, diagnostics),
  };
  const selected = catalog.tables.flatMap((table) => selectTable(table, context) ?? []);
  const relations = selectRelations(selected, context);
  const related = new Set(relations.flatMap(({ from, to, hasReverse }) => (hasReverse ? [from, to] : from)));
  const tables = selected.map((table) => hiddenIfEmpty(table, related.has(table)));
  const visible = new Set(tables);
  const followed = relations.filter(({ to }) => visible.has(to));
  const registry = new NameRegistry(notes, diagnostics);
  return { ...assignNames(tables, followed, { prefix, registry }, context), usesTagsFile: tags.size > 0 };
}

/** Decides what the module contains and what everything is called. */
export function describeDatabase(catalog: PgCatalog, options: DescribeOptions, diagnostics: Diagnostics): Description {
  checkSchemas(catalog, options.schemas, diagnostics);
  // Without its tables, every entry would be reported as well.
  const entries = diagnostics.hasErrors ? [] : options.tagsEntries;
  const tags = matchEntries(entries, catalog, options.schemas, diagnostics);
  const notes = new Notes();
  for (const name of catalog.functions) notes.leftOut("functions and procedures", name);
  const database = modelOf(catalog, tags, options, notes, diagnostics);
  if (database.tables.length === 0 && !diagnostics.hasErrors) {
    diagnostics.error("database", {
      message: "Every table is omitted, has no visible column, or belongs to a migration tool.",
      at: undefined,
      hint: "Remove @omit from a table, or run the migrations first.",
    });
  }
  if (diagnostics.hasErrors) return { database, leftOut: [] };

  notes.reportWarnings(diagnostics);
  if (options.existing.tables.size > 0) {
    const fresh = modelOf(catalog, tags, { ...options, existing: NO_MODULE }, new Notes(), new Diagnostics());
    reportKept(database, fresh, diagnostics);
  }
  return { database, leftOut: notes.leftOutLines() };
}
