import type { Composition } from "../../model/composition.js";
import type { Feature } from "../../model/feature.js";
import type { Declaration } from "../../model/schema.js";
import { checkOutputs } from "./check-outputs.js";
import { unfinishedModules } from "./finished.js";
import { type Output, type OutputFile, outputsOf, typeScriptFile } from "./outputs.js";
import { emitPlugins } from "./plugins/emit-plugins.js";
import { emitModulesPreset } from "./presets/modules.js";
import { emitServerPreset } from "./presets/server.js";
import { readServerPreset, type ServerPreset } from "./presets/server-files.js";
import { ServerLayout } from "./presets/server-layout.js";
import { emitSchemaFile } from "./schema-file.js";
import { checkMarkers } from "./unenforced-markers.js";

declare module "../../model/composition.js" {
  interface FeatureData {
    /** The types as each file declares them, which the modules preset needs. */
    readonly codegenDeclarations: readonly Declaration[];
    /** By the output's folder. */
    readonly serverPresets: ReadonlyMap<string, ServerPreset>;
  }
}

export function emitOutput(composition: Composition, output: Output): OutputFile[] {
  const { codegenDeclarations = [], serverPresets } = composition.featureData;
  const preset = serverPresets?.get(output.path);
  if (preset) return emitServerPreset(preset, composition);
  if (output.kind === "modules") return emitModulesPreset(output, composition, codegenDeclarations);
  if (output.kind === "schema-ast") return [emitSchemaFile(composition, output.path, output.plugins)];
  return [typeScriptFile(output.path, emitPlugins(composition, output.plugins))];
}

/** Writes the files that GraphQL Codegen wrote, as the config key `codegen` lists them. */
export const codegen: Feature = {
  outputPaths: (config) =>
    outputsOf(config).flatMap((output) =>
      output.kind === "server" ? (new ServerLayout(output).schemaPath ?? []) : output.path,
    ),
  modulesWithoutTypes: unfinishedModules,
  expand: ({ declarations }) => ({ codegenDeclarations: declarations.types }),
  finish(composition, diagnostics) {
    if (composition.audience !== undefined) return {};
    const outputs = outputsOf(composition.project.config);
    checkOutputs(composition, outputs, diagnostics);
    checkMarkers(composition, outputs, diagnostics);
    return {};
  },
  readFiles(composition, reader) {
    const outputs = outputsOf(composition.project.config).filter(({ kind }) => kind === "server");
    return {
      serverPresets: new Map(outputs.map((output) => [output.path, readServerPreset(output, composition, reader)])),
    };
  },
  emit(composition) {
    const { config } = composition.project;
    // A file that also has a client's operation types is written with that client.
    const own = outputsOf(config).filter(({ path }) => config.clients.every(({ output }) => output !== path));
    const files = own.flatMap((output) => emitOutput(composition, output));
    return { files, takenOverPaths: files.map(({ path }) => path) };
  },
};
