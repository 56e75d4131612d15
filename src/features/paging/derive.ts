import type { Problems } from "../../diagnostics/problems.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { markerOn } from "../../model/elements.js";
import type { Declarations, DirectiveUse } from "../../model/schema.js";
import type { Project } from "../../project/project.js";
import { DerivedTypes, ownMarker } from "./derived-types.js";
import type { Listed, PagedList, Paging } from "./model.js";
import { findPagedFields, rewriteField } from "./paged-fields.js";
import { Survey } from "./pre-merge-schema.js";
import { readSettings } from "./settings.js";

/**
 * Adds the types that `@paginate`, `@filterable` and `@sortable` stand for to the declarations, and rewrites the
 * paginated fields. Every later stage takes them as written by hand.
 */
export function derivePaging(
  project: Project,
  declared: Declarations & { readonly markers: ReadonlySet<string> },
  roots: Composition["roots"],
  problems: Problems,
): Paging | undefined {
  if (!["paginate", "filterable", "sortable"].some((marker) => declared.markers.has(marker))) return undefined;
  const survey = new Survey(project, declared.types, roots);
  const pagedFields = findPagedFields(survey, problems);
  const firstUses = new Map(pagedFields.map(({ item, use }) => [item, use] as const).reverse());

  const derived = new DerivedTypes(survey, problems);
  const listed = new Map<string, Listed>();
  for (const type of survey.types.values()) {
    const cause = ownMarker(type, "filterable") ?? ownMarker(type, "sortable") ?? firstUses.get(type);
    if (!cause) continue;
    if (!markerOn(type, "hidden")) listed.set(type.name, derived.derive(type, cause));
    else {
      const message = `${quoted(type.name)} is hidden, so it cannot be @${cause.name}.`;
      problems.error("marker-use", { message, at: cause.span, hint: "Remove one of the two markers." });
    }
  }
  for (const declaration of derived.declarations) declared.types.push(declaration);

  const lists = new Map<DirectiveUse, PagedList>();
  for (const paged of pagedFields) {
    const item = listed.get(paged.item.name);
    if (!item?.connection) continue;
    const list = readSettings(paged.use, paged.item.name, item, problems);
    lists.set(paged.use, list);
    rewriteField(paged, item, list, problems);
  }
  return { listed, lists };
}
