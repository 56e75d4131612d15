// Parses the tags in database comments, such as `@omit update` and `@name Reader`.
import type { Diagnostics } from "../../diagnostics/collector.js";
import { listOf, quoted } from "../../diagnostics/wording.js";
import type { DatabaseObject } from "./database-objects.js";
import { isGraphqlName } from "./names.js";

const OPERATIONS = ["create", "update", "delete"] as const;
export type Operation = (typeof OPERATIONS)[number];

interface Tags {
  /** The comment without its tags. */
  readonly description: string | undefined;
  readonly isOmitted: boolean;
  readonly omitted: ReadonlySet<string>;
  readonly name: string | undefined;
  /** On a foreign key, the name of the field on the referenced table. */
  readonly reverseName: string | undefined;
  /** On a view or a table without a primary key, the columns that identify a row. */
  readonly key: readonly string[] | undefined;
}

/** `@omit` is recognized anywhere in a line, because missing it would expose data. Other tags must start a line. */
const TAG = /(?:(?<!\S)@(omit)(?![\w@-])|^[ \t]*@(name|reverseName|key)(?!\S))(.*)$/gm;

export function readTags(comment: string | null, object: DatabaseObject, diagnostics: Diagnostics): Tags {
  const omitted = new Set<string>();
  const values = new Map<string, string>();
  let isOmitted = false;
  function report(reason: string, hint: string): void {
    diagnostics.error("database-comment", {
      message: `The comment on ${object.label} ${reason}.`,
      at: undefined,
      hint,
    });
  }
  function readOmit(value: string): void {
    const words = value.split(/[\s,.]+/).filter(Boolean);
    const unknown = words.find((word) => !OPERATIONS.some((operation) => operation === word));
    if (unknown !== undefined) {
      report(
        `has ${quoted(unknown)} after @omit`,
        `End the line after @omit to hide the object entirely, or list any of ${listOf(OPERATIONS, "and")}.`,
      );
    }
    if (words.length === 0) isOmitted = true;
    for (const word of words) omitted.add(word);
  }

  const text = (comment ?? "").replace(TAG, (_line, _omit, tag: string | undefined, rest: string) => {
    const value = rest.trim();
    if (tag === undefined) readOmit(value);
    else if (tag === "key" || isGraphqlName(value)) values.set(tag, value);
    else {
      report(
        `has ${quoted(value)} after @${tag}, which is not a valid GraphQL name`,
        "Use ASCII letters, digits and _, and start with a letter.",
      );
    }
    return "";
  });
  return {
    description: text.trim() || undefined,
    isOmitted,
    omitted,
    name: values.get("name"),
    reverseName: values.get("reverseName"),
    key: values
      .get("key")
      ?.split(",")
      .map((column) => column.trim()),
  };
}
