import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Composition } from "../../model/composition.js";
import type { Declarations, MergedTypes } from "../../model/schema.js";
import type { ModuleDependency } from "../module-dependencies.js";

export interface RuleContext extends Composition, Omit<MergedTypes, "types"> {
  readonly declared: Declarations;
  readonly moduleDependencies: readonly ModuleDependency[];
  readonly diagnostics: Diagnostics;
}

/** A rule skips whatever another rule reports, such as an unknown type, so that one mistake gives one diagnostic. */
export type Rule = (context: RuleContext) => void;
