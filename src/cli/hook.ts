import { exitStatusOf, Problems } from "../diagnostics/problems.js";
import { changeHook, type HookAction } from "../hook/change-hook.js";
import { disk } from "../project/disk.js";
import { Reader } from "../project/reader.js";
import { formatPretty } from "./reporters/pretty.js";
import { colorsFor } from "./terminal.js";

const OUTCOMES = {
  install: { changed: "now runs", unchanged: "already runs" },
  uninstall: { changed: "no longer runs", unchanged: "does not run" },
} as const;

export function hookCommand(action: HookAction, { config }: { readonly config?: string }): number {
  const problems = new Problems();
  const change = changeHook(new Reader(disk, disk.realPath(process.cwd()), problems), action, config);
  if (change) {
    const outcome = OUTCOMES[action][change.isChanged ? "changed" : "unchanged"];
    process.stdout.write(`${change.file} ${outcome} \`gqlx check --staged\` for this project.\n`);
  } else {
    process.stderr.write(formatPretty(problems.list(), colorsFor(process.stderr)));
  }
  return exitStatusOf(problems.list());
}
