import { dirname, resolve } from "node:path";
import { Diagnostics } from "../../diagnostics/collector.js";
import { findConfig } from "../../project/config/find.js";
import { disk } from "../../project/files/disk.js";
import { openRepository } from "../../project/files/git/repository.js";
import { indexSource } from "../../project/files/git/sources.js";
import { Reader } from "../../project/files/reader.js";

export const STAGING_ADVICE = "`git add` the generated files and the SDL";

/** Returns a reader of git's index instead of the working tree, or undefined after an error. */
export function readerOfIndex({ cwd, diagnostics }: Reader, configOption: string | undefined): Reader | undefined {
  const onDisk = findConfig(new Reader(disk, cwd, new Diagnostics()), configOption);
  const repository = openRepository(
    onDisk === undefined ? resolve(cwd, configOption ?? ".") : dirname(onDisk),
    diagnostics,
  );
  if (!repository) return undefined;
  const reader = new Reader(indexSource(repository), cwd, diagnostics);
  // Report an unstaged config, because otherwise a config in a parent folder would be checked instead.
  if (onDisk !== undefined && reader.kindOf(onDisk) === undefined && !diagnostics.hasErrors) {
    const file = reader.display(onDisk);
    diagnostics.error("invalid-config", {
      message: `${file} is not in git's index, and --staged reads only staged files.`,
      at: { file },
      hint: "Stage the project with `git add`, or leave out --staged.",
    });
  }
  return diagnostics.hasErrors ? undefined : reader;
}
