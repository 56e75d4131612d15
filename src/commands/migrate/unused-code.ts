// Removes code from the user's files, and what an edit has left unused.
import { Diagnostics } from "../../diagnostics/collector.js";
import { type CodeFileAst, parseCodeFile } from "../../project/typescript/parse.js";
import { type CodeNode, forEachNode } from "../../project/typescript/templates.js";
import { getOrCreate } from "../../util/collections.js";
import type { Insertion } from "../scaffold/code-file.js";
import type { PendingEdits } from "./pending-edits.js";

/** Removes a range, with the rest of its lines if nothing else is on them. */
export function removal(text: string, start: number, end: number): Insertion {
  const lineStart = text.lastIndexOf("\n", start - 1) + 1;
  const rest = /^[ \t]*(\r?\n|$)/.exec(text.slice(end))?.[0];
  const isAlone = rest !== undefined && text.slice(lineStart, start).trim() === "";
  return isAlone ? { at: lineStart, end: end + rest.length, text: "" } : { at: start, end, text: "" };
}

export function parseQuietly(path: string, body: string): CodeFileAst["program"] | undefined {
  return parseCodeFile({ name: path, path, body }, new Diagnostics())?.program;
}

/** The file's imports and variables that nothing mentions, each with the change that removes it. */
function unusedDeclarations(path: string, text: string): Map<string, Insertion> {
  const program = parseQuietly(path, text);
  const mentions = new Map<string | undefined, Set<number>>();
  const statements = [...(program?.body ?? [])];
  forEachNode<CodeNode>(program ?? {}, (node) => {
    const { type, name, start } = node;
    if (type === "BlockStatement") statements.push(...(node as unknown as CodeFileAst["program"]).body);
    if (type === "Identifier" || type === "JSXIdentifier") getOrCreate(mentions, name, () => new Set()).add(start);
  });
  const unused = new Map<string, Insertion>();
  for (const statement of statements) {
    const items =
      statement.type === "ImportDeclaration"
        ? statement.specifiers
        : statement.type === "VariableDeclaration"
          ? statement.declarations
          : [];
    for (const [index, item] of items.entries()) {
      const id = "local" in item ? item.local : item.id;
      if (id.type !== "Identifier" || mentions.get(id.name)?.size !== 1) continue;
      const [previous, next] = [items[index - 1], items[index + 1]];
      if (items.length === 1) {
        const cut = removal(text, statement.start ?? 0, statement.end ?? 0);
        const blankLine = /\n\s*\n$/.test(text.slice(0, cut.at)) ? /^\r?\n/.exec(text.slice(cut.end))?.[0] : undefined;
        unused.set(id.name, { ...cut, end: (cut.end ?? 0) + (blankLine?.length ?? 0) });
      } else if (next?.type === item.type) unused.set(id.name, { at: item.start ?? 0, end: next.start ?? 0, text: "" });
      else if (previous?.type === item.type)
        unused.set(id.name, { at: previous.end ?? 0, end: item.end ?? 0, text: "" });
    }
  }
  return unused;
}

/** Runs `edit`, and then removes the imports and variables that only the removed code used. */
export function removingUnused(edits: PendingEdits, path: string, edit: () => void): void {
  const findUnused = (): Map<string, Insertion> => unusedDeclarations(path, edits.textOf(path) ?? "");
  const unusedBefore = findUnused();
  edit();
  for (;;) {
    const [, change] = [...findUnused()].find(([name]) => !unusedBefore.has(name)) ?? [];
    if (!change) return;
    edits.change(path, [change]);
  }
}
