import { dirname, join, resolve } from "node:path";
import { listOf, quoted } from "../../diagnostics/wording.js";
import { repositoryRootOf } from "../../project/files/git/repository-root.js";
import type { Reader } from "../../project/files/reader.js";
import { foldersUpFrom, isWithin } from "../../util/paths.js";
import { type CodegenConfig, parseCodegenConfig, readCodegenConfig } from "../init/codegen/read.js";
import { codegenCommandsIn, scriptsOf } from "./scripts.js";

export interface FoundCodegen extends CodegenConfig {
  /** The folder in which Codegen runs. The paths in its config are relative to it. */
  readonly root: string;
  /** Whether Codegen reads this file when it gets no `--config`. */
  readonly isDefault: boolean;
}

/** The config file of each Codegen command in the folder's scripts. Undefined stands for a command that names none. */
function configsInScripts(reader: Reader, folder: string): Set<string | undefined> {
  const scripts = scriptsOf(reader.text(join(folder, "package.json"))?.body);
  const commands = [...scripts.values()].flatMap((script) => codegenCommandsIn(script, scripts));
  return new Set(commands.map(({ config }) => config && resolve(folder, config)));
}

function readAt(reader: Reader, root: string, path: string): FoundCodegen | undefined {
  const source = reader.text(path);
  const config = source && parseCodegenConfig(source, reader.diagnostics);
  return config && { ...config, root, isDefault: readCodegenConfig(reader.quietly(), root)?.path === path };
}

function report(reader: Reader, message: string, hint: string): undefined {
  if (!reader.diagnostics.hasErrors) reader.diagnostics.error("usage", { message, at: undefined, hint });
}

/** Finds Codegen's config: the one given with `--from`, or else the nearest one that a script names or Codegen finds. */
export function findCodegen(reader: Reader, from: string | undefined): FoundCodegen | undefined {
  const top = repositoryRootOf(reader.cwd);
  const folders = foldersUpFrom(reader.cwd).filter((folder) => top === undefined || isWithin(top, folder));
  if (from !== undefined) {
    const path = resolve(reader.cwd, from);
    const runner = [...folders, ...foldersUpFrom(dirname(path))].find((folder) =>
      configsInScripts(reader, folder).has(path),
    );
    return (
      readAt(reader, runner ?? dirname(path), path) ??
      report(
        reader,
        `There is no GraphQL Codegen config at ${quoted(from)}.`,
        "Pass the path of the file that has `generates`.",
      )
    );
  }
  for (const folder of folders) {
    const own = readCodegenConfig(reader, folder);
    const inScripts = [...configsInScripts(reader, folder)].flatMap((path) => path ?? own?.path ?? []);
    const [path = own?.path, ...others] = new Set(inScripts.filter((file) => reader.kindOf(file) === "file"));
    if (path === undefined) continue;
    if (others.length === 0) return readAt(reader, folder, path);
    const files = [path, ...others].map((file) => reader.display(file));
    return report(reader, `The scripts run Codegen with ${listOf(files, "and")}.`, "Choose one with --from.");
  }
  const hint = "Pass its path with --from. For a project without Codegen, run `gqlx init`.";
  return report(reader, "There is no GraphQL Codegen config in this folder or above it.", hint);
}
