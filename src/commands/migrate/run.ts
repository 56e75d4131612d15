import { join } from "node:path";
import { CONFIG_NAME } from "../../project/config/find.js";
import { openReader } from "../../project/files/reader.js";
import { proposeAdoption } from "../init/adopt.js";
import { readCodegenConfig, recordOf } from "../init/codegen/read.js";
import { interpretCodegen } from "../init/codegen/targets.js";
import { scanProject } from "../init/project-scan.js";
import { printConfig } from "../init/proposal.js";
import { applyMigration, failedMigration, type MigrationOptions, type MigrationReport } from "./apply.js";

/** Makes gqlx write the files that GraphQL Codegen wrote for the project's servers. */
export function runMigrate(options: MigrationOptions): MigrationReport {
  const reader = openReader();
  const found = readCodegenConfig(reader);
  const codegen = found && interpretCodegen(reader.cwd, found);
  if (!found || !codegen?.target) {
    reader.diagnostics.error("usage", {
      message: "There is no GraphQL Codegen config with resolver types in this folder.",
      at: undefined,
      hint: "Run the command in the folder that has Codegen's config.",
    });
    return failedMigration(reader);
  }
  const { output } = codegen.target;
  const { plugins, config: own } = recordOf(recordOf(found.value.generates)[output]);
  const generates = {
    [output]: { plugins: plugins as string[], config: { ...recordOf(found.value.config), ...recordOf(own) } },
  };
  const { context, scalars, models, enums, enumKeys, resolveType, ...settings } = proposeAdoption(
    reader,
    scanProject(openReader(), codegen),
    codegen,
  ).config;
  const path = join(reader.cwd, CONFIG_NAME);
  const after = Buffer.from(printConfig({ ...settings, codegen: { generates } }));
  return applyMigration(reader, { edits: [{ path, before: undefined, after }], configs: [path], notes: [] }, options);
}
