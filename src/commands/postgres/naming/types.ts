// Names the types of tables and enums.
import { compareText } from "../../../util/collections.js";
import { idOf, typeObject } from "../database-objects.js";
import type { ExistingTable } from "../existing/read.js";
import type { EnumModel } from "../model.js";
import type { SelectContext, SelectedTable } from "../select/selection.js";
import type { PgType } from "../sources/pg-catalog.js";
import { type NamingContext, TYPES } from "./context.js";
import { fixedName, type NameRequest } from "./name-registry.js";
import { enumValues, pascalCase, singular, unreservedTypeName } from "./names.js";

/** In PostGraphile, `@name` gives another name in SQL, such as `blog_posts`, from which the type's name follows. */
const isSqlName = (name: string): boolean => /^[a-z][a-z\d_]*$/.test(name);

function naturalNoun({ tags, source }: SelectedTable): string {
  const name = tags.name?.value;
  return name === undefined || isSqlName(name) ? singular(pascalCase(name ?? source.name)) : name;
}

/** Whether a type keeps its existing name. The first release used a tag's name as it was written. */
function keepsName(existing: string, tag: string | undefined, tagged: string, prefix: string): boolean {
  if (tag !== undefined) return existing === tagged || existing === prefix + tag;
  // `Cookie` does not have the prefix `Co`.
  return prefix === "" || new RegExp(`^${prefix}[^a-z]`).test(existing);
}

export function keptTable(table: SelectedTable, prefix: string): ExistingTable | undefined {
  const { existing, tags } = table;
  const tag = tags.name?.overridesExisting ? tags.name.value : undefined;
  const tagged = unreservedTypeName(prefix + naturalNoun(table), "Row");
  return existing && keepsName(existing.typeName, tag, tagged, prefix) ? existing : undefined;
}

/** A table outside `public` gets its schema's name in front. If that does not help, the suffix goes at the end. */
function candidatesFor(noun: string, schema: string, suffix: string, prefix: string, withSchema: boolean): string[] {
  const nouns = [noun, ...(withSchema && schema !== "public" ? [pascalCase(schema) + noun] : [])];
  return [...nouns.map((name) => unreservedTypeName(prefix + name, suffix)), prefix + noun + suffix];
}

export function tableRequest(
  table: SelectedTable,
  hasSeveralSchemas: boolean,
  { prefix, keptOf }: NamingContext,
): NameRequest {
  const candidates = candidatesFor(naturalNoun(table), table.source.schema, "Row", prefix, hasSeveralSchemas);
  const suffixes = [
    "Connection",
    "Edge",
    ...(table.isFilterable ? ["Filter"] : []),
    ...(table.isSortable ? ["OrderBy"] : []),
  ];
  return {
    object: table.object,
    scope: TYPES,
    fixed: keptOf(table)?.typeName ?? (table.tags.name && candidates[0]),
    isTagged: table.tags.name !== undefined,
    candidates,
    derived: (name) => suffixes.map((suffix) => name + suffix),
  };
}

/**
 * The order in which tables get their names. A shorter name comes first, so that `users` wins over `user_connections`.
 * Then come `public` before other schemas, and tables before views.
 */
export function byRightToName(a: SelectedTable, b: SelectedTable): number {
  const rank = ({ source }: SelectedTable): number =>
    (source.schema === "public" ? 0 : 2) + (source.kind === "table" ? 0 : 1);
  return (
    naturalNoun(a).length - naturalNoun(b).length || rank(a) - rank(b) || compareText(idOf(a.source), idOf(b.source))
  );
}

/** The singular from which a table's other names follow: `subscription(id:)` returns a `SubscriptionRow`. */
export function nounOf(table: SelectedTable, typeName: string, typeNames: ReadonlySet<string>, prefix: string): string {
  const natural = naturalNoun(table);
  const hasOnlySuffix = typeName === `${prefix}${natural}Row` && !typeNames.has(prefix + natural);
  return hasOnlySuffix ? natural : typeName.slice(prefix.length);
}

export function enumRequest(
  type: PgType,
  hasSeveralSchemas: boolean,
  prefix: string,
  { tagReader, existing }: SelectContext,
): NameRequest {
  const object = typeObject(type);
  const tag = tagReader.read(object, type.comment).name;
  const noun = tag === undefined || isSqlName(tag.value) ? pascalCase(tag?.value ?? type.name) : tag.value;
  const candidates = candidatesFor(noun, type.schema, "Enum", prefix, hasSeveralSchemas);
  const tagged = candidates[0] as string;
  const name = existing.enums.get(idOf(type))?.name;
  const isKept = name !== undefined && keepsName(name, tag?.overridesExisting ? tag.value : undefined, tagged, prefix);
  return {
    object,
    scope: TYPES,
    ...fixedName(isKept ? undefined : tag && { ...tag, value: tagged }, isKept ? name : undefined),
    candidates,
    derived: (enumName) => [`${enumName}Comparison`],
  };
}

export function enumModel(
  type: PgType,
  name: string,
  isHidden: boolean,
  { tagReader, existing }: SelectContext,
): EnumModel {
  const id = idOf(type);
  const { description } = tagReader.read(typeObject(type), type.comment);
  return { id, name, description, labels: enumValues(type.labels ?? [], existing.enums.get(id)?.labels), isHidden };
}
