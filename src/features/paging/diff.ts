import type { Difference, SchemaVersion } from "../../model/changes/difference.js";
import type { Composition } from "../../model/composition.js";
import { markerOn } from "../../model/elements.js";
import type { Field } from "../../model/schema.js";
import { indexByName } from "../../util/collections.js";
import type { PagedList } from "./model.js";
import { pagingOf } from "./model.js";

function listOn(field: Field | undefined, composition: Composition): PagedList | undefined {
  const marker = field && markerOn(field, "paginate");
  return marker && pagingOf(composition)?.lists.get(marker);
}

function defaultsOf({ default: size, orderBy }: PagedList): string {
  return orderBy.length > 0 ? `${size} by ${orderBy.join(", ")}` : String(size);
}

/** What `@paginate` sets. The schema tells it only in descriptions, but the server enforces it. */
export function* comparePages(
  { composition: before }: SchemaVersion,
  { composition: after }: SchemaVersion,
): Iterable<Difference> {
  if (!before || !after || !pagingOf(before) || !pagingOf(after)) return;
  for (const type of after.types.values()) {
    if (type.hidden) continue;
    const olds = indexByName(before.types.get(type.name)?.fields ?? []);
    for (const field of type.fields) {
      const [old, now] = [listOn(olds.get(field.name), before), listOn(field, after)];
      if (!old || !now) continue;
      const coordinate = `${type.name}.${field.name}`;
      if (now.max !== old.max) {
        const message = `The largest page of "${coordinate}" changed from ${old.max} to ${now.max}.`;
        yield { level: now.max < old.max ? "breaking" : "safe", kind: "page-limit", coordinate, message };
      }
      if (defaultsOf(now) !== defaultsOf(old)) {
        const message = `The default page of "${coordinate}" changed from ${defaultsOf(old)} to ${defaultsOf(now)}.`;
        yield { level: "dangerous", kind: "page-default", coordinate, message };
      }
    }
  }
}
