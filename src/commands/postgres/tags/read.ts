// Combines the tags in an object's comment with those in the tags file.
import type { Diagnostics } from "../../../diagnostics/collector.js";
import { quoted } from "../../../diagnostics/wording.js";
import { getOrCreate } from "../../../util/collections.js";
import type { DatabaseObject, ObjectKind } from "../database-objects.js";
import type { Notes } from "../notes.js";
import type { TagsByObject, TagsEntry } from "./file.js";
import {
  FOLLOWED_TAGS,
  FOREIGN_TAGS,
  meaningOf,
  splitComment,
  TAG_PLACES,
  type TagName,
  type WrittenTag,
} from "./syntax.js";
import * as values from "./values.js";

/** A tag's value, which can turn out to be wrong only when it is compared with the database. */
export interface Tagged<Value> {
  readonly value: Value;
  /** `reason` continues a sentence such as "The comment on the table public.users …". */
  report(reason: string, hint: string): void;
}

/** A key or a foreign key that a tag declares. It has tags of its own. */
export interface Declared<Value> extends Tagged<Value> {
  readonly tags: Tags;
}

export interface NameTag {
  readonly value: string;
  /**
   * False for PostGraphile's tags in a comment. They may be older than the module, whose first version ignored them, so
   * they rename nothing that the module already has.
   */
  readonly overridesExisting: boolean;
}

export interface Tags {
  /** The comment without its tags. */
  description?: string | undefined;
  isOmitted: boolean;
  readonly omitted: Set<string>;
  isHidden: boolean;
  isNotNull: boolean;
  /** Undefined without `@auth`. */
  scopes?: readonly string[];
  deprecation?: string;
  name?: NameTag;
  /** On a foreign key, the name of the field on the referenced table. */
  reverseName?: NameTag;
  page?: Tagged<values.PageTag>;
  /** The columns that identify a row. */
  key?: Declared<readonly string[]>;
  readonly uniques: Declared<readonly string[]>[];
  readonly foreignKeys: Declared<values.ForeignKeyTag>[];
}

/** The words after `@omit` that have an effect, apart from those that omit the whole object. */
const OMITTABLE: Readonly<Record<ObjectKind, readonly string[]>> = {
  table: values.OMIT_WORDS,
  column: ["create", "update"],
  "foreign key": ["many"],
  key: [],
  type: [],
};

/** A mistake in one of these is an error even in a comment. Other tags may have been written for another tool. */
const STRICT_TAGS = ["omit", "hidden", "auth", "name", "reverseName", "key"];

function noTags(): Tags {
  return { isOmitted: false, omitted: new Set(), isHidden: false, isNotNull: false, uniques: [], foreignKeys: [] };
}

/** The scopes of all the guards, or undefined if there is no guard. */
export function allScopes(
  guards: readonly { readonly scopes?: readonly string[] | undefined }[],
): string[] | undefined {
  return guards.some(({ scopes }) => scopes) ? [...new Set(guards.flatMap(({ scopes }) => scopes ?? []))] : undefined;
}

/** Where a tag is written. */
interface Origin {
  readonly object: DatabaseObject;
  /** Undefined for a comment. */
  readonly entry: TagsEntry | undefined;
  /** The tags that the file sets for the object. They correct the comment's mistakes, which are then not reported. */
  readonly corrected: ReadonlySet<TagName | undefined>;
}

export class TagReader {
  readonly #cache = new Map<string, Tags>();
  readonly #entries: TagsByObject;
  readonly #notes: Notes;
  readonly #diagnostics: Diagnostics;

  constructor(entries: TagsByObject, notes: Notes, diagnostics: Diagnostics) {
    this.#entries = entries;
    this.#notes = notes;
    this.#diagnostics = diagnostics;
  }

  read(object: DatabaseObject, comment: string | null): Tags {
    return getOrCreate(this.#cache, object.label, () => {
      const inFile = (this.#entries.get(object.label) ?? []).map((entry) => ({ entry, ...splitComment(entry.text) }));
      const corrected = new Set(inFile.flatMap(({ tags }) => tags.map(({ name }) => meaningOf(name))));
      const tags = noTags();
      for (const { entry, tags: written, description } of [
        { entry: undefined, ...splitComment(comment ?? "") },
        ...inFile,
      ]) {
        tags.description = description ?? tags.description;
        for (const tag of written) this.#apply(tag, tags, object.kind, { object, entry, corrected });
        if (entry && written.length === 0) this.#checkForMissingAt(entry);
      }
      return tags;
    });
  }

