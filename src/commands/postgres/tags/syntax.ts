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
  /** For a tag that declares a key or a foreign key, the tags that apply to that key. */
  readonly nested: readonly WrittenTag[];
}

/** These are recognized anywhere in a line and before punctuation, because missing one would expose data. */
const PROTECTING_TAG = /(?<![^\s|])@(?:omit|hidden|auth)(?![\w@-])/;
const KNOWN_TAG = new RegExp(
  `${PROTECTING_TAG.source}|(?<![^\\s|])@(?:${[...FOLLOWED_TAGS, ...FOREIGN_TAGS].join("|")})(?![^\\s(|])`,
);
const ANY_TAG = /^@[A-Za-z]\w*(?![^\s(])/;
/** The value of these tags is prose, which may mention another tag. */
const HAS_PROSE = /^(deprecated|\w+Description)$/;

/** A `@foreignKey` takes the rest of its line. As in PostGraphile, a key takes the tags that follow a `|`. */
function belongsTo(outer: WrittenTag, name: string, followsBar: boolean): boolean {
  const meaning = meaningOf(outer.name);
  return meaning === "foreignKey" ? name !== "foreignKey" : followsBar && (meaning === "key" || meaning === "unique");
}

/** `line` starts with a tag. */
function tagsIn(line: string): WrittenTag[] {
  const tags: (WrittenTag & { nested: WrittenTag[] })[] = [];
  for (let [rest, followsBar] = [line, false]; rest !== ""; ) {
    const name = /\w+/.exec(rest)?.[0] ?? "";
    const after = rest.slice(name.length + 1);
    const next = after.search(HAS_PROSE.test(name) ? PROTECTING_TAG : KNOWN_TAG);
    const text = (next < 0 ? after : after.slice(0, next)).trim();
    const endsWithBar = next >= 0 && text.endsWith("|");
    const outer = tags.at(-1);
    const list = outer && belongsTo(outer, name, followsBar) ? outer.nested : tags;
    list.push({ name, value: endsWithBar ? text.slice(0, -1).trimEnd() : text, nested: [] });
    [rest, followsBar] = [next < 0 ? "" : after.slice(next), endsWithBar];
  }
  return tags;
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
