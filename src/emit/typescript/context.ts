import type { Problems } from "../../diagnostics/problems.js";
import type { Composition } from "../../model/composition.js";
import { OpenTypes } from "./open-types.js";
import { Specifiers } from "./specifiers.js";

/** What the emitters of one build share. */
export interface EmitContext {
  readonly composition: Composition;
  readonly specifiers: Specifiers;
  readonly openTypes: OpenTypes;
}

export function createEmitContext(composition: Composition, problems: Problems): EmitContext {
  return {
    composition,
    specifiers: new Specifiers(composition.project, problems),
    openTypes: new OpenTypes(composition),
  };
}
