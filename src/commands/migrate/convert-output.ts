// Turns one entry of Codegen's `generates` into an entry of gqlx's `codegen.generates`.
import { listOf } from "../../diagnostics/wording.js";
import { withoutScope } from "../../features/codegen/outputs.js";
import { describeOption, type OptionStatus } from "../../features/codegen/plugins/describe-option.js";
import { findPlugin, PLUGIN_NAMES, type RawOptions } from "../../features/codegen/plugins/options.js";
import { describePresetOption } from "../../features/codegen/presets/options.js";
import { isRecord } from "../../project/files/json-file.js";
import { unlessEmpty } from "../../util/collections.js";
import { itemsOf, recordOf } from "../init/codegen/read.js";
import { COMPUTED, SERVER_PRESET } from "../init/codegen/static-value.js";
import type { ProposedConfig } from "../init/proposal.js";

export type OutputSettings = NonNullable<ProposedConfig["codegen"]>["generates"][string];

export interface ConvertedOutput {
  /** Its key in Codegen's `generates`. */
  readonly key: string;
  readonly settings: OutputSettings;
  /** Codegen's `schema` lists that apply to it. */
  readonly schemas: readonly unknown[];
  readonly typesResolvers: boolean;
  /** A sentence for each option that gqlx does not support. */
  readonly notes: readonly string[];
}

export interface KeptOutput {
  readonly key: string;
  /** Why it stays with Codegen, to follow a colon. */
  readonly reason: string;
  /** Set if it has a server's resolver types, which the user expects gqlx to take over. */
  readonly isServer: boolean;
}

const MODULES_PRESET = /^graphql-modules(-preset)?$/;
/** Keys of an output that decide only how and when Codegen runs. */
const RUN_KEYS = /^(schema|documents|plugins|preset|presetConfig|config|overwrite|watchPattern|hooks)$/;

/** The path to the first value that is only known when the config runs. */
function computedPathIn(value: unknown): string[] | undefined {
  if (value === COMPUTED) return [];
  for (const [key, item] of typeof value === "object" ? Object.entries(value ?? {}) : []) {
    const rest = computedPathIn(item);
    if (rest) return [key, ...rest];
  }
  return undefined;
}

/** If one of these parts of the config is computed at run time, the reason why it cannot be converted. */
export function whyComputed(...parts: unknown[]): { readonly reason: string; readonly isWhole: boolean } | undefined {
  const path = parts.map(computedPathIn).find(Boolean);
  const subject = path?.length ? `\`${path.join(".")}\`` : "it";
  return (
    path && {
      reason: `${subject} is computed, and gqlx does not run the config. Write the value out`,
      isWhole: path.length === 0,
    }
  );
}

/** A sentence for each key of an output that gqlx does not support. */
export function notesOnKeys(output: Record<string, unknown>): string[] {
  const unknown = Object.keys(output).filter((name) => !RUN_KEYS.test(name));
  return [
    ...unknown.map((name) => `${name}: gqlx does not know this key.`),
    ...(output.hooks ? ["hooks: gqlx runs no hooks. Run the command after `gqlx build`."] : []),
  ];
}

/** The options that gqlx supports. It adds a sentence to `notes` for each one that is lost. */
export function supportedOptions(
  options: unknown,
  describe: (name: string, value: unknown) => OptionStatus,
  notes: string[],
): RawOptions {
  const entries = Object.entries(recordOf(options)).filter(([name, value]) => {
    const found = describe(name, value);
    if (found.status === "unsupported") notes.push(`${name}: ${found.reason}`);
    return found.status === "supported";
  });
  return Object.fromEntries(entries);
}

/** The plugin `add` also takes its text in place of its options. */
export function addOptionsOf(options: unknown): unknown {
  return typeof options === "string" || Array.isArray(options) ? { content: options } : options;
}

export function convertOutput(
  root: Record<string, unknown>,
  key: string,
  entry: unknown,
): ConvertedOutput | KeptOutput {
  const own = Array.isArray(entry) ? { plugins: entry } : recordOf(entry);
  const plugins = itemsOf(own.plugins).map(([name, options]) => [withoutScope(name), options] as const);
  const names = plugins.map(([name]) => name);
  const presetName = typeof own.preset === "string" ? withoutScope(own.preset) : undefined;
  const preset =
    presetName === SERVER_PRESET ? "server" : MODULES_PRESET.test(presetName ?? "") ? "modules" : undefined;
  const isServer = preset === "server" || names.includes("typescript-resolvers");
  const keep = (reason: string): KeptOutput => ({ key, reason, isServer });

  if (presetName && !preset) return keep(`gqlx does not have the preset ${presetName}`);
  const isSchemaFile = names.includes("schema-ast");
  const unknown = names.filter((name) => (isSchemaFile ? name !== "schema-ast" && name !== "add" : !findPlugin(name)));
  if (unknown.length > 0) return keep(`gqlx does not have the plugin ${listOf(unknown, "or")}`);
  const { hooks, documents, watchPattern, ...read } = own;
  // The server preset ignores the shared options.
  const shared = preset === "server" ? {} : root.config;
  const computed = whyComputed(entry === COMPUTED ? entry : read, { schema: root.schema, config: shared });
  if (computed) return { key, isServer: isServer || computed.isWhole, reason: computed.reason };
  if (!preset && !names.some((name) => name !== "add")) return keep("it has no plugin that reads the schema");

  const notes = notesOnKeys(own);
  const supported = (options: unknown, describe: (name: string, value: unknown) => OptionStatus): RawOptions =>
    supportedOptions(options, describe, notes);
  const forPlugins = (name: string, value: unknown): OptionStatus => {
    const isExtension = name === "emitLegacyCommonJSImports" || name === "importExtension";
    if (preset === "modules" && isExtension && value !== undefined) return { status: "supported" };
    if (!isSchemaFile) return describeOption(PLUGIN_NAMES, name, value);
    const isRead =
      (name === "includeDirectives" && value === true) || describeOption("add", name, value).status === "supported";
    return isRead ? { status: "supported" } : { status: "no-effect", reason: "" };
  };
  const { emitLegacyCommonJSImports, importExtension } = root;
  const config =
    preset === "server"
      ? {}
      : supported(
          { emitLegacyCommonJSImports, importExtension, ...recordOf(shared), ...recordOf(own.config) },
          forPlugins,
        );
  const presetConfig: Record<string, unknown> = preset
    ? supported(own.presetConfig, (name, value) => describePresetOption(preset, name, value))
    : {};
  if (isRecord(presetConfig.typesPluginsConfig))
    presetConfig.typesPluginsConfig = supported(presetConfig.typesPluginsConfig, forPlugins);
  const pluginEntries = plugins.map(([name, options]) => {
    const ownOptions = supported(addOptionsOf(options), forPlugins);
    return unlessEmpty(ownOptions) ? { [name]: ownOptions } : name;
  });
  return {
    key,
    settings: {
      preset,
      presetConfig: unlessEmpty(presetConfig),
      plugins: preset === "server" ? undefined : pluginEntries,
      config: unlessEmpty(config),
    },
    schemas: [root.schema, own.schema],
    typesResolvers: isServer,
    notes: notes.map((note) => `${key}: ${note}`),
  };
}
