import type { Difference, SchemaVersion } from "../../model/changes/difference.js";
import type { Composition } from "../../model/composition.js";
import { markerOn } from "../../model/elements.js";
import type { Field } from "../../model/schema.js";
import { indexByName } from "../../util/collections.js";
import type { PageSettings } from "./model.js";
import { pagingOf } from "./model.js";

function settingsOf(field: Field | undefined, composition: Composition): PageSettings | undefined {
  const marker = field && markerOn(field, "paginate");
  return marker && pagingOf(composition)?.settingsByMarker.get(marker);
}

function defaultsOf({ default: size, orderBy }: PageSettings): string {
  return orderBy.length > 0 ? `${size} by ${orderBy.join(", ")}` : String(size);
}

/** Compares the settings of `@paginate`. The schema shows them only in descriptions, but the server enforces them. */
export function* comparePageSettings(
  { composition: before }: SchemaVersion,
  { composition: after }: SchemaVersion,
): Iterable<Difference> {
  if (!before || !after || !pagingOf(after)) return;
  for (const type of after.types.values()) {
    if (type.hidden) continue;
    const oldFields = indexByName(before.types.get(type.name)?.fields ?? []);
    for (const field of type.fields) {
      const oldField = oldFields.get(field.name);
      const [old, current] = [settingsOf(oldField, before), settingsOf(field, after)];
      const coordinate = `${type.name}.${field.name}`;
      // The marker can replace a hand-written connection without any change to the schema.
      if (!old && current && !oldField?.hidden && oldField?.type.name === field.type.name) {
        const message = `The field "${coordinate}" now has a maximum page size of ${current.max}.`;
        yield { level: "breaking", kind: "page-limit", coordinate, message };
      }
      if (!old || !current) continue;
      if (current.max !== old.max) {
        const message = `The maximum page size of "${coordinate}" changed from ${old.max} to ${current.max}.`;
        yield { level: current.max < old.max ? "breaking" : "safe", kind: "page-limit", coordinate, message };
      }
      if (defaultsOf(current) !== defaultsOf(old)) {
        const message = `The default page of "${coordinate}" changed from ${defaultsOf(old)} to ${defaultsOf(current)}.`;
        yield { level: "dangerous", kind: "page-default", coordinate, message };
      }
    }
  }
}
