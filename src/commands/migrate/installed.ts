// What the project's installed packages say about the types that Codegen wrote.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { parse } from "jsonc-parser";
import { GRAPHQL_SCALARS } from "../../compose/scalars/graphql-scalars.js";
import { presetScalarType } from "../../features/codegen/presets/scalar-types.js";
import type { Reader } from "../../project/files/reader.js";
import { foldersUpFrom } from "../../util/paths.js";
import { recordOf } from "../init/codegen/read.js";
import { SERVER_PRESET } from "../init/codegen/static-value.js";

function manifestIn(reader: Reader, folder: string): Record<string, unknown> {
  return recordOf(parse(reader.quietly().text(join(folder, "package.json"))?.body ?? ""));
}

/** Every package that a package.json lists, with its version range. */
export function dependenciesIn(reader: Reader, folder: string): Record<string, unknown> {
  const { dependencies, devDependencies } = manifestIn(reader, folder);
  return { ...recordOf(dependencies), ...recordOf(devDependencies) };
}

/** The real folder of the package, as Node would find it from `folder`. */
function installedFolder(reader: Reader, folder: string, name: string): string | undefined {
  const manifest = foldersUpFrom(folder)
    .map((parent) => join(parent, "node_modules", name, "package.json"))
    .find((path) => reader.quietly().kindOf(path) === "file");
  return manifest && dirname(reader.realPath(manifest));
}

export function installedVersion(reader: Reader, folder: string, name: string): string | undefined {
  const installed = installedFolder(reader, folder, name);
  return installed && String(manifestIn(reader, installed).version);
}

/** Whether the package is installed, although the nearest package.json does not list it. */
export function isUnlisted(reader: Reader, folder: string, name: string): boolean {
  const nearest = foldersUpFrom(folder).find((parent) => reader.quietly().kindOf(join(parent, "package.json")));
  return installedFolder(reader, folder, name) !== undefined && !(nearest && name in dependenciesIn(reader, nearest));
}

/** The version of a package of Codegen's: the one installed near `from`, or else the range that a package.json asks for. */
function versionOf(reader: Reader, root: string, from: string, shortName: string): string | undefined {
  const name = `@graphql-codegen/${shortName}`;
  const declared = foldersUpFrom(root)
    .map((parent) => dependenciesIn(reader, parent)[name])
    .find(Boolean);
  return /^\D{0,2}(\d+(\.\d+)*)/.exec(installedVersion(reader, from, name) ?? String(declared))?.[1];
}

export function pluginVersions(reader: Reader, root: string, usesServerPreset: boolean): Record<string, string> {
  // The preset brings its own copies of the plugins.
  const from = (usesServerPreset && installedFolder(reader, root, SERVER_PRESET)) || root;
  const entries = ["typescript", "typescript-resolvers"].flatMap((plugin) => {
    const version = versionOf(reader, root, from, plugin);
    return version ? [[plugin, version]] : [];
  });
  return Object.fromEntries(entries);
}

/** The version of typescript-operations. The client preset has its own copy, and Codegen's CLI brings the preset. */
export function operationsVersion(reader: Reader, root: string, isPreset: boolean): string | undefined {
  if (!isPreset) return versionOf(reader, root, root, "typescript-operations");
  const cli = installedFolder(reader, root, "@graphql-codegen/cli") ?? root;
  const preset = [root, cli]
    .map((from) => installedFolder(reader, from, "@graphql-codegen/client-preset"))
    .find(Boolean);
  const installed = preset && versionOf(reader, root, preset, "typescript-operations");
  // The preset has the plugin's major version, and the CLI is one ahead.
  const majorOf = (name: string, lead: number): string | undefined =>
    versionOf(reader, root, cli, name)?.replace(/(\d+).*/, (_, major) => String(major - lead));
  return installed ?? majorOf("client-preset", 0) ?? majorOf("cli", 1);
}

/** The types that the installed graphql-scalars declares for these scalars, where gqlx would assume another. */
export function unusualScalarTypes(root: string, names: readonly string[]): Map<string, string> {
  let resolvers: Record<string, unknown> = {};
  try {
    resolvers = recordOf(createRequire(join(root, "package.json"))(GRAPHQL_SCALARS).resolvers);
  } catch {
    // Without the package, the preset had no types from it either.
  }
  return new Map(
    names.flatMap((name) => {
      const type = recordOf(recordOf(resolvers[name]).extensions).codegenScalarType;
      return typeof type === "string" && type !== presetScalarType(name)
        ? [[name, type.replace(/\s+/g, " ")] as const]
        : [];
    }),
  );
}
