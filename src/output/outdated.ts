import { quoteForShell } from "../diagnostics/wording.js";
import { findIgnored } from "../project/files/git/ignored-files.js";
import type { Reader } from "../project/files/reader.js";
import type { FileChanges } from "./compare.js";

/** The command that updates outdated files, in backticks. `config` is the path that the user gave, if any. */
export function buildCommandFor(config: string | undefined): string {
  return `\`gqlx build${config === undefined ? "" : ` --config ${quoteForShell(config)}`}\``;
}

/** Reports what a build would change. */
export function reportOutdated(reader: Reader, { missing, outdated, leftOver }: FileChanges, hint: string): void {
  function report(path: string, state: string): void {
    const file = reader.display(path);
    reader.diagnostics.error("outdated-file", { message: `${file} ${state}.`, at: { file }, hint });
  }
  // Without its lock file, another checkout would give the errors new numbers, so that file may not be ignored by git.
  const ignored = findIgnored(missing.flatMap(({ path, isLock }) => (isLock ? [] : path)));
  for (const { path } of missing) if (!ignored.has(path)) report(path, "is missing");
  for (const { path } of outdated) report(path, "is out of date");
  for (const path of leftOver) report(path, "is left over from an earlier build");
}
