import { changeHook, type HookAction } from "../commands/hook/run.js";
import { exitStatusOf } from "../diagnostics/collector.js";
import { openReader } from "../project/files/reader.js";
import { printPretty } from "./reporters/pretty.js";

const OUTCOMES = {
  install: { changed: "now runs", unchanged: "already runs" },
  uninstall: { changed: "no longer runs", unchanged: "does not run" },
} as const;

export function hookCommand(action: HookAction, { config }: { readonly config?: string }): number {
  const reader = openReader();
  const { diagnostics } = reader;
  const change = changeHook(reader, action, config);
  printPretty(diagnostics.list());
  if (change) {
    const outcome = OUTCOMES[action][change.isChanged ? "changed" : "unchanged"];
    process.stdout.write(`${change.file} ${outcome} \`gqlx check --staged\` for this project.\n`);
    if (change.attributesFile)
      process.stdout.write(`${change.attributesFile} now keeps the hook's LF line endings. Commit both files.\n`);
  }
  return exitStatusOf(diagnostics.list());
}
