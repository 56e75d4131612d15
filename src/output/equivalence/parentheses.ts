import { CLOSERS, OPENERS, type Token } from "./tokens.js";

/** How tightly each operator of a type binds. */
const BINDING: ReadonlyMap<string, number> = new Map([
  ["extends", 0],
  ["=>", 1],
  ["|", 2],
  ["&", 3],
  ["keyof", 4],
  ["readonly", 4],
  ["typeof", 4],
  ["infer", 4],
]);
const [FUNCTION, UNION, TIGHTEST] = [1, 2, 5];

/** A type starts after these. After anything else, a parenthesis starts parameters. */
export const BEFORE_TYPE: ReadonlySet<string> = new Set([..."=:?,<([", "=>", "extends", "in", "as"]);

/** How tightly a type must bind to stand between these tokens without parentheses. */
function bindingNeeded(before: string, after: string): number {
  if (after === "=>" || !(BEFORE_TYPE.has(before) || BINDING.has(before))) return Number.POSITIVE_INFINITY;
  if (after === "[") return TIGHTEST;
  return Math.max(neededBehind(before), neededAheadOf(after));
}

function neededBehind(token: string): number {
  if (token === "extends") return FUNCTION;
  return token === "=>" ? 0 : (BINDING.get(token) ?? 0);
}

function neededAheadOf(token: string): number {
  if (token === "extends") return UNION;
  return token === "|" || token === "&" ? (BINDING.get(token) ?? 0) : 0;
}

/** Formatters add and remove parentheses that change nothing. Those of `(A | null)[]` stay. */
export function withoutNeedlessParentheses(tokens: readonly Token[]): Token[] {
  const needless = new Set<number>();
  const groups: { start: number; loosest: number }[] = [];
  const loosen = (binding: number): void => {
    const group = groups.at(-1);
    if (group) group.loosest = Math.min(group.loosest, binding);
  };
  tokens.forEach(({ text, isInType }, index) => {
    if (OPENERS.has(text)) groups.push({ start: index, loosest: TIGHTEST });
    else if (!CLOSERS.has(text)) loosen(BINDING.get(text) ?? TIGHTEST);
    else {
      const group = groups.pop();
      if (!group || !isInType || text !== ")" || tokens[group.start]?.text !== "(" || group.start === index - 1) return;
      if (group.loosest < bindingNeeded(tokens[group.start - 1]?.text ?? "", tokens[index + 1]?.text ?? "")) return;
      needless.add(group.start).add(index);
      loosen(group.loosest);
    }
  });
  return tokens.filter((_, index) => !needless.has(index));
}
