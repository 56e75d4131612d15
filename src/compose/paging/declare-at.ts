import type { Problems } from "../../diagnostics/problems.js";
import { type Declarations, declareModule } from "../declare.js";
import type { Declaration, DirectiveUse } from "../model.js";
import { markerNamer } from "../vocabulary.js";

/** Declares derived SDL for the marker's module. Every place in it is reported as the marker's. */
export function declareAt({ span, module }: DirectiveUse, body: string, problems: Problems): Declaration[] {
  const { source, start } = span;
  const text = { name: source.name, path: source.path, body, origin: { source, offsetOf: () => start } };
  const into: Declarations = { types: [], directives: [], schemaBlocks: [] };
  declareModule(module, markerNamer([]), into, problems, [text]);
  return into.types;
}
