import { fixManifests } from "../commands/build/fix/run.js";
import { exitStatusOf } from "../diagnostics/collector.js";
import type { BuildFlags } from "./build.js";
import { printDiagnostics } from "./reporters/formats.js";
import { printSection } from "./reporters/sections.js";

/** Returns the exit status, which is not 0 only if a file could not be written. The build reports everything else. */
export async function fixCommand({ config, format, quiet }: BuildFlags): Promise<number> {
  const { fixed, refused, install, importsToChange, diagnostics } = fixManifests({ config });
  // The other formats keep the standard output for their report.
  const stream = format === "pretty" ? process.stdout : process.stderr;
  if (!quiet) printSection("Added", fixed, stream);
  printSection("Not added", refused, process.stderr);
  printSection("These imports would fail in production, where gqlx is not installed", importsToChange, process.stderr);
  if (!quiet && install) stream.write(`Run \`${install}\` to link the new dependencies.\n\n`);
  const status = exitStatusOf(diagnostics);
  if (status !== 0) await printDiagnostics(diagnostics, format, config);
  return status;
}
