import { basename, dirname, resolve } from "node:path";
import { describeSystemError } from "../../diagnostics/system-errors.js";
import { quoteForShell } from "../../diagnostics/wording.js";
import { findConfig } from "../../project/config/find.js";
import { BUSY_FILE_HINT, mayBeBusy } from "../../project/files/busy-files.js";
import { disk } from "../../project/files/disk.js";
import { openRepository, type Repository } from "../../project/files/git/repository.js";
import type { Reader } from "../../project/files/reader.js";
import { isWithin, relativePath } from "../../util/paths.js";
import { findHook, type HookFile, reasonNotToEdit, saveHook, sharingScopeOf } from "./hook-file.js";
import { addLfAttribute, removeLfAttribute } from "./line-endings.js";
import { hasAnyCheck, hasCrlfShebang, isDamaged, PREAMBLES, withCheck, withoutCheck } from "./script.js";

export type HookAction = "install" | "uninstall";

interface HookChange {
  readonly file: string;
  readonly isChanged: boolean;
  /** The `.gitattributes` file that got a line for the hook, if any. */
  readonly attributesFile?: string | undefined;
}

function warnIfShared({ diagnostics }: Reader, file: string, hook: HookFile, repository: Repository): void {
  const scope = sharingScopeOf(hook, repository);
  if (!scope) return;
  diagnostics.warn("hook", {
    message: `${file} is shared by every repository ${scope === "global" ? "of this user" : "on this machine"}, because the ${scope} git config sets core.hooksPath. The check will run in each one that has a gqlx config at the same path.`,
    at: undefined,
    hint: "To check only this repository, run `gqlx hook uninstall`, then `git config core.hooksPath .githooks`, and install again. This repository then no longer runs the shared hooks.",
  });
}

function warnIfCrlf({ diagnostics }: Reader, file: string, hook: HookFile, script: string): void {
  if (hook.runner === "husky9" || process.platform === "win32" || !hasCrlfShebang(script)) return;
  diagnostics.warn("hook", {
    message: `${file} has CRLF line endings, so git cannot start it on this system.`,
    at: undefined,
    hint: "Save the file with LF line endings.",
  });
}

/** Adds one project's check to the pre-commit hook, or removes it. Returns undefined if that fails. */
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
  const fail = (reason: string, hint = "Check its folder, and `git config core.hooksPath`."): undefined =>
    report(`cannot be changed: ${reason}`, hint);
  try {
    const hook = findHook(reader, repository);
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
    if (action === "install") {
      warnIfShared(reader, file, hook, repository);
      warnIfCrlf(reader, file, hook, script ?? "");
    }
    // The real path is taken first, because the hook may be about to be removed.
    const realPath = disk.realPath(hook.path);
    const isChanged = script !== hook.script;
    const failure = isChanged && saveHook(reader, hook, script);
    if (failure) return fail(failure.reason, failure.hint);
    if (action === "uninstall" && !hasAnyCheck(script ?? "")) removeLfAttribute(reader, realPath);
    const attributes = action === "install" ? addLfAttribute(reader, hook, repository) : undefined;
    return { file, isChanged, attributesFile: attributes && reader.display(attributes) };
  } catch (error) {
    return fail(describeSystemError(error), mayBeBusy(error, configPath) ? BUSY_FILE_HINT : undefined);
  }
}
