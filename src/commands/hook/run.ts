import { basename, dirname, resolve } from "node:path";
import { describeSystemError } from "../../diagnostics/system-errors.js";
import { quoteForShell } from "../../diagnostics/wording.js";
import { findConfig } from "../../project/config/find.js";
import { disk } from "../../project/files/disk.js";
import { openRepository } from "../../project/files/git/repository.js";
import type { Reader } from "../../project/files/reader.js";
import { isWithin, relativePath } from "../../util/paths.js";
import { findHook, reasonNotToEdit, saveHook } from "./hook-file.js";
import { isDamaged, PREAMBLES, withCheck, withoutCheck } from "./script.js";

export type HookAction = "install" | "uninstall";

interface HookChange {
  readonly file: string;
  readonly isChanged: boolean;
}

/** Adds one project's check to the pre-commit hook, or removes it. Returns undefined after an error. */
export function changeHook(
  reader: Reader,
  action: HookAction,
  configOption: string | undefined,
): HookChange | undefined {
  const { diagnostics } = reader;
  // Uninstalling does not need the config to exist, so that the lines of a deleted project can be removed.
  const explicitPath =
    action === "uninstall" && configOption?.endsWith(".json") ? resolve(reader.cwd, configOption) : undefined;
  const configPath = explicitPath ?? findConfig(reader, configOption);
  const folder = configPath && disk.realPath(dirname(configPath));
  const repository = folder && openRepository(folder, diagnostics);
  if (!configPath || !folder || !repository) return undefined;
  const config = relativePath(repository.root, resolve(folder, basename(configPath)));

  let file = "The pre-commit hook";
  const report = (reason: string, hint: string): undefined => {
    diagnostics.error("hook", { message: `${file} ${reason}.`, at: undefined, hint });
  };
  const fail = (reason: string): undefined =>
    report(`cannot be changed: ${reason}`, "Check its folder, and `git config core.hooksPath`.");
  try {
    const hook = findHook(repository);
    file = isWithin(repository.root, hook.path) ? reader.display(hook.path) : hook.path;
    if (isDamaged(hook.script ?? "", config)) {
      return report('has a line "# >>> gqlx" without its "# <<< gqlx"', "Remove gqlx's lines from it by hand.");
    }
    const refusal = action === "install" && reasonNotToEdit(hook, repository);
    if (refusal) {
      const command = `gqlx check --staged --config ${quoteForShell(`./${config}`)}`;
      return report(
        refusal,
        `The hook was not changed. Add \`${command}\` to it yourself; docs/workflow/hooks.md in the gqlx package shows how.`,
      );
    }
    const script =
      action === "install"
        ? withCheck(hook.script ?? PREAMBLES[hook.runner], config)
        : hook.script && withoutCheck(hook.script, config);
    if (script === hook.script) return { file, isChanged: false };
    const reason = saveHook(hook, script);
    return reason === undefined ? { file, isChanged: true } : fail(reason);
  } catch (error) {
    return fail(describeSystemError(error));
  }
}
