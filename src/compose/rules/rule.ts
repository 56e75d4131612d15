import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Composition } from "../../model/composition.js";
import type { Declarations, MergedTypes } from "../../model/schema.js";
import type { ModuleDependency } from "../module-dependencies.js";

export interface RuleContext extends Composition, Omit<MergedTypes, "types"> {
  readonly declared: Declarations;
  readonly moduleDependencies: readonly ModuleDependency[];
  readonly diagnostics: Diagnostics;
}

/** A rule passes over whatever another reports, such as an unknown type, so that one mistake gives one message. */
export type Rule = (context: RuleContext) => void;
