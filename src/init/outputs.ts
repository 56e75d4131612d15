import { join, posix } from "node:path";
import { parse } from "jsonc-parser";
import { MODULE_FILES } from "../emit/plan.js";
import { DEFAULT_SCHEMA, DEFAULT_SERVER } from "../project/config-schema.js";
import type { Reader } from "../project/reader.js";
import type { ProposedModule } from "./layout.js";
import type { DraftConfig } from "./proposal.js";
import type { CodegenFiles } from "./survey.js";

export const DEFAULT_OUTPUT = "generated";

function firstFreeFolder(isFree: (folder: string) => boolean): string {
  for (let attempt = 0; ; attempt++) {
    const folder = [DEFAULT_OUTPUT, "gqlx"][attempt] ?? `gqlx${attempt}`;
    if (isFree(folder)) return folder;
  }
}

/** `tsc` refuses to compile a file outside its `rootDir`. */
function rootDirOf(reader: Reader): string {
  const rootDir: unknown = parse(reader.text(join(reader.cwd, "tsconfig.json"))?.body ?? "")?.compilerOptions?.rootDir;
  return typeof rootDir === "string" && reader.kindOf(join(reader.cwd, rootDir)) && !rootDir.includes("..")
    ? rootDir
    : ".";
}

/** The output paths that cannot keep their defaults. */
export function movedOutputs(
  reader: Reader,
  modules: readonly ProposedModule[],
  codegen: CodegenFiles | undefined,
): Pick<DraftConfig, "schema" | "server" | "output"> {
  const isFree = (...parts: string[]): boolean => {
    const path = join(reader.cwd, ...parts);
    return !codegen?.isOutput(path) && (reader.kindOf(path) === undefined || reader.isGenerated(path));
  };
  const output = firstFreeFolder((folder) =>
    modules.every(({ name, path, isFile }) =>
      MODULE_FILES.every((file) => (isFile ? isFree(path, "..", folder, name, file) : isFree(path, folder, file))),
    ),
  );
  const rootDir = rootDirOf(reader);
  const serverFolder = firstFreeFolder((folder) => isFree(rootDir, folder, "schema.ts"));
  const server = posix.join(rootDir, serverFolder, "schema.ts");
  return {
    schema: isFree(DEFAULT_SCHEMA)
      ? undefined
      : `${firstFreeFolder((folder) => isFree(folder, DEFAULT_SCHEMA))}/${DEFAULT_SCHEMA}`,
    server: server === DEFAULT_SERVER ? undefined : server,
    output: output === DEFAULT_OUTPUT ? undefined : output,
  };
}