  /** `"omit"` would be a description, and leave the column exposed. */
  #checkForMissingAt({ key, text, valueSpan }: TagsEntry): void {
    const word = text.trim().toLowerCase();
    if (!meaningOf(word) && !/^omit [a-z, ]+$/.test(word)) return;
    this.#diagnostics.error("database-comment", {
      message: `The entry ${quoted(key)} has a tag without its @.`,
      at: valueSpan,
      hint: `Did you mean "@${word}"?`,
    });
  }

  #report(tag: WrittenTag, { object, entry, corrected }: Origin, reason: string, hint: string): void {
    if (!entry && corrected.has(meaningOf(tag.name))) return;
    this.#diagnostics[entry || STRICT_TAGS.includes(tag.name) ? "error" : "warn"]("database-comment", {
      message: `${entry ? `The entry ${quoted(entry.key)}` : `The comment on ${object.label}`} ${reason}.`,
      at: entry?.valueSpan,
      hint,
    });
  }

  #apply(tag: WrittenTag, tags: Tags, kind: ObjectKind, origin: Origin): void {
    const meaning = meaningOf(tag.name);
    if (meaning && TAG_PLACES[meaning].some((place) => place === kind)) {
      try {
        this.#set(meaning, tag, tags, kind, origin);
      } catch (error) {
        if (!(error instanceof values.TagError)) throw error;
        this.#report(tag, origin, error.message, error.hint);
      }
      return;
    }
    const isUnknown = !meaning && !FOREIGN_TAGS.includes(tag.name);
    const closest = isUnknown ? this.#diagnostics.suggester.closest(tag.name, FOLLOWED_TAGS) : undefined;
    if (closest || (isUnknown && origin.entry)) {
      const hint = closest ? `Did you mean "@${closest}"?` : `The tags are @${Object.keys(TAG_PLACES).join(", @")}.`;
      this.#report(tag, { ...origin, corrected: new Set() }, `has the unknown tag @${tag.name}`, hint);
    } else this.#notes.ignoredTag(`@${tag.name}`, origin.object.name);
  }

  #set(meaning: TagName, tag: WrittenTag, tags: Tags, kind: ObjectKind, origin: Origin): void {
    const { name, value } = tag;
    const tagged = <Value>(read: Value): Tagged<Value> => ({
      value: read,
      report: (reason, hint) => this.#report(tag, origin, reason, hint),
    });
    const declared = <Value>(declaredKind: ObjectKind, read: Value): Declared<Value> => {
      const own = noTags();
      for (const nested of tag.nested) this.#apply(nested, own, declaredKind, origin);
      return { ...tagged(read), tags: own };
    };
    switch (meaning) {
      case "omit":
        for (const word of values.readOmit(value)) {
          if (word === "*" || word === "read") tags.isOmitted = true;
          else if (OMITTABLE[kind].includes(word)) tags.omitted.add(word);
          else this.#notes.ignoredTag(`@omit ${word}`, origin.object.name);
        }
        return;
      case "hidden":
      case "notNull":
        values.readNothing(value, name);
        tags[meaning === "hidden" ? "isHidden" : "isNotNull"] = true;
        return;
      case "auth":
        tags.scopes = [...new Set([...(tags.scopes ?? []), ...values.readScopes(value)])];
        return;
      case "deprecated":
        tags.deprecation = values.readReason(value);
        return;
      case "name":
      case "reverseName":
        tags[meaning] = { value: values.readName(value, name), overridesExisting: name === meaning || !!origin.entry };
        return;
      case "paginate":
        tags.page = tagged(values.readPage(value));
        return;
      case "key":
        tags.key = declared("key", values.readColumns(value));
        return;
      case "unique":
        tags.uniques.push(declared("key", values.readColumns(value)));
        return;
      case "foreignKey":
        tags.foreignKeys.push(declared("foreign key", values.readForeignKey(value)));
    }
  }
}
