// Edits the text of a pre-commit hook. The text is handled as Latin-1, so that all of the user's bytes are preserved.

import { posix } from "node:path";
import { quoteForShell } from "../../diagnostics/wording.js";

const CREATED_COMMENT = "# gqlx created this file, and removes it once it holds nothing else.";
const CREATED = `${CREATED_COMMENT}\n`;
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

/** The line break that the text's first line ends with. */
export function lineBreakOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}

/** `config` is relative to the repository's root, where git runs hooks. */
function blockFor(config: string, lineBreak: string): string {
  const folders = config.split("/").map((_, depth, parts) => parts.slice(0, depth).join("/"));
  const programs = folders
    .reverse()
    .map((folder) => quoteForShell(`./${posix.join(folder, "node_modules/.bin/gqlx")}`));
  // A new linked worktree has no node_modules yet, so the hook also looks in the main worktree.
  const inMainWorktree = programs.map((program) => `"$gqlx_main"/${program}`);
  const path = quoteForShell(`./${config}`);
  const commands = [
    `if [ -f ${path} ] && git cat-file -e :${path} 2>/dev/null; then`,
    '  gqlx_main="$(git rev-parse --git-common-dir)/.."',
    `  for gqlx in ${[...programs, ...inMainWorktree].join(" ")} gqlx ""; do`,
    '    if command -v "$gqlx" >/dev/null; then break; fi',
    "  done",
    '  if [ -z "$gqlx" ]; then',
    `    echo "gqlx is not installed. Install the project's packages, or commit with --no-verify." >&2`,
    "    exit 1",
    "  fi",
    `  "$gqlx" check --staged --config ${path} || exit`,
    "fi",
  ];
  const lines = [
    startOf(config),
    "# Each line ends in a comment, so that it also runs if git checks this file out with CRLF.",
    ...commands.map((command) => `${command} #`),
    END,
  ];
  return asBytes(lines.join(lineBreak));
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

export function hasAnyCheck(script: string): boolean {
  return /^[ \t]*# >>> gqlx "/m.test(script);
}

/** Linux and macOS take the CR as part of the shell's name or of its option. */
export function hasCrlfShebang(script: string): boolean {
  return /^#!.*\r\n/.test(script);
}

export function isShellScript(script: string): boolean {
  if (script.includes("\0")) return false;
  return !script.startsWith("#!") || /^#!.*[/ ](ba|da|a|k|z)?sh(\.exe)?(\s|$)/.test(script);
}

/** Adds the lines at the top, where no `exit` or `exec` skips them and they cannot mask the hook's own exit status. */
export function withCheck(current: string, config: string): string {
  // Only a file that gqlx created is converted. The user's own hook keeps its bytes.
  const shouldConvert = hasCrlfShebang(current) && current.includes(CREATED_COMMENT);
  const script = shouldConvert ? current.replaceAll("\r\n", "\n") : current;
  const lineBreak = lineBreakOf(script);
  const block = blockFor(config, lineBreak);
  const found = findBlock(script, config);
  if (typeof found === "object") return script.slice(0, found.start) + block + script.slice(found.end);
  const [preamble = ""] = /^(#!.*(\r?\n|$))?(\s*\. .*husky\.sh.*(\r?\n|$))?/.exec(script) ?? [];
  if (preamble !== "" && !preamble.endsWith("\n")) return `${script}${lineBreak}${block}`;
  return `${preamble}${block}${lineBreak}${script.slice(preamble.length)}`;
}

/** Returns the script without the project's lines, or undefined if gqlx created the file and nothing else is in it. */
export function withoutCheck(script: string, config: string): string | undefined {
  const found = findBlock(script, config);
  if (typeof found !== "object") return script;
  const [before, after] = [script.slice(0, found.start), script.slice(found.end)];
  const rest = after === "" ? before.replace(/\r?\n$/, "") : before + after.replace(/^\r?\n/, "");
  return Object.values<string>(PREAMBLES).includes(rest.replaceAll("\r\n", "\n")) ? undefined : rest;
}
