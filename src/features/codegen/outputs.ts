// The entries of `codegen.generates`, with their paths resolved.
import { resolve } from "node:path";
import type { Config } from "../../project/config/config.js";
import type { JsonPath } from "../../project/files/json-file.js";
import type { RawOptions } from "./plugins/options.js";

export type PresetName = "modules" | "server";
export type PluginEntry = string | Readonly<Record<string, RawOptions>>;

/** A preset, or the kind of file that the output's plugins write. */
export type OutputKind = PresetName | "typescript" | "schema-ast" | "introspection";

export interface Output {
  readonly kind: OutputKind;
  /** Absolute. For a preset, this is a folder. */
  readonly path: string;
  /** Where the output is in gqlx's config. */
  readonly at: JsonPath;
  readonly plugins: readonly PluginEntry[];
  readonly config: RawOptions;
  readonly presetConfig: RawOptions;
  readonly versions: Readonly<Record<string, string>>;
}

export interface OutputFile {
  readonly path: string;
  readonly bytes: Buffer;
}

/** Codegen accepts a plugin's name with or without its npm scope. */
export function pluginNameOf(entry: PluginEntry): string {
  const name = typeof entry === "string" ? entry : (Object.keys(entry)[0] ?? "");
  return name.replace(/^@graphql-codegen\//, "");
}

export function ownOptionsOf(entry: PluginEntry): RawOptions {
  return typeof entry === "string" ? {} : (Object.values(entry)[0] ?? {});
}

export function hasPlugin({ plugins }: Pick<Output, "plugins">, name: string): boolean {
  return plugins.some((entry) => pluginNameOf(entry) === name);
}

export function outputsOf({ root, codegen }: Config): Output[] {
  return Object.entries(codegen?.generates ?? {}).map(([key, settings]) => {
    const { preset, plugins = [], config = {}, presetConfig = {} } = settings;
    const schemaFormat = (["schema-ast", "introspection"] as const).find((name) => hasPlugin({ plugins }, name));
    return {
      kind: preset ?? schemaFormat ?? "typescript",
      path: resolve(root, key.replaceAll("\\", "/")),
      at: ["codegen", "generates", key],
      plugins,
      config,
      presetConfig,
      versions: codegen?.versions ?? {},
    };
  });
}
