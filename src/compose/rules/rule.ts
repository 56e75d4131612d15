import type { Problems } from "../../diagnostics/problems.js";
import type { Composition } from "../../model/composition.js";
import type { Declarations, MergedTypes } from "../../model/schema.js";
import type { Crossing } from "../module-dependencies.js";

export interface RuleContext extends Composition, Omit<MergedTypes, "types"> {
  readonly declared: Declarations;
  readonly crossings: readonly Crossing[];
  readonly problems: Problems;
}

/** A rule passes over whatever another reports, such as an unknown type, so that one mistake gives one message. */
export type Rule = (context: RuleContext) => void;
