// Reads the text that follows a tag's name.
import { Kind, parseConstValue } from "graphql";
import { quoted } from "../../../diagnostics/wording.js";
import { DEFAULT_PAGE_SIZES } from "../../../runtime/paging/plan.js";
import { isGraphqlName } from "../naming/names.js";

/** The message continues a sentence such as "The comment on the table public.users …". */
export class TagError extends Error {
  readonly hint: string;

  constructor(reason: string, hint: string) {
    super(reason);
    this.hint = hint;
  }
}

export interface PageTag {
  readonly default?: number;
  readonly max?: number;
  readonly orderBy?: readonly string[];
}

export interface ForeignKeyTag {
  readonly columns: readonly string[];
  /** The table's name, after its schema if that is given. */
  readonly target: readonly string[];
  readonly targetColumns: readonly string[] | undefined;
}

export const OMIT_WORDS = ["create", "update", "delete", "read", "all", "many", "filter", "order"] as const;
/** PostGraphile's words for things that gqlx never generates. */
const WITHOUT_EFFECT = ["execute", "manyToMany"];
const MAX_INT = 2 ** 31 - 1;
const IDENTIFIER = /"(?:[^"]|"")*"|[^\s".]+/g;

const withoutParentheses = (text: string): string => /^\((.*)\)$/s.exec(text)?.[1]?.trim() ?? text;
const unquoted = (name: string): string => /^"(.*)"$/s.exec(name)?.[1]?.replaceAll('""', '"') ?? name;

/** `*` stands for the whole object. */
export function readOmit(value: string): string[] {
  const words = value.split(/[\s,.]+/).filter(Boolean);
  const unknown = words.find((word) => ![...OMIT_WORDS, ...WITHOUT_EFFECT, "*"].includes(word));
  if (unknown === undefined) return words.length === 0 ? ["*"] : words.filter((word) => !WITHOUT_EFFECT.includes(word));
  throw new TagError(
    `has ${quoted(unknown)} after @omit`,
    `End the line after @omit to hide the object entirely, or list any of ${OMIT_WORDS.join(", ")}.`,
  );
}

export function readNothing(value: string, tag: string): void {
  if (/^\.?$/.test(value)) return;
  throw new TagError(`has ${quoted(value)} after @${tag}, which takes no value`, `End the line after @${tag}.`);
}

export function readName(value: string, tag: string): string {
  if (isGraphqlName(value)) return value;
  throw new TagError(
    `has ${quoted(value)} after @${tag}, which is not a valid GraphQL name`,
    "Use ASCII letters, digits and _, and start with a letter.",
  );
}

/** The strings in a directive's only argument, such as `(scopes: ["a"])`. Undefined if the text is anything else. */
function stringsOfArgument(value: string, name: string): string[] | undefined {
  try {
    const node = parseConstValue(`{${withoutParentheses(value)}}`);
    const [argument, other] = node.kind === Kind.OBJECT ? node.fields : [];
    if (argument?.name.value !== name || other) return undefined;
    const items = argument.value.kind === Kind.LIST ? argument.value.values : [argument.value];
    return items.every((item) => item.kind === Kind.STRING) ? items.map((item) => item.value) : undefined;
  } catch {
    return undefined;
  }
}

export function readScopes(value: string): string[] {
  const words = value
    .replace(/\.$/, "")
    .split(/[\s,]+/)
    .filter(Boolean);
  const arePlain = words.every((word) => /^[^"'()[\]@]*[^"'()[\]@:]$/.test(word));
  const scopes = arePlain ? words : stringsOfArgument(value, "scopes");
  if (scopes) return scopes;
  throw new TagError(
    `has ${quoted(value)} after @auth, which is not a list of scopes`,
    'Write @auth alone, @auth admin, billing or @auth(scopes: ["admin", "billing"]).',
  );
}

/** An empty reason stands for GraphQL's default. */
export function readReason(value: string): string {
  return stringsOfArgument(value, "reason")?.[0] ?? value;
}

export function readPage(value: string): PageTag {
  const page: { default?: number; max?: number; orderBy?: string[] } = {};
  const unread = withoutParentheses(value)
    .replace(/\b(default|max)\s*[:=]?\s*(\d+)\b/g, (_, key: "default" | "max", size: string) => {
      page[key] = Number(size);
      return "";
    })
    .replace(/\borderBy\s*[:=]?\s*(\[[\w\s,]*\]|\w+)/, (_, orders: string) => {
      page.orderBy = orders.match(/\w+/g) ?? [];
      return "";
    });
  const hint = "Write, for example, @paginate(default: 20, max: 500, orderBy: [CREATED_AT_DESC]).";
  if (/[^\s,]/.test(unread)) throw new TagError(`has ${quoted(value)} after @paginate, which gqlx cannot read`, hint);
  if ([page.default, page.max].some((size) => size !== undefined && (size < 1 || size > MAX_INT)))
    throw new TagError(`has a page size after @paginate that is not from 1 to ${MAX_INT}`, hint);
  const max = page.max ?? DEFAULT_PAGE_SIZES.max;
  if ((page.default ?? 0) <= max) return page;
  throw new TagError(`has a default page size after @paginate that is larger than the maximum, ${max}`, hint);
}

export function readColumns(value: string): string[] {
  return (withoutParentheses(value).match(/(?:"[^"]*"|[^,])+/g) ?? [""]).map((column) => unquoted(column.trim()));
}

export function readForeignKey(value: string): ForeignKeyTag {
  const [, columns, target, targetColumns] =
    /^\(([^()]+)\)\s*references\s([^()]+)(?:\(([^()]+)\))?$/i.exec(value) ?? [];
  const parts = target?.match(IDENTIFIER)?.map(unquoted) ?? [];
  if (columns && [1, 2].includes(parts.length))
    return {
      columns: readColumns(columns),
      target: parts,
      targetColumns: targetColumns ? readColumns(targetColumns) : undefined,
    };
  throw new TagError(
    `has ${quoted(value)} after @foreignKey, which gqlx cannot read`,
    "Write it as in SQL: @foreignKey (user_id) references users (id).",
  );
}
