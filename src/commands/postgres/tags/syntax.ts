// Splits a comment into its tags, such as `@omit update` and `@name Reader`, and its description.
import type { ObjectKind } from "../database-objects.js";

const EVERY_KIND: readonly ObjectKind[] = ["table", "column", "type", "foreign key", "key"];

/** Where each of gqlx's tags has an effect. */
export const TAG_PLACES = {
  omit: EVERY_KIND,
  hidden: EVERY_KIND,
  auth: EVERY_KIND,
  name: EVERY_KIND,
  deprecated: ["table", "column", "foreign key", "key"],
  paginate: ["table", "foreign key"],
  reverseName: ["foreign key"],
  notNull: ["column"],
  key: ["table"],
  unique: ["table"],
  foreignKey: ["table"],
} as const satisfies Record<string, readonly ObjectKind[]>;

export type TagName = keyof typeof TAG_PLACES;

/** PostGraphile's names for gqlx's tags. */
const ALIASES: ReadonlyMap<string, TagName> = new Map([
  ["primaryKey", "key"],
  ["uniqueKey", "key"],
  ["fieldName", "name"],
  ["foreignFieldName", "reverseName"],
  ["foreignSingleFieldName", "reverseName"],
]);

/** PostGraphile's tags that gqlx has no equivalent for. */
export const FOREIGN_TAGS: readonly string[] = `arg0variant backwardDescription behavior behaviour enum enumDescription
  enumName filterable foreignConnectionFieldName foreignSimpleFieldName forwardDescription implements interface isIndexed
  manyToManyFieldName manyToManySimpleFieldName nodeIdCodec partitionExpose ref refVia resultFieldName returnType
  simpleCollections sortable type unionMember`.split(/\s+/);

export const FOLLOWED_TAGS: readonly string[] = [...Object.keys(TAG_PLACES), ...ALIASES.keys()];

export function meaningOf(written: string): TagName | undefined {
  return Object.hasOwn(TAG_PLACES, written) ? (written as TagName) : ALIASES.get(written);
}

export interface WrittenTag {
  readonly name: string;
  readonly value: string;
  /** For `@foreignKey`, the tags that follow it on its line. They apply to the relation. */
  readonly nested: readonly WrittenTag[];
}

const startOf = (names: readonly string[]): RegExp => new RegExp(`(?<![^\\s|])@(?:${names.join("|")})(?![\\w@-])`);

/** These are recognized anywhere in a line, because missing one would expose data. */
const PROTECTING_TAG = startOf(["omit", "hidden", "auth"]);
const KNOWN_TAG = startOf([...FOLLOWED_TAGS, ...FOREIGN_TAGS]);
const ANY_TAG = /^@[A-Za-z]\w*(?![^\s(])/;
/** The value of these tags is prose, which may mention another tag. */
const HAS_PROSE = /^(deprecated|\w+Description)$/;

/** `line` starts with a tag. */
function tagsIn(line: string): WrittenTag[] {
  const tags: WrittenTag[] = [];
  for (let rest = line; rest !== ""; ) {
    const name = /\w+/.exec(rest)?.[0] ?? "";
    const after = rest.slice(name.length + 1);
    const next = after.search(HAS_PROSE.test(name) ? PROTECTING_TAG : KNOWN_TAG);
    const value = (next < 0 ? after : after.slice(0, next)).trim();
    tags.push({ name, value: next >= 0 && value.endsWith("|") ? value.slice(0, -1).trimEnd() : value, nested: [] });
    rest = next < 0 ? "" : after.slice(next);
  }
  // Each @foreignKey takes the tags up to the next one.
  const outer: (WrittenTag & { nested: WrittenTag[] })[] = [];
  for (const tag of tags) {
    const last = outer.at(-1);
    if (last?.name === "foreignKey" && tag.name !== "foreignKey") last.nested.push(tag);
    else outer.push({ ...tag, nested: [] });
  }
  return outer;
}

export function splitComment(comment: string): { tags: WrittenTag[]; description: string | undefined } {
  const tags: WrittenTag[][] = [];
  const prose: string[] = [];
  let hasProse = false;
  for (const line of comment.split(/\r\n|[\n\r]/)) {
    const trimmed = line.trim();
    // As in PostGraphile, any @word is a tag until the description starts.
    const startsWithTag: boolean = trimmed.search(KNOWN_TAG) === 0 || (!hasProse && ANY_TAG.test(trimmed));
    const start: number = startsWithTag ? line.indexOf("@") : line.search(PROTECTING_TAG);
    if (start >= 0) tags.push(tagsIn(line.slice(start)));
    if (startsWithTag) continue;
    prose.push(start < 0 ? line : line.slice(0, start).trimEnd());
    hasProse ||= trimmed !== "";
  }
  return { tags: tags.flat(), description: prose.join("\n").trim() || undefined };
}
