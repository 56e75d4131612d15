import { type DocsOptions, runDocs } from "../commands/docs/run.js";
import { printResult } from "./reporters/pretty.js";
import { printable } from "./terminal.js";

export function docsCommand(flags: DocsOptions): number {
  const { page, diagnostics } = runDocs(flags);
  if (!page) return printResult({ text: undefined, diagnostics });
  const file = `${printable(page.file)} (${Math.ceil(page.size / 1000)} kB)`;
  return printResult({ text: page.isChanged ? `Wrote ${file}.\n` : `${file} is up to date.\n`, diagnostics });
}
