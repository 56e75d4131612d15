// The files of a migrated client: those of Codegen's client preset, or one file with the output of its plugins.
import { join } from "node:path";
import type { Diagnostics } from "../../../diagnostics/collector.js";
import { ImportScope } from "../../../emit/typescript/import-scope.js";
import { stringLiteral } from "../../../emit/typescript/syntax.js";
import type { Composition } from "../../../model/composition.js";
import type { Client } from "../../../project/config/clients.js";
import { type OutputFile, outputsOf, pluginsOf, typeScriptFile } from "../../codegen/outputs.js";
import { type Plugin, pluginBlocks, withAddedText } from "../../codegen/plugins/emit-plugins.js";
import { Imports } from "../../codegen/plugins/mappings.js";
import { validOptions } from "../../codegen/plugins/options.js";
import { PluginContext } from "../../codegen/plugins/plugin-context.js";
import { PluginVersion } from "../../codegen/plugins/versions.js";
import { specifierBetween } from "../../codegen/presets/specifiers.js";
import type { CheckedClient } from "../check-client.js";
import { Documents } from "../documents.js";
import { ERROR_HELPERS, fragmentHelpers, TYPED } from "../helper-code.js";
import { lookupFunction } from "../lookup-function.js";
import type { Names } from "../names.js";
import { typesPathOf } from "../paths.js";
import { type Hashing, persist } from "../persisted.js";
import { claimNames, typesFileBlocks } from "../types-file.js";
import { OPERATION_PLUGINS, operationOptions, presetOptionsOf } from "./options.js";
import { viewOfClient } from "./schema-view.js";
import { codegenStyle, enumOptionsOf } from "./style.js";

type Settings = NonNullable<Client["codegen"]>;

const DOCUMENT_TYPE =
  "/** The result of a document. */\nexport type DocumentType<Document> = Document extends Typed<infer Result> ? Result : never;\n";

function hashingOf({ presetConfig = {} }: Settings, version: PluginVersion): Hashing {
  const { hashAlgorithm, hashPropertyName = "hash" } = presetOptionsOf(presetConfig).persistedDocuments ?? {};
  const algorithm = hashAlgorithm ?? (version.isBefore(6) ? "sha1" : "sha256");
  return { algorithm, prefix: version.isBefore(6) ? "" : `${algorithm}:`, property: hashPropertyName, isSorted: true };
}

/** The preset's files beside `graphql.ts`. */
function presetFiles(client: CheckedClient, { config = {}, presetConfig = {} }: Settings, names: Names): OutputFile[] {
  const { output, masking } = client.settings;
  const { gqlTagName = "graphql", fragmentMasking } = presetOptionsOf(presetConfig);
  const specifierOf = (file: string): string => specifierBetween(join(output, "index.ts"), join(output, file), config);
  const lookup = lookupFunction(client, names, {
    functionName: gqlTagName,
    specifier: specifierOf("graphql.ts"),
    throwsIfUnknown: false,
  });
  const files = new Map([["gql.ts", [...lookup, TYPED, DOCUMENT_TYPE]]]);
  if (masking)
    files.set("fragment-masking.ts", [
      TYPED,
      fragmentHelpers(true, fragmentMasking?.unmaskFunctionName ?? "useFragment"),
    ]);
  const exports = [...files.keys()].map((file) => `export * from ${stringLiteral(specifierOf(file))};\n`);
  files.set("index.ts", [exports.join(""), ERROR_HELPERS]);
  return [...files].map(([file, blocks]) => typeScriptFile(join(output, file), blocks.filter(Boolean).join("\n")));
}

/** The preset takes the text of `add` from its `config`. Before version 6, it also ran the `typescript` plugin. */
function pluginsFor({ plugins, config = {} }: Settings, version: PluginVersion): readonly Plugin[] {
  return pluginsOf(plugins ?? ["add", ...(version.isBefore(6) ? ["typescript"] : []), ...OPERATION_PLUGINS], config);
}

export function emitCodegenClient(
  whole: Composition,
  client: CheckedClient,
  settings: Settings,
  diagnostics: Diagnostics,
): OutputFile[] {
  const { config } = whole.project;
  const path = typesPathOf(client.settings);
  const version = new PluginVersion(settings.version);
  const ownPlugins = pluginsFor(settings, version);
  // If the file has a server's types too, that output's plugins write everything but the operations.
  const shared = outputsOf(config).find((output) => output.path === path);
  const plugins = shared?.plugins ?? ownPlugins;
  const versions = shared ? (config.codegen?.versions ?? {}) : { typescript: settings.version };
  const view = viewOfClient(client, diagnostics);
  const imports = new Imports();
  const schemaBlocks = pluginBlocks(() => view, plugins, versions, imports);

  const hasSchemaTypes = plugins.some(({ name }) => name === "typescript");
  const ofOperations = ownPlugins.filter(({ name }) => name === "typescript" || OPERATION_PLUGINS.includes(name));
  const options = operationOptions(Object.assign({}, settings.config, ...ofOperations.map((plugin) => plugin.options)));
  const contextOptions = validOptions({ ...options, ...(!hasSchemaTypes && enumOptionsOf(options)) });
  const context = new PluginContext(view, contextOptions, version, imports);
  const style = codegenStyle(context, options, hasSchemaTypes, client.settings.masking);
  const schemaNames = [...view.types.keys()].map((name) => context.naming.type(name));
  const documents = new Documents(client, style.names);
  const { metaOf, files } = persist(client, documents, hashingOf(settings, version));
  const blocks = typesFileBlocks(
    whole,
    client,
    {
      style,
      scope: new ImportScope([...claimNames(client, style.names, diagnostics), ...schemaNames]),
      documents,
      hasDocuments: ownPlugins.some(({ name }) => name === "typed-document-node"),
      declaresIncremental: !(
        hasSchemaTypes &&
        !options.onlyEnums &&
        new PluginVersion(versions.typescript).isBefore(6)
      ),
      metaOf,
    },
    diagnostics,
  );
  return [
    typeScriptFile(path, withAddedText(plugins, imports.print(), [...schemaBlocks, ...blocks.map(String)])),
    ...(settings.plugins ? [] : presetFiles(client, settings, style.names)),
    ...files,
  ];
}
