import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { selfAndAncestorsOf } from "../../model/changes/coordinates.js";
import type { Difference } from "../../model/changes/difference.js";
import type { Config } from "../../project/config/config.js";

/** Converts `Query.user(id:)`, the specification's syntax for an argument, to `Query.user.id`. */
function normalized(text: string): string {
  return text.replace(/\((\w+):?\)$/, ".$1");
}

/** Returns the breaking changes that --allow or the config accepts. Warns about an --allow that matches none. */
export function findAllowed(
  differences: readonly Difference[],
  flags: readonly string[],
  config: Config,
  diagnostics: Diagnostics,
): Set<Difference> {
  const breakingChanges = differences.filter(({ level }) => level === "breaking");
  const coveredBy = (text: string): Difference[] =>
    breakingChanges.filter(({ coordinate }) => selfAndAncestorsOf(coordinate).includes(normalized(text)));
  for (const flag of flags) {
    if (coveredBy(flag).length > 0) continue;
    diagnostics.warn("unused-allow", {
      message: `--allow ${quoted(flag)} matches no breaking change.`,
      at: undefined,
      hint: diagnostics.suggester.hint(
        flag,
        breakingChanges.flatMap(({ coordinate }) => selfAndAncestorsOf(coordinate)),
        "Remove the flag.",
      ),
    });
  }
  // An unused config entry gets no warning, because every entry stops matching once its change is merged.
  return new Set([...flags, ...config.allowBreaking].flatMap(coveredBy));
}
