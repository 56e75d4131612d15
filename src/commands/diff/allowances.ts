import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { type Difference, selfAndAncestorsOf } from "../../model/changes/difference.js";
import type { Config } from "../../project/config/config.js";

/** `Query.user(id:)`, which is the specification's way to name an argument, is `Query.user.id`. */
function normalized(text: string): string {
  return text.replace(/\((\w+):?\)$/, ".$1");
}

/** The breaks that flags or the config accept. A flag that accepts none gets a warning. */
export function findAllowed(
  differences: readonly Difference[],
  flags: readonly string[],
  config: Config,
  diagnostics: Diagnostics,
): Set<Difference> {
  const breaks = differences.filter(({ level }) => level === "breaking");
  const coveredBy = (text: string): Difference[] =>
    breaks.filter(({ coordinate }) => selfAndAncestorsOf(coordinate).includes(normalized(text)));
  for (const flag of flags) {
    if (coveredBy(flag).length > 0) continue;
    diagnostics.warn("unused-allow", {
      message: `--allow ${quoted(flag)} matches no breaking change.`,
      at: undefined,
      hint: diagnostics.suggester.hint(
        flag,
        breaks.flatMap(({ coordinate }) => selfAndAncestorsOf(coordinate)),
        "Leave it out.",
      ),
    });
  }
  // An entry of the config outlives its break by design: once merged, the break is on both sides.
  return new Set([...flags, ...config.allowBreaking].flatMap(coveredBy));
}
