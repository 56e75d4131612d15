import { EDITOR_CONFIG } from "../commands/init/editor-config.js";
import { runInit } from "../commands/init/run.js";
import { exitStatusOf } from "../diagnostics/collector.js";
import { buildCommand } from "./build.js";
import { printPretty } from "./reporters/pretty.js";
import { printSection } from "./reporters/sections.js";

interface InitFlags {
  readonly editor?: boolean;
  readonly workspace?: boolean;
}

async function askForEditorConfig(): Promise<boolean> {
  const { stdin: input, stdout: output } = process;
  if (!input.isTTY || !output.isTTY || process.env.CI) return false;
  const terminal = process.getBuiltinModule("node:readline").createInterface({ input, output, terminal: false });
  output.write(`Write ${EDITOR_CONFIG}, so that editors know gqlx's directives? [Y/n] `);
  for await (const answer of terminal) {
    terminal.close();
    return /^\s*(y|$)/i.test(answer);
  }
  return false;
}

export async function initCommand({ editor, workspace = false }: InitFlags): Promise<number> {
  const { diagnostics, created, notes, next } = await runInit({
    workspace,
    wantsEditorConfig: async () => editor ?? (await askForEditorConfig()),
  });
  printSection("Created", created);
  printPretty(diagnostics);
  if (exitStatusOf(diagnostics) !== 0) return exitStatusOf(diagnostics);

  for (const { heading, lines } of notes) printSection(heading, lines);
  const status = await buildCommand({ format: "pretty" });
  process.stdout.write("\n");
  printSection(status === 0 ? "Next" : "Fix the errors above, and then", status === 0 ? next : ["npx gqlx build"]);
  return status;
}
