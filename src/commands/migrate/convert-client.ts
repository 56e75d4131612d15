// Turns an output of Codegen's client preset, or of its plugins for operations, into an entry of `clients`.
import { listOf } from "../../diagnostics/wording.js";
import {
  CLIENT_PLUGINS,
  describeClientOption,
  describeClientPresetOption,
  OPERATION_PLUGINS,
} from "../../features/clients/codegen/options.js";
import { withoutScope } from "../../features/codegen/outputs.js";
import type { OptionStatus } from "../../features/codegen/plugins/describe-option.js";
import { isRecord } from "../../project/files/json-file.js";
import { unlessEmpty } from "../../util/collections.js";
import { globsOf } from "../init/codegen/inputs.js";
import { itemsOf, recordOf } from "../init/codegen/read.js";
import { isClientPreset } from "../init/codegen/targets.js";
import type { ProposedConfig } from "../init/proposal.js";
import { addOptionsOf, type KeptOutput, notesOnKeys, supportedOptions, whyComputed } from "./convert-output.js";

export type ClientSettings = NonNullable<ProposedConfig["clients"]>[number];

export interface ConvertedClient {
  /** Its key in Codegen's `generates`. */
  readonly key: string;
  /** The globs are relative to the folder in which Codegen runs. */
  readonly documents: readonly string[];
  readonly schemas: readonly string[];
  readonly settings: Pick<ClientSettings, "masking" | "documentMode" | "persisted" | "codegen">;
  /** If the file has resolver types too: the output without its plugins for operations. */
  readonly serverEntry: unknown;
  readonly notes: readonly string[];
}

const WRITES_HOOKS = /react|vue|svelte|angular|urql|rtk|solid|stencil/;

function whyKept(
  root: Record<string, unknown>,
  own: Record<string, unknown>,
  names: readonly string[],
  isPreset: boolean,
): string | undefined {
  const others = names.filter((name) =>
    isPreset ? name !== "add" : !CLIENT_PLUGINS.includes(name) && name !== "typescript-resolvers",
  );
  if (others.length > 0)
    return `gqlx does not have the plugin ${listOf(others, "or")}${others.some((name) => WRITES_HOOKS.test(name)) ? ". Plugins that write hooks stay with Codegen" : ""}`;
  if (!isPreset && !names.includes("typescript-operations")) return "its documents take their types from another file";
  const unread = ["pluckConfig", "externalDocuments", "documentTransforms"].find((key) => own[key] ?? root[key]);
  if (unread) return `gqlx does not have ${unread}, which changes the operations that Codegen reads`;
  const { gqlTagName = "graphql", persistedDocuments } = recordOf(own.presetConfig);
  if (gqlTagName !== "graphql" && gqlTagName !== "gql")
    return 'gqlx reads only the functions "graphql" and "gql", and gqlTagName is another';
  if (recordOf(persistedDocuments).mode === "replaceDocumentWithHash")
    return "gqlx does not replace documents with their hashes";
  const { hooks, watchPattern, ...read } = own;
  return whyComputed(read, { schema: root.schema, documents: root.documents, config: root.config })?.reason;
}

/** Undefined if the output has no types for operations. */
export function convertClient(
  root: Record<string, unknown>,
  key: string,
  entry: unknown,
): ConvertedClient | KeptOutput | undefined {
  const own = Array.isArray(entry) ? { plugins: entry } : recordOf(entry);
  const plugins = itemsOf(own.plugins).map(([name, options]) => [withoutScope(name), options] as const);
  const names = plugins.map(([name]) => name);
  const isPreset = isClientPreset(own.preset);
  if (!isPreset && (own.preset || !names.some((name) => OPERATION_PLUGINS.includes(name)))) return undefined;
  const isServer = names.includes("typescript-resolvers");
  const documents = [root.documents, own.documents].flatMap(globsOf);
  const reason = whyKept(root, own, names, isPreset) ?? (documents.length === 0 ? "it has no `documents`" : undefined);
  if (reason) return { key, reason, isServer };

  const notes = notesOnKeys(own);
  const { emitLegacyCommonJSImports, importExtension } = isPreset ? root : {};
  const shared = { emitLegacyCommonJSImports, importExtension, ...recordOf(root.config), ...recordOf(own.config) };
  const { documentMode, inlineFragmentTypes } = Object.assign(
    {},
    shared,
    ...plugins.map(([, options]) => recordOf(options)),
  );
  const describe = (name: string, value: unknown): OptionStatus =>
    name === "documentMode" || name === "inlineFragmentTypes"
      ? { status: "no-effect", reason: "" }
      : describeClientOption(isPreset, name, value);
  const added = (isPreset ? plugins : []).map(([, options]) => recordOf(addOptionsOf(options)));
  const config = {
    ...supportedOptions(shared, describe, notes),
    ...(added.length > 0 && { ...added[0], content: added.flatMap(({ content }) => content) }),
  };
  const { fragmentMasking = true, persistedDocuments = false, ...rest } = recordOf(own.presetConfig);
  const presetConfig = supportedOptions(
    {
      ...rest,
      ...(isRecord(fragmentMasking) && { fragmentMasking }),
      ...(isRecord(persistedDocuments) && { persistedDocuments }),
    },
    describeClientPresetOption,
    notes,
  );
  const pluginEntries = plugins
    .filter(([name]) => name !== "typescript-resolvers")
    .map(([name, options]) => {
      const ownOptions = supportedOptions(addOptionsOf(options), describe, notes);
      return unlessEmpty(ownOptions) ? { [name]: ownOptions } : name;
    });
  const serverPlugins = plugins
    .filter(([name]) => !OPERATION_PLUGINS.includes(name))
    .map(([name, options]) => ({ [name]: options ?? {} }));
  return {
    key,
    documents,
    schemas: [root.schema, own.schema].flatMap(globsOf),
    settings: {
      masking: (isPreset ? fragmentMasking !== false : inlineFragmentTypes === "mask") || undefined,
      documentMode: documentMode === "string" ? documentMode : undefined,
      persisted: (isPreset && persistedDocuments !== false) || undefined,
      codegen: {
        plugins: isPreset ? undefined : pluginEntries,
        config: unlessEmpty(config),
        presetConfig: unlessEmpty(presetConfig),
      },
    },
    serverEntry: isServer ? { ...own, plugins: serverPlugins } : undefined,
    notes: notes.map((note) => `${key}: ${note}`),
  };
}
