import type { Diagnostics } from "../../diagnostics/collector.js";
import type { JsonFile, JsonPath } from "../files/json-file.js";
import { readUserType, type TypeScriptType } from "../type-reference.js";
import type { Settings } from "./schema.js";

export interface ScalarTypes {
  readonly input: TypeScriptType;
  /** The same object as `input`, unless the config gives different input and output types. */
  readonly output: TypeScriptType;
}

/** Parses the project's or a client's `scalars`, which is at `at` in the config. */
export function readScalars(
  written: Settings["scalars"],
  at: JsonPath,
  file: JsonFile,
  diagnostics: Diagnostics,
): Map<string, ScalarTypes> {
  const scalars = new Map<string, ScalarTypes>();
  for (const [name, types] of Object.entries(written)) {
    const typeAt = (text: string, ...direction: string[]): TypeScriptType | undefined =>
      readUserType(text, file.valueAt([...at, name, ...direction]), "invalid-config", diagnostics);
    const input = typeof types === "string" ? typeAt(types) : typeAt(types.input, "input");
    const output = typeof types === "string" || types.input === types.output ? input : typeAt(types.output, "output");
    if (input && output) scalars.set(name, { input, output });
  }
  return scalars;
}
