// The file that `--tags` names. It holds the same text as comments do, for a database that the user may not alter.
import { resolve } from "node:path";
import type { Span } from "../../../diagnostics/location.js";
import { listOf, quoted } from "../../../diagnostics/wording.js";
import { isRecord, parseJsonFile } from "../../../project/files/json-file.js";
import type { Reader } from "../../../project/files/reader.js";
import { append } from "../../../util/collections.js";
import { MAX_JSON_BYTES } from "../../../util/size-limits.js";
import { type DatabaseObject, memberObject, tableObject, typeObject } from "../database-objects.js";
import type { PgCatalog } from "../sources/pg-catalog.js";

export interface TagsEntry {
  readonly key: string;
  readonly text: string;
  readonly keySpan: Span;
  readonly valueSpan: Span;
}

/** The entries for each object, by the object's label. */
export type TagsByObject = ReadonlyMap<string, readonly TagsEntry[]>;

const RULE = "database-comment";
const SHAPE_HINT = 'Write one entry for each table or column: { "users.password": "@omit" }.';

export function readTagsFile(reader: Reader, option: string): TagsEntry[] {
  const { diagnostics } = reader;
  const path = resolve(reader.cwd, option);
  if (reader.kindOf(path) !== "file") {
    const message = `There is no tags file at ${quoted(option)}.`;
    diagnostics.error("usage", { message, at: undefined, hint: "Pass the path of a JSON file to --tags." });
    return [];
  }
  const source = reader.text(path, RULE, MAX_JSON_BYTES);
  const file = source && parseJsonFile(source, RULE, diagnostics);
  if (!file) return [];
  const report = (message: string, at: Span, hint = SHAPE_HINT): [] => {
    diagnostics.error(RULE, { message, at, hint });
    return [];
  };
  if (!isRecord(file.value)) return report("The tags file is not a JSON object.", file.valueAt([]));
  if (isRecord(file.value.config) && "version" in file.value)
    return report("The tags file has PostGraphile's format, which gqlx does not read.", file.keyAt(["config"]));
  for (const { key, repeat } of file.repeatedKeys())
    report(
      `${quoted(key)} appears twice in the tags file.`,
      repeat,
      "Merge the two entries. A list can hold several tags.",
    );

  return file.entries().flatMap(({ key, value }) => {
    const [lines, valueSpan] = [[value].flat(), file.valueAt([key])];
    if (lines.every((line) => typeof line === "string"))
      return { key, text: lines.join("\n"), keySpan: file.keyAt([key]), valueSpan };
    return report(`The entry ${quoted(key)} is not a string or a list of strings.`, valueSpan);
  });
}

function objectsOf({ tables, types }: PgCatalog): DatabaseObject[] {
  const members = tables.flatMap((table) => {
    const isColumn = (name: string): boolean => table.columns.some((column) => column.name === name);
    return [
      ...table.columns.map(({ name }) => memberObject("column", table, name)),
      // A constraint may have the name of a column. The column is the one that an entry then means.
      ...table.foreignKeys.flatMap(({ name }) => (isColumn(name) ? [] : memberObject("foreign key", table, name))),
      ...table.uniques.flatMap(({ name }) => (isColumn(name) ? [] : memberObject("key", table, name))),
    ];
  });
  // Each table has a row type of its own name, and a built-in type such as `date` must not compete with a table.
  const tableNames = new Set(tables.map(({ name }) => name));
  const ownTypes = types.filter(({ name }) => !tableNames.has(name));
  return [...tables.map(tableObject), ...members, ...ownTypes.map(typeObject)];
}

/** Finds the object that each entry means. An entry that means none is an error, because it may be a mistyped `@omit`. */
export function matchEntries(
  entries: readonly TagsEntry[],
  catalog: PgCatalog,
  schemas: readonly string[],
  diagnostics: Reader["diagnostics"],
): TagsByObject {
  const [withSchema, withoutSchema] = [new Map<string, DatabaseObject[]>(), new Map<string, DatabaseObject[]>()];
  for (const object of entries.length > 0 ? objectsOf(catalog) : []) {
    append(withSchema, object.path.join("."), object);
    append(withoutSchema, object.path.slice(1).join("."), object);
  }

  const byObject = new Map<string, TagsEntry[]>();
  for (const entry of entries) {
    const { key, keySpan: at } = entry;
    const matches = withSchema.get(key) ?? withoutSchema.get(key) ?? [];
    const otherSchema = catalog.schemas.find((schema) => !schemas.includes(schema) && key.startsWith(`${schema}.`));
    const isOfReadTable = withoutSchema.has(otherSchema ?? "");
    if (matches[0] && matches.length === 1) append(byObject, matches[0].label, entry);
    else if (matches[0]) {
      diagnostics.error(RULE, {
        message: `${quoted(key)} could be ${listOf(
          matches.map(({ label }) => label),
          "or",
        )}.`,
        at,
        hint: `Start the key with the schema, as in ${quoted(matches[0].path.join("."))}.`,
      });
    } else if (otherSchema !== undefined && !isOfReadTable) {
      diagnostics.warn(RULE, {
        message: `${quoted(key)} has no effect, because this module does not read the schema ${quoted(otherSchema)}.`,
        at,
        hint: "Add the schema with --schema, or give each module a tags file of its own.",
      });
    } else {
      const fallback = "Write table, table.column or table.constraint as the database spells them, without quotes.";
      diagnostics.error(RULE, {
        message: `${quoted(key)} matches no table, column, key or type in the database.`,
        at,
        hint: diagnostics.suggester.hint(key, [...withoutSchema.keys(), ...withSchema.keys()], fallback),
      });
    }
  }
  return byObject;
}
