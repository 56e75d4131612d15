import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Composition } from "../../model/composition.js";
import { generatedHeader } from "../../project/files/generated-header.js";
import type { Output, OutputFile } from "./outputs.js";
import { emitPlugins } from "./plugins/emit-plugins.js";

/** gqlx's header comes first, even before what `add` prepends, so that the file is recognized however long that is. */
export function typeScriptFile(path: string, body: string): OutputFile {
  return { path, bytes: Buffer.from(`${generatedHeader("//")}\n${body}`) };
}

export function emitTypesOutput(composition: Composition, output: Output, diagnostics: Diagnostics): OutputFile {
  return typeScriptFile(output.path, emitPlugins(composition, output, diagnostics));
}
