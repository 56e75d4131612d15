import { dirname, join, resolve } from "node:path";
import { listOf } from "../../diagnostics/wording.js";
import { CONFIG_NAME } from "../../project/config/find.js";
import { openReader, Reader } from "../../project/files/reader.js";
import { recordOf } from "../init/codegen/read.js";
import { SERVER_PRESET } from "../init/codegen/static-value.js";
import { withDependencyWarnings } from "../init/dependencies.js";
import { addCommand, declaredSpec, packageManagerOf } from "../init/installation.js";
import { printConfig } from "../init/proposal.js";
import { applyMigration, failedMigration, type MigrationOptions, type MigrationReport } from "./apply.js";
import type { KeptOutput } from "./carry-output.js";
import { type FoundCodegen, findCodegen } from "./find-codegen.js";
import { dependenciesIn } from "./installed.js";
import { PendingEdits } from "./pending-edits.js";
import { removeOutputs } from "./remove-outputs.js";
import { swapScripts } from "./scripts.js";
import { configFor } from "./server-config.js";
import { findServers, type Server } from "./servers.js";
import { withoutUnusedMappers } from "./unused-mappers.js";

function reportNothingToCarry(reader: Reader, { file, value }: FoundCodegen, kept: readonly KeptOutput[]): void {
  const report = (message: string, hint: string): void =>
    reader.diagnostics.error("cannot-migrate", { message, at: { file }, hint });
  const servers = kept.filter(({ isServer }) => isServer);
  for (const { key, reason } of servers)
    report(`gqlx cannot write ${key}: ${reason}.`, "Change that output, and run the command again.");
  if (servers.length > 0) return;
  if (typeof value.generates !== "object")
    report(
      "`generates` is missing or computed, and gqlx does not run the config.",
      "Write the outputs out as an object, and export the config as the default.",
    );
  else
    report(
      "This config has no output with a server's types.",
      "gqlx takes over the plugins typescript and typescript-resolvers, and the server and modules presets.",
    );
}

function refuseExistingConfigs(reader: Reader, servers: readonly Server[]): void {
  for (const path of servers.map(({ folder }) => join(folder, CONFIG_NAME)).filter((config) => reader.kindOf(config))) {
    reader.diagnostics.error("cannot-migrate", {
      message: `${reader.display(path)} already exists.`,
      at: { file: reader.display(path) },
      hint: "To go on to gqlx's own types, run `gqlx migrate --finish`. To start again, remove the file.",
    });
  }
}

/** Whether Codegen can go, or else what it still writes. */
function codegenNotes(
  reader: Reader,
  { file, root, keys }: FoundCodegen,
  kept: readonly KeptOutput[],
): { heading: string; lines: string[] } {
  if (kept.length > 0)
    return { heading: "Codegen still writes", lines: kept.map(({ key, reason }) => `${key}: ${reason}.`) };
  const packages = Object.keys(dependenciesIn(reader, root)).filter(
    (name) => name.startsWith("@graphql-codegen/") || name === SERVER_PRESET,
  );
  const manager = packageManagerOf(reader);
  return {
    heading: "Codegen has nothing left to write, and can be uninstalled",
    lines: [
      ...(packages.length > 0
        ? [`${manager} ${manager === "npm" ? "uninstall" : "remove"} ${packages.join(" ")}`]
        : []),
      keys.length > 0 ? `Remove "${keys.join(".")}" from ${file}.` : `Delete ${file}.`,
    ],
  };
}

/** Makes gqlx write the files that GraphQL Codegen wrote for the project's servers. */
export function runMigrate(options: MigrationOptions & { readonly from?: string | undefined }): MigrationReport {
  const reader = openReader();
  const codegen = findCodegen(reader, options.from);
  if (!codegen || reader.diagnostics.hasErrors) return failedMigration(reader);
  const { servers, kept } = findServers(reader, codegen);
  if (servers.length === 0 && !reader.diagnostics.hasErrors) reportNothingToCarry(reader, codegen, kept);
  refuseExistingConfigs(reader, servers);
  if (reader.diagnostics.hasErrors) return failedMigration(reader);

  const { root, value } = codegen;
  const edits = new PendingEdits(reader);
  const remaining: string[] = [];
  const unusedMappers: string[] = [];
  const configs = servers.map((server) => {
    const path = join(server.folder, CONFIG_NAME);
    const proposed = configFor(
      reader,
      codegen,
      server,
      kept.map(({ key }) => key),
    );
    const pruned = withoutUnusedMappers(path, withDependencyWarnings(path, proposed.config), reader.display(path));
    edits.create(path, printConfig(pruned.config));
    unusedMappers.push(...pruned.notes);
    remaining.push(...proposed.edits);
    return path;
  });
  const outputs = servers.flatMap((server) => server.outputs);
  const keys = outputs.map(({ key }) => key);
  if (!removeOutputs(reader, edits, codegen, keys))
    remaining.push(`Remove ${listOf(keys, "and")} from \`generates\` in ${codegen.file}.`);
  const swap = {
    root,
    codegenConfig: codegen.path,
    isDefaultConfig: codegen.isDefault,
    gqlxConfigs: configs,
    keepsCodegen: kept.length > 0,
  };
  remaining.push(...swapScripts(edits, swap));
  if (!declaredSpec(reader, root))
    remaining.push(`Add gqlx to the project: ${addCommand(new Reader(reader.source, root, reader.diagnostics))}`);

  const hooks = Object.keys(recordOf(value.hooks));
  const notCarried = [
    ...outputs.flatMap(({ notes }) => notes),
    ...unusedMappers,
    ...(hooks.length > 0
      ? [
          `hooks (${hooks.join(", ")}): gqlx runs no hooks. \`gqlx check\` accepts generated files that a formatter has changed.`,
        ]
      : []),
    ...(outputs.some(({ settings }) => settings.preset === "server")
      ? [
          "The server preset created and edited resolver files on each run. A build never does: run `gqlx scaffold` to create them.",
        ]
      : []),
  ];
  const notes = [
    { heading: "Not carried over", lines: notCarried },
    codegenNotes(reader, codegen, kept),
    { heading: "Left for you to do", lines: remaining },
  ];
  const typecheckFolders = outputs
    .filter(({ typesResolvers }) => typesResolvers || outputs.every((other) => !other.typesResolvers))
    .map(({ key, settings }) => (settings.preset ? resolve(root, key) : dirname(resolve(root, key))));
  return applyMigration(reader, { edits: edits.list(), configs, typecheckFolders, notes }, options);
}
