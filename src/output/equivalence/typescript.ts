import { BEFORE_TYPE, withoutNeedlessParentheses } from "./parentheses.js";
import { CLOSERS, OPENERS, type Token, tokenize } from "./tokens.js";

const QUOTED_NAME = /^"([\p{ID_Start}$_][\p{ID_Continue}$]*|0|[1-9]\d*)"$/u;

/** Drops trailing separators, the leading bar of a union, and the quotes of a key that needs none. */
function withoutOptionalSigns(tokens: readonly Token[]): Token[] {
  const textAt = (index: number): string => tokens[index]?.text ?? "";
  return tokens.filter((token, index) => {
    const { text } = token;
    const before = textAt(index - 1);
    const after = textAt(index + 1);
    if (text === "," || text === ";") {
      const isTrailing = text === "," ? CLOSERS.has(after) : after === "}" && token.isInType;
      return !isTrailing || OPENERS.has(before);
    }
    if (text === "|" || text === "&") return !(token.isInType && BEFORE_TYPE.has(before));
    if (text.startsWith('"') && (after === ":" || after === "=" || (after === "?" && textAt(index + 2) === ":"))) {
      const isKey = before === "," || !(BEFORE_TYPE.has(before) || before === "|" || before === "&");
      if (isKey) token.text = QUOTED_NAME.exec(text)?.[1] ?? text;
    }
    return true;
  });
}

/** Takes out the lists of imports and exports, which tools sort and merge, as one sorted line a name. */
function splitBindings(tokens: readonly Token[]): { bindings: string; rest: Token[] } {
  const textAt = (index: number): string => tokens[index]?.text ?? "";
  const bindings: string[] = [];
  const rest: Token[] = [];
  for (let index = 0, token = tokens[0]; token; token = tokens[++index]) {
    const brace = index + (textAt(index + 1) === "type" ? 2 : 1);
    if ((token.text !== "import" && token.text !== "export") || textAt(brace) !== "{") {
      rest.push(token);
      continue;
    }
    const kind = `${token.text} ${textAt(brace - 1)}`;
    const words: string[] = [];
    for (index = brace + 1; index < tokens.length && textAt(index) !== "}"; index++) words.push(textAt(index));
    const hasSource = textAt(index + 1) === "from";
    if (hasSource) index += 2;
    for (const name of words.join(" ").split(" , ")) bindings.push(`${kind} ${name} ${hasSource ? textAt(index) : ""}`);
    if (textAt(index + 1) === ";") index++;
    // A list that is not closed, or that runs into the next statement, matches nothing.
    else if (index >= tokens.length || tokens[index + 1]?.startsLine === false) rest.push(token);
  }
  return { bindings: bindings.sort().join("\n"), rest };
}

function essenceOf(source: string): { bindings: string; rest: Token[] } {
  return splitBindings(withoutNeedlessParentheses(withoutOptionalSigns(tokenize(source))));
}

/** Whether a semicolon is understood before this token, where the plan has one. */
function impliesSemicolon(token: Token | undefined): boolean {
  return !token || token.text === "}" || (token.startsLine && token.text !== "(");
}

export function isSameTypeScript(plannedText: string, foundText: string): boolean {
  const [planned, found] = [essenceOf(plannedText), essenceOf(foundText)];
  if (planned.bindings !== found.bindings) return false;
  let index = 0;
  let previous = "";
  for (const { text } of planned.rest) {
    const token = found.rest[index];
    if (text === token?.text) index++;
    else if (text !== ";" || !impliesSemicolon(token)) return false;
    // A line break would end the statement here.
    if (previous === "return" && token?.startsLine && /^\w/.test(text)) return false;
    previous = text;
  }
  return index === found.rest.length;
}
