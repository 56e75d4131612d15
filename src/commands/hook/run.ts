import { basename, dirname, resolve } from "node:path";
import { describeSystemError } from "../../diagnostics/system-errors.js";
import { shellWord } from "../../diagnostics/wording.js";
import { findConfig } from "../../project/config/find.js";
import { disk } from "../../project/files/disk.js";
import { openRepository } from "../../project/files/git/repository.js";
import type { Reader } from "../../project/files/reader.js";
import { isWithin, relativePath } from "../../util/paths.js";
import { findHook, obstacleTo, saveHook } from "./hook-file.js";
import { isDamaged, OPENINGS, withCheck, withoutCheck } from "./script.js";

export type HookAction = "install" | "uninstall";

interface HookChange {
  readonly file: string;
  readonly isChanged: boolean;
}

/** Adds one project's check to the pre-commit hook or takes it out. It returns nothing after an error. */
export function changeHook(reader: Reader, action: HookAction, named: string | undefined): HookChange | undefined {
  const { diagnostics } = reader;
  // The lines of a project that is gone can still be taken out.
  const gone = action === "uninstall" && named?.endsWith(".json") ? resolve(reader.cwd, named) : undefined;
  const configPath = gone ?? findConfig(reader, named);
  const folder = configPath && disk.realPath(dirname(configPath));
  const repository = folder && openRepository(folder, diagnostics);
  if (!configPath || !folder || !repository) return undefined;
  const config = relativePath(repository.root, resolve(folder, basename(configPath)));

  let file = "The pre-commit hook";
  const refuse = (fault: string, hint: string): undefined => {
    diagnostics.error("hook", { message: `${file} ${fault}.`, at: undefined, hint });
  };
  const fail = (fault: string): undefined =>
    refuse(`cannot be changed: ${fault}`, "Check its folder, and `git config core.hooksPath`.");
  try {
    const hook = findHook(repository);
    file = isWithin(repository.root, hook.path) ? reader.display(hook.path) : hook.path;
    if (isDamaged(hook.script ?? "", config)) {
      return refuse('has a line "# >>> gqlx" without its "# <<< gqlx"', "Remove gqlx's lines from it by hand.");
    }
    const obstacle = action === "install" && obstacleTo(hook, repository);
    if (obstacle) {
      const command = `gqlx check --staged --config ${shellWord(`./${config}`)}`;
      return refuse(
        obstacle,
        `It is unchanged. Have it run \`${command}\`; docs/workflow/hooks.md in the gqlx package shows how.`,
      );
    }
    const script =
      action === "install"
        ? withCheck(hook.script ?? OPENINGS[hook.runner], config)
        : hook.script && withoutCheck(hook.script, config);
    if (script === hook.script) return { file, isChanged: false };
    const fault = saveHook(hook, script);
    return fault === undefined ? { file, isChanged: true } : fail(fault);
  } catch (error) {
    return fail(describeSystemError(error));
  }
}
