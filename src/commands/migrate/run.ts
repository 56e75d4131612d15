import { dirname, join, resolve } from "node:path";
import { listOf } from "../../diagnostics/wording.js";
import { CONFIG_NAME } from "../../project/config/find.js";
import { openReader, Reader } from "../../project/files/reader.js";
import { recordOf } from "../init/codegen/read.js";
import { SERVER_PRESET } from "../init/codegen/static-value.js";
import { withDependencyWarnings } from "../init/dependencies.js";
import { addCommand, declaredSpec, packageFile, packageManagerOf } from "../init/installation.js";
import { printConfig } from "../init/proposal.js";
import { applyMigration, failedMigration, type MigrationOptions, type MigrationReport } from "./apply.js";
import type { KeptOutput } from "./convert-output.js";
import { type FoundCodegen, findCodegen } from "./find-codegen.js";
import { dependenciesIn } from "./installed.js";
import { PendingEdits } from "./pending-edits.js";
import { placeClient } from "./place-clients.js";
import { removeOutputs } from "./remove-outputs.js";
import { swapScripts } from "./scripts.js";
import { configFor } from "./server-config.js";
import { findServers } from "./servers.js";
import { unlistedPackages } from "./unlisted-packages.js";
import { withoutUnusedMappers } from "./unused-mappers.js";

function reportNothingToConvert(reader: Reader, { file, value }: FoundCodegen, kept: readonly KeptOutput[]): void {
  const report = (message: string, hint: string): void =>
    reader.diagnostics.error("cannot-migrate", { message, at: { file }, hint });
  const servers = kept.filter(({ isServer }) => isServer);
  for (const { key, reason } of servers.length > 0 ? servers : kept)
    report(`gqlx cannot write ${key}: ${reason}.`, "Change that output, and run the command again.");
  if (kept.length > 0) return;
  if (typeof value.generates !== "object")
    report(
      "`generates` is missing or computed, and gqlx does not run the config.",
      "Write the outputs out as an object, and export the config as the default.",
    );
  else
    report(
      "This config has no output that gqlx can write.",
      "gqlx takes over the server, modules and client presets, and the TypeScript plugins for types, resolvers and operations.",
    );
}

function refuseExistingConfigs(reader: Reader, folders: readonly string[]): void {
  for (const path of folders.map((folder) => join(folder, CONFIG_NAME)).filter((config) => reader.kindOf(config))) {
    reader.diagnostics.error("cannot-migrate", {
      message: `${reader.display(path)} already exists.`,
      at: { file: reader.display(path) },
      hint: "To go on to gqlx's own types, run `gqlx migrate --finish`. To start again, remove the file.",
    });
  }
}

/** Whether Codegen can be uninstalled, or else what it still writes. */
function codegenNotes(
  reader: Reader,
  { file, root, keys }: FoundCodegen,
  kept: readonly KeptOutput[],
  convertedKeys: readonly string[],
): { heading: string; lines: string[] } {
  if (kept.length > 0)
    return { heading: "Codegen still writes", lines: kept.map(({ key, reason }) => `${key}: ${reason}.`) };
  const packages = Object.keys(dependenciesIn(reader, root)).filter(
    (name) => name.startsWith("@graphql-codegen/") || name === SERVER_PRESET,
  );
  const manager = packageManagerOf(reader);
  const unlisted = unlistedPackages(reader, root, convertedKeys);
  return {
    heading: "Codegen has nothing left to write, and can be uninstalled",
    lines: [
      ...(packages.length > 0
        ? [`${manager} ${manager === "npm" ? "uninstall" : "remove"} ${packages.join(" ")}`]
        : []),
      ...(unlisted.length > 0
        ? [`${manager} add -D ${unlisted.join(" ")}   # your code imports what came with Codegen`]
        : []),
      keys.length > 0 ? `Remove "${keys.join(".")}" from ${file}.` : `Delete ${file}.`,
    ],
  };
}

/** Makes gqlx write the files that GraphQL Codegen wrote for the project's servers and clients. */
export function runMigrate(options: MigrationOptions & { readonly from?: string | undefined }): MigrationReport {
  const reader = openReader();
  const codegen = findCodegen(reader, options.from);
  if (!codegen || reader.diagnostics.hasErrors) return failedMigration(reader);
  const { servers, ...found } = findServers(reader, codegen);
  const placed = found.clients.map((client) => placeClient(reader, codegen.root, client, servers));
  const clients = placed.filter((client) => "entry" in client);
  const kept = [...found.kept, ...placed.filter((client) => "reason" in client)];
  const folders = [...new Set([...servers, ...clients].map(({ folder }) => folder))];
  // Moving only the clients would leave the user believing that the server has moved too.
  const isServerLeft = servers.length === 0 && kept.some(({ isServer }) => isServer);
  if ((folders.length === 0 || isServerLeft) && !reader.diagnostics.hasErrors)
    reportNothingToConvert(reader, codegen, kept);
  refuseExistingConfigs(reader, folders);
  if (reader.diagnostics.hasErrors) return failedMigration(reader);

  const { root, value } = codegen;
  const edits = new PendingEdits(reader);
  const remaining: string[] = [];
  const unusedMappers: string[] = [];
  const keptKeys = kept.map(({ key }) => key);
  const configs = folders.map((folder) => {
    const path = join(folder, CONFIG_NAME);
    const server = servers.find((other) => other.folder === folder);
    const $schema = packageFile(new Reader(reader.source, folder, reader.diagnostics), "dist/config.schema.json");
    const proposed = server ? configFor(reader, codegen, server, keptKeys) : { config: { $schema }, edits: [] };
    const config = {
      ...proposed.config,
      clients: clients.flatMap((client) => (client.folder === folder ? client.entry : [])),
    };
    const pruned = withoutUnusedMappers(path, withDependencyWarnings(path, config), reader.display(path));
    edits.create(path, printConfig(pruned.config));
    unusedMappers.push(...pruned.notes);
    remaining.push(...proposed.edits);
    return path;
  });
  const outputs = servers.flatMap((server) => server.outputs);
  const keys = [...new Set([...outputs, ...clients].map(({ key }) => key))];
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
  const notConverted = [
    ...new Set([...outputs, ...clients].flatMap(({ notes }) => notes)),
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
    { heading: "Not carried over", lines: notConverted },
    codegenNotes(reader, codegen, kept, keys),
    { heading: "Left for you to do", lines: remaining },
  ];
  const typecheckFolders = outputs
    .filter(({ typesResolvers }) => typesResolvers || outputs.every((other) => !other.typesResolvers))
    .map(({ key, settings }) => (settings.preset ? resolve(root, key) : dirname(resolve(root, key))));
  typecheckFolders.push(
    ...clients.map(({ key, settings }) => resolve(root, key, settings.codegen?.plugins ? ".." : ".")),
  );
  return applyMigration(reader, { edits: edits.list(), configs, typecheckFolders, notes }, options);
}
