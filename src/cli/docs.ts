import { type DocsOptions, runDocs } from "../commands/docs/run.js";
import { finish } from "./print.js";
import { printable } from "./terminal.js";

export function docsCommand(flags: DocsOptions): number {
  const { page, diagnostics } = runDocs(flags);
  if (!page) return finish({ text: undefined, diagnostics });
  const file = `${printable(page.file)} (${Math.ceil(page.size / 1000)} kB)`;
  return finish({ text: page.isChanged ? `Wrote ${file}.\n` : `${file} is up to date.\n`, diagnostics });
}
