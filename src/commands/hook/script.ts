// Edits the text of a pre-commit hook. The text is handled as Latin-1, so that all of the user's bytes are preserved.

import { posix } from "node:path";
import { quoteForShell } from "../../diagnostics/wording.js";

const CREATED = "# gqlx created this file, and removes it once it holds nothing else.\n";
const END = "# <<< gqlx";
const HUSKY_8_LINE = '. "$(dirname -- "$0")/_/husky.sh"\n';

/** The first lines of a new hook, for each tool that can run it. */
export const PREAMBLES = {
  git: `#!/bin/sh\n${CREATED}`,
  husky8: `#!/usr/bin/env sh\n${HUSKY_8_LINE}${CREATED}`,
  husky9: CREATED,
} as const;

function asBytes(text: string): string {
  return Buffer.from(text).toString("latin1");
}

function startOf(config: string): string {
  return `# >>> gqlx ${JSON.stringify(config)}`;
}

/** `config` is relative to the repository's root, where git runs hooks. */
function blockFor(config: string): string {
  const folders = config.split("/").map((_, depth, parts) => parts.slice(0, depth).join("/"));
  const programs = folders
    .reverse()
    .map((folder) => quoteForShell(`./${posix.join(folder, "node_modules/.bin/gqlx")}`));
  // A new linked worktree has no node_modules yet, so the hook also looks in the main worktree.
  const inMainWorktree = programs.map((program) => `"$gqlx_main"/${program}`);
  const path = quoteForShell(`./${config}`);
  return asBytes(`${startOf(config)}
if [ -f ${path} ] && git cat-file -e :${path} 2>/dev/null; then
  gqlx_main="$(git rev-parse --git-common-dir)/.."
  for gqlx in ${[...programs, ...inMainWorktree].join(" ")} gqlx ""; do
    if command -v "$gqlx" >/dev/null; then break; fi
  done
  if [ -z "$gqlx" ]; then
    echo "gqlx is not installed. Install the project's packages, or commit with --no-verify." >&2
    exit 1
  fi
  "$gqlx" check --staged --config ${path} || exit
fi
${END}`);
}

/** Finds the range of the project's lines, without their last line break. */
function findBlock(script: string, config: string): { start: number; end: number } | "damaged" | undefined {
  const marks = [...script.matchAll(/^[ \t]*(# (?:>>> gqlx ".*"|<<< gqlx))$/gm)];
  const index = marks.findIndex(([, mark]) => mark === asBytes(startOf(config)));
  const [first, last] = [marks[index], marks[index + 1]];
  if (!first) return undefined;
  return last?.[1] === END ? { start: first.index, end: last.index + last[0].length } : "damaged";
}

export function isDamaged(script: string, config: string): boolean {
  return findBlock(script, config) === "damaged";
}

export function isShellScript(script: string): boolean {
  if (script.includes("\0")) return false;
  return !script.startsWith("#!") || /^#!.*[/ ](ba|da|a|k|z)?sh(\.exe)?(\s|$)/.test(script);
}

/** Adds the lines at the top, where no `exit` or `exec` skips them and they cannot mask the hook's own exit status. */
export function withCheck(script: string, config: string): string {
  const block = blockFor(config);
  const found = findBlock(script, config);
  if (typeof found === "object") return script.slice(0, found.start) + block + script.slice(found.end);
  const [preamble = ""] = /^(#!.*(\r?\n|$))?(\s*\. .*husky\.sh.*(\r?\n|$))?/.exec(script) ?? [];
  if (preamble !== "" && !preamble.endsWith("\n")) return `${script}\n${block}`;
  return `${preamble}${block}\n${script.slice(preamble.length)}`;
}

/** Returns the script without the project's lines, or undefined if gqlx created the file and nothing else is in it. */
export function withoutCheck(script: string, config: string): string | undefined {
  const found = findBlock(script, config);
  if (typeof found !== "object") return script;
  const [before, after] = [script.slice(0, found.start), script.slice(found.end)];
  const rest = after === "" ? before.replace(/\n$/, "") : before + after.replace(/^\r?\n/, "");
  return Object.values<string>(PREAMBLES).includes(rest.replaceAll("\r\n", "\n")) ? undefined : rest;
}
