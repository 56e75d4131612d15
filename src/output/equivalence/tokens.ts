// Enough of TypeScript's grammar for the files that gqlx writes. Anything else just fails to match them.

export interface Token {
  text: string;
  /** Whether a line break stands before it, which can replace a semicolon. */
  startsLine: boolean;
  /** Whether it is part of a statement that spells out types, where others spell out data. */
  readonly isInType: boolean;
}

/** White space, then a comment, a string, a template, a number, a word or a sign. */
const TOKEN =
  /([ \t\n]*)(\/\/.*|\/\*[\s\S]*?\*\/|\/\*[\s\S]*|"[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"|'[^'\\\n]*(?:\\[\s\S][^'\\\n]*)*'|`[^`\\]*(?:\\[\s\S][^`\\]*)*`|\d[\d.]*(?:e[+-]?\d+)?(?![\w$])|[\w$\u00A1-\uFFFF]+|=>|\.\.\.|[^ \t\n])/y;
const TYPED_STATEMENTS = new Set(["type", "namespace", "function"]);
const STATEMENT_WORDS = new Set(["import", "export", "const", "enum", ...TYPED_STATEMENTS]);
export const OPENERS: ReadonlySet<string> = new Set("{[(<");
export const CLOSERS: ReadonlySet<string> = new Set("}])>");

/** One spelling for what formatters spell in several ways. */
function normalized(text: string): string {
  if (text.startsWith("//")) return text.trimEnd();
  if (text.startsWith("/*")) return text.replace(/\n[ \t]*/g, "\n");
  if (text.length > 1 && (text.startsWith('"') || text.startsWith("'")))
    return `"${text.slice(1, -1).replace(/\\(["'])|\\[\s\S]/g, (whole, quote?: string) => quote ?? whole)}"`;
  return /^(0\.|[1-9]\d*[.e])/.test(text) ? String(Number(text)) : text;
}

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  const open: string[] = [];
  const pattern = new RegExp(TOKEN);
  let isInType = false;
  for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
    let text = normalized(match[2] ?? "");
    if (open.length === 0 && STATEMENT_WORDS.has(text)) isInType = TYPED_STATEMENTS.has(text);
    // `import type {` and `export type {` start lists of names.
    if (open.length === 0 && text === "{" && tokens.at(-1)?.text === "type") isInType = false;
    if (OPENERS.has(text)) open.push(text);
    else if (CLOSERS.has(text)) open.pop();
    else if (text === "," && isInType && open.at(-1) === "{") text = ";";
    tokens.push({ text, startsLine: match[1]?.includes("\n") ?? false, isInType });
  }
  return tokens;
}
