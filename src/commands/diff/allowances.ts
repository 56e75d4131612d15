import type { Problems } from "../../diagnostics/problems.js";
import { quoted } from "../../diagnostics/wording.js";
import { type Difference, lineageOf } from "../../model/changes/difference.js";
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
  problems: Problems,
): Set<Difference> {
  const breaks = differences.filter(({ level }) => level === "breaking");
  const coveredBy = (text: string): Difference[] =>
    breaks.filter(({ coordinate }) => lineageOf(coordinate).includes(normalized(text)));
  for (const flag of flags) {
    if (coveredBy(flag).length > 0) continue;
    problems.warn("unused-allow", {
      message: `--allow ${quoted(flag)} matches no breaking change.`,
      at: undefined,
      hint: problems.speller.hint(
        flag,
        breaks.flatMap(({ coordinate }) => lineageOf(coordinate)),
        "Leave it out.",
      ),
    });
  }
  // An entry of the config outlives its break by design: once merged, the break is on both sides.
  return new Set([...flags, ...config.allowBreaking].flatMap(coveredBy));
}
