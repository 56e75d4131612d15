// Finds what a route no longer gives one audience, though it still gives it to others. This happens when the route's
// selection or its field is replaced with one that was already restricted.
import { quoted } from "../../../diagnostics/wording.js";
import { compareRoutes } from "../../../features/http/diff.js";
import { routesOf } from "../../../features/http/model.js";
import type { Difference, SchemaVersion } from "../../../model/changes/difference.js";
import { schemaVersionOf } from "../schema-version.js";

export function* compareAudienceRoutes(
  { composition: before }: SchemaVersion,
  { composition: after }: SchemaVersion,
): Iterable<Difference> {
  if (!before || !after || routesOf(before).length === 0) return;
  for (const [audience, composition] of after.audienceSchemas) {
    const old = before.audienceSchemas.size === 0 ? before : before.audienceSchemas.get(audience);
    if (!old) continue;
    const now = schemaVersionOf(composition, after);
    for (const difference of compareRoutes(schemaVersionOf(old, before), now)) {
      const { level, kind, coordinate, message } = difference;
      // A field that the audience lost is reported by itself.
      const isLoss = kind === "route-selection" || kind === "route-removed";
      if (level === "breaking" && isLoss && now.elements.has(coordinate))
        yield { ...difference, message: `${message.slice(0, -1)} for the audience ${quoted(audience)}.` };
    }
  }
}
