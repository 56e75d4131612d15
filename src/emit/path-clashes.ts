import { dirname, parse } from "node:path";
import type { Diagnostics } from "../diagnostics/collector.js";
import type { Project } from "../project/project.js";

/**
 * Reports generated files that would overwrite each other. macOS and Windows treat paths that differ only by letter
 * case or Unicode form as the same file.
 */
export function checkPathClashes(
  { display, config }: Project,
  paths: readonly string[],
  diagnostics: Diagnostics,
): void {
  const normalize = (path: string): string => path.normalize().toLowerCase();
  const taken = new Map<string, string>();
  const report = (message: string): void =>
    diagnostics.error("output-clash", {
      message,
      at: { file: display(config.path) },
      hint: 'Change "schema", "server" or "output" in the config, or rename a module.',
    });
  for (const path of paths) {
    const other = taken.get(normalize(path));
    if (other === path) report(`Two generated files would be ${display(path)}.`);
    else if (other)
      report(
        `${display(other)} and ${display(path)} differ only by letter case, so on some systems they are one file.`,
      );
    taken.set(normalize(path), path);
  }
  // On Windows, no relative import leads from one drive to another.
  const drive = normalize(parse(config.server).root);
  const onOtherDrive = paths.find((path) => path.endsWith(".ts") && !normalize(path).startsWith(drive));
  if (onOtherDrive) {
    diagnostics.warn("output-clash", {
      message: `${display(onOtherDrive)} is on another drive than ${display(config.server)}, so it cannot be imported by a relative path.`,
      at: { file: display(config.path) },
      hint: "Keep the modules and the server file on one drive.",
    });
  }
  for (const folder of new Set(paths.map((path) => dirname(path)))) {
    if (taken.has(normalize(folder))) report(`${display(folder)} would be both a generated file and a folder.`);
  }
}
