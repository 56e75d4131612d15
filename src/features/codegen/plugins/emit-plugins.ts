import type { Diagnostics } from "../../../diagnostics/collector.js";
import type { Composition } from "../../../model/composition.js";
import type { JsonPath } from "../../../project/files/json-file.js";
import type { RawOptions } from "./options.js";

/** One file of Codegen's plugins. */
export interface PluginOutput {
  readonly plugins: readonly (string | Readonly<Record<string, RawOptions>>)[];
  /** The options of all the plugins. A plugin's own options override them. */
  readonly config?: RawOptions | undefined;
  /** The config's `codegen.versions`. */
  readonly versions?: Readonly<Record<string, string>> | undefined;
  /** Where the output is in gqlx's config, such as `["codegen", "generates", "src/types.ts"]`. */
  readonly at: JsonPath;
  /** Where `config` is, if that is not the output's key `config`. */
  readonly configAt?: JsonPath | undefined;
}

/** The text of the file, without gqlx's header. */
export function emitPlugins(_composition: Composition, _output: PluginOutput, _diagnostics: Diagnostics): string {
  return "export {};\n";
}
