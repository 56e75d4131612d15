// The entries of `codegen.generates`, with their paths resolved.
import { resolve } from "node:path";
import type { Config } from "../../project/config/config.js";
import { generatedHeader } from "../../project/files/generated-header.js";
import type { JsonPath } from "../../project/files/json-file.js";
import type { Plugin } from "./plugins/emit-plugins.js";
import type { RawOptions } from "./plugins/options.js";

export type PluginEntry = string | Readonly<Record<string, RawOptions>>;

export interface Output {
  /** A preset, or the kind of file that the output's plugins write. */
  readonly kind: "modules" | "server" | "typescript" | "schema-ast";
  /** Absolute. For a preset, this is a folder. */
  readonly path: string;
  /** Where the output is in gqlx's config. */
  readonly at: JsonPath;
  readonly plugins: readonly (Plugin & { readonly ownOptions: RawOptions })[];
  readonly config: RawOptions;
  readonly presetConfig: RawOptions;
}

export interface OutputFile {
  readonly path: string;
  readonly bytes: Buffer;
}

/** gqlx's header comes first, even before what `add` prepends, so that the file is recognized however long that is. */
export function typeScriptFile(path: string, body: string): OutputFile {
  return { path, bytes: Buffer.from(`${generatedHeader("//")}\n${body}`) };
}

export function resolvePath(folder: string, ...paths: string[]): string {
  return resolve(folder, ...paths.map((path) => path.replaceAll("\\", "/")));
}

/** Codegen accepts a plugin's name with or without its npm scope. */
export function withoutScope(name: string): string {
  return name.replace(/^@graphql-codegen\//, "");
}

export function pluginsOf(entries: readonly PluginEntry[], config: RawOptions): Output["plugins"] {
  return entries.map((entry) => {
    const [name = "", ownOptions = {}] = typeof entry === "string" ? [entry] : (Object.entries(entry)[0] ?? []);
    return { name: withoutScope(name), ownOptions, options: { ...config, ...ownOptions } };
  });
}

export function outputsOf({ root, codegen }: Config): Output[] {
  return Object.entries(codegen?.generates ?? {}).map(([key, settings]) => {
    const { preset, config = {}, presetConfig = {} } = settings;
    const plugins = pluginsOf(settings.plugins ?? [], config);
    return {
      kind: preset ?? (plugins.some(({ name }) => name === "schema-ast") ? "schema-ast" : "typescript"),
      path: resolvePath(root, key),
      at: ["codegen", "generates", key],
      plugins,
      config,
      presetConfig,
    };
  });
}

export function typesResolvers({ kind, plugins }: Output): boolean {
  return kind === "server" || plugins.some(({ name }) => name === "typescript-resolvers");
}
