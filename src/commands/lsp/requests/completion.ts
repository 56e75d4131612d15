import { DirectiveLocation, isExecutableDefinitionNode } from "graphql";
import { type CompletionItem, CompletionItemKind, CompletionItemTag } from "vscode-languageserver";
import { parseFile, SdlParser } from "../../../compose/parse/sdl-parser.js";
import { Diagnostics } from "../../../diagnostics/collector.js";
import type { Span } from "../../../diagnostics/location.js";
import { deprecationOf, spanOf } from "../../../model/elements.js";
import type { Element } from "../../../model/schema.js";
import { isGraphqlFile } from "../../../operations/graphql-file.js";
import { commonEnds, inFile } from "../files/places.js";
import type { ProjectFile } from "../model/project-file.js";
import { NO_MODULE, type SchemaLookup } from "../model/schema-lookup.js";
import { type Unfinished, unfinishedAt } from "../syntax/graphql-in-file.js";
import type { Name } from "../syntax/name.js";
import { namesIn } from "../syntax/names.js";
import { CURSOR, openBracketsIn, tokensIn } from "../syntax/repair.js";
import { type Candidate, Candidates } from "./candidates.js";

const TYPE_KEYWORDS = ["type", "interface", "union", "enum", "input", "scalar", "schema"];
const SDL_KEYWORDS = [...TYPE_KEYWORDS, "extend", "directive"];
const OPERATION_KEYWORDS = ["query", "mutation", "subscription", "fragment"];

export interface Completions {
  /** The text that an item replaces. */
  readonly replaced: Span;
  readonly candidates: readonly Candidate[];
  /** True if a string is expected, and its quotes have not been typed. */
  readonly needsQuotes: boolean;
}

function parses({ source }: ProjectFile): boolean {
  const diagnostics = new Diagnostics();
  if (isGraphqlFile(source.path)) parseFile(new SdlParser(source), () => {}, diagnostics);
  return !diagnostics.hasErrors;
}

/** The schema was composed from an earlier text of this file, so this applies what has been typed since. */
function withEdits(file: ProjectFile): SchemaLookup {
  const { schema, source, module, definitions } = file;
  const old = module?.sources.find(({ path }) => path === source.path);
  const oldBody = (old?.origin?.source ?? old)?.body ?? "";
  if (oldBody === source.body) return schema;
  const [sameStart, sameEnd] = commonEnds(oldBody, source.body);
  const isEdited = ({ start, end }: Span, { length }: string): boolean => end >= sameStart && start <= length - sameEnd;
  const edited = definitions.filter((node) => isEdited(inFile(spanOf(node)), source.body));
  const isReplaced = ({ span }: Element): boolean =>
    span.source.path === source.path && isEdited(inFile(span), oldBody);
  return schema.with(edited, module ?? NO_MODULE, module && parses(file) ? isReplaced : undefined);
}

function keywordsAfter(before: string, { module, client }: ProjectFile): string[] {
  const words = tokensIn(before)
    .map(({ text }) => text)
    .filter((text) => !/^["#]/.test(text));
  const head = words.join(" ");
  if (openBracketsIn(before).length > 0) return /^(extend )?schema\b/.test(head) ? OPERATION_KEYWORDS.slice(0, -1) : [];
  if (head === "extend") return TYPE_KEYWORDS;
  if (/^fragment \w+$/.test(head)) return ["on"];
  if (/^directive @ \w+( \(.*\))?( repeatable)?$/.test(head))
    return head.endsWith("repeatable") ? ["on"] : ["on", "repeatable"];
  if (/^directive .* (on|\|)$/.test(head)) return Object.values(DirectiveLocation).filter((it) => !words.includes(it));
  if (words.length > 0 && !/\n\s*$/.test(before))
    return /^(extend )?(type|interface) \w+$/.test(head) ? ["implements"] : [];
  return [...(module || !client ? SDL_KEYWORDS : []), ...(client ? OPERATION_KEYWORDS : [])];
}

function nameAtCursor(unfinished: Unfinished, schema: SchemaLookup, withQuotes = false): Name | undefined {
  return namesIn(unfinished.parse(withQuotes), schema).find(({ name }) => name.endsWith(CURSOR));
}

export function completionsAt(file: ProjectFile, offset: number): Completions | undefined {
  const { source } = file;
  const startOf = (word: RegExp): number => {
    let start = offset;
    while (word.test(source.body[start - 1] ?? "")) start--;
    return start;
  };
  const unfinished = file.module || file.client ? unfinishedAt(source, startOf(/\w/)) : undefined;
  if (!unfinished) return undefined;
  const schema = withEdits(file);
  const plain = nameAtCursor(unfinished, schema);
  const inQuotes =
    plain?.kind === "value" && plain.owner === "String" ? nameAtCursor(unfinished, schema, true) : undefined;
  const name = inQuotes ?? plain;
  const word = name?.expected?.catalog ? /[\w.]/ : name?.kind === "audience" ? /[\w-]/ : /\w/;
  const replaced = { source, start: startOf(word), end: offset };
  if (!name) {
    const keywords = unfinished.isInString ? [] : keywordsAfter(unfinished.before, file);
    const candidates = keywords.map((label) => ({ label, kind: CompletionItemKind.Keyword }));
    return { replaced, candidates, needsQuotes: false };
  }
  const [restOfLine = ""] = source.body.slice(offset, offset + 500).split("\n", 1);
  const isOperation = name.within !== undefined && isExecutableDefinitionNode(name.within);
  const candidates = new Candidates({ file, schema, isOperation, restOfLine }).for(name);
  return { replaced, candidates, needsQuotes: inQuotes !== undefined };
}

export function toItem({ label, kind, detail, element }: Candidate): CompletionItem {
  const isDeprecated = element && deprecationOf(element) !== undefined;
  return { label, kind, ...(detail && { detail }), ...(isDeprecated && { tags: [CompletionItemTag.Deprecated] }) };
}
