import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { listOfFirst, quoteForShell } from "../../diagnostics/wording.js";
import { foldersUpFrom, relativePath } from "../../util/paths.js";
import { AbsentFiles } from "./absent-files.js";
import type { AbsentSubmodule, GitCommand } from "./file-source.js";
import type { WorkingTree } from "./git/working-tree.js";
import { Reader } from "./reader.js";

const MAX_PATHS_SHOWN = 5;

function printCommand(reader: Reader, { folder, args }: GitCommand): string {
  const words = ["git", ...(folder === reader.cwd ? [] : ["-C", reader.display(folder)]), ...args];
  return `\`${words.map(quoteForShell).join(" ")}\``;
}

function reportSubmodule(reader: Reader, { path, commit, remedy }: AbsentSubmodule, otherwise: string): void {
  const file = reader.display(path);
  const byHand = commit ? `Clone its repository into ${file}, with that commit` : `Copy its files into ${file}`;
  reader.diagnostics.error("not-checked-out", {
    message: commit
      ? `The submodule ${file} cannot be read, because this clone does not have its commit ${commit.slice(0, 7)}.`
      : `The submodule ${file} is not checked out, so gqlx cannot see its files.`,
    at: { file },
    // The config of an old commit cannot be changed.
    hint: `${remedy ? `Run ${printCommand(reader, remedy)}` : byHand}.${commit ? "" : ` ${otherwise}`}`,
  });
}

/** The paths, without those that are inside another. */
function outermost(paths: readonly string[]): string[] {
  const all = new Set(paths);
  return [...all].filter((path) => !foldersUpFrom(dirname(path)).some((folder) => all.has(folder))).sort();
}

function reportSparse(reader: Reader, tree: WorkingTree, files: readonly string[], otherwise: string): void {
  const absent = outermost(files.map((path) => (existsSync(dirname(path)) ? path : dirname(path))));
  const patterns = tree.isCone()
    ? outermost(files.map((path) => dirname(path))).map((path) => relativePath(tree.root, path))
    : absent.map((path) => `/${relativePath(tree.root, path).replace(/[*?[\\]/g, "\\$&")}`);
  const command = printCommand(reader, { folder: tree.root, args: ["sparse-checkout", "add", ...patterns] });
  const shown = absent.map((path) => reader.display(path));
  reader.diagnostics.error("not-checked-out", {
    message: `The sparse checkout leaves out ${listOfFirst(shown, MAX_PATHS_SHOWN)}, which gqlx needs to read.`,
    at: { file: shown[0] ?? "." },
    // The lock file and a package.json cannot be done without.
    hint: `Run ${command}.${files.every((path) => path.endsWith(".json")) ? "" : ` ${otherwise}`}`,
  });
}

function reportAbsent(reader: Reader, absent: AbsentFiles, otherwise: string): void {
  for (const submodule of absent.submodules.values()) reportSubmodule(reader, submodule, otherwise);
  for (const [tree, files] of absent.leftOut) reportSparse(reader, tree, [...files], otherwise);
  for (const { failure, root } of absent.trees) {
    if (failure === undefined) continue;
    reader.diagnostics.warn("not-checked-out", {
      message: `This is a sparse checkout, and gqlx cannot tell what it leaves out: ${failure}.`,
      at: { file: reader.display(root) },
      hint: "Make `git status` work in this folder, or build in a full checkout.",
    });
  }
}

/**
 * Runs `read` with a reader that sees a full checkout, and reports what it read that is not checked out. `otherwise` is
 * a sentence on how to do without such a path.
 */
export function requireCheckout<Result>(
  reader: Reader,
  otherwise: string,
  read: (reader: Reader, absent: AbsentFiles) => Result,
): Result {
  const absent = new AbsentFiles(reader.source);
  const result = read(new Reader(absent, reader.cwd, reader.diagnostics), absent);
  reportAbsent(reader, absent, otherwise);
  return result;
}
