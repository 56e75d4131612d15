import { dirname, resolve } from "node:path";
import { Diagnostics } from "../../diagnostics/collector.js";
import { findConfig } from "../../project/config/find.js";
import { disk } from "../../project/files/disk.js";
import { openRepository } from "../../project/files/git/repository.js";
import { indexSource } from "../../project/files/git/sources.js";
import { Reader } from "../../project/files/reader.js";

export const STAGING_ADVICE = "`git add` what it writes and the SDL that it reads";

/** A reader of git's index in place of the working tree's, or nothing after an error. */
export function readerOfIndex({ cwd, diagnostics }: Reader, named: string | undefined): Reader | undefined {
  const onDisk = findConfig(new Reader(disk, cwd, new Diagnostics()), named);
  const repository = openRepository(onDisk === undefined ? resolve(cwd, named ?? ".") : dirname(onDisk), diagnostics);
  if (!repository) return undefined;
  const reader = new Reader(indexSource(repository), cwd, diagnostics);
  // Without this a config further up would be checked in its place.
  if (onDisk !== undefined && reader.kindOf(onDisk) === undefined && !diagnostics.hasErrors) {
    const file = reader.display(onDisk);
    diagnostics.error("invalid-config", {
      message: `${file} is not in git's index, and --staged reads only what is.`,
      at: { file },
      hint: "Stage the project with `git add`, or leave out --staged.",
    });
  }
  return diagnostics.hasErrors ? undefined : reader;
}
