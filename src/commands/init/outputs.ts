import { join, posix } from "node:path";
import { MODULE_FILES } from "../../emit/plan.js";
import { DEFAULT_OUTPUT, DEFAULT_SCHEMA, DEFAULT_SERVER } from "../../project/config/schema.js";
import type { Reader } from "../../project/files/reader.js";
import type { Codegen } from "./codegen/targets.js";
import type { ProposedModule } from "./layout.js";
import type { ProposedConfig } from "./proposal.js";

export type CodegenPaths = Pick<Codegen, "isOutput" | "inputs">;

function firstFreeFolder(isFree: (folder: string) => boolean): string {
  for (let attempt = 0; ; attempt++) {
    const folder = [DEFAULT_OUTPUT, "gqlx"][attempt] ?? `gqlx${attempt}`;
    if (isFree(folder)) return folder;
  }
}

/** Fallbacks for when Codegen's globs match schema.graphql in every folder: another name, then another extension. */
const OTHER_SCHEMA_NAMES = ["composed.graphql", "schema.graphqls"];

/** The output paths that cannot keep their defaults. */
export function nonDefaultOutputs(
  reader: Reader,
  modules: readonly ProposedModule[],
  sourceFolder: string,
  codegen: CodegenPaths | undefined,
): Pick<ProposedConfig, "schema" | "server" | "output"> {
  const isFree = (...parts: string[]): boolean => {
    const path = join(reader.cwd, ...parts);
    return !codegen?.isOutput(path) && (reader.kindOf(path) === undefined || reader.isGenerated(path));
  };
  const output = firstFreeFolder((folder) =>
    modules.every(({ name, path, isFile }) =>
      MODULE_FILES.every((file) => (isFile ? isFree(path, "..", folder, name, file) : isFree(path, folder, file))),
    ),
  );
  const serverFolder = firstFreeFolder((folder) => isFree(sourceFolder, folder, "schema.ts"));
  const server = posix.join(sourceFolder, serverFolder, "schema.ts");
  const nested = `${firstFreeFolder((folder) => isFree(folder, DEFAULT_SCHEMA))}/${DEFAULT_SCHEMA}`;
  const free = [DEFAULT_SCHEMA, nested, ...OTHER_SCHEMA_NAMES].filter((path) => isFree(path));
  const isUnread = (path: string): boolean => !codegen?.inputs.some(({ reads }) => reads(join(reader.cwd, path)));
  const schema = free.find(isUnread) ?? free[0];
  return {
    schema: schema === DEFAULT_SCHEMA ? undefined : schema,
    server: server === DEFAULT_SERVER ? undefined : server,
    output: output === DEFAULT_OUTPUT ? undefined : output,
  };
}
