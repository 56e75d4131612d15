import type { Feature } from "../../model/feature.js";
import { unfinishedModules } from "./finished.js";
import { outputsOf } from "./outputs.js";
import { emitTypesOutput } from "./types-file.js";

/** Writes the files that GraphQL Codegen wrote, as the config key `codegen` lists them. */
export const codegen: Feature = {
  outputPaths: (config) => outputsOf(config).map(({ path }) => path),
  modulesWithoutTypes: unfinishedModules,
  emit(composition, diagnostics) {
    const outputs = outputsOf(composition.project.config);
    const files = outputs.flatMap((output) =>
      output.kind === "typescript" ? emitTypesOutput(composition, output, diagnostics) : [],
    );
    return { files, takenOverPaths: outputs.map(({ path }) => path) };
  },
};
