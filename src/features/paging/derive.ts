import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { markerOn } from "../../model/elements.js";
import type { DeclaredSchema } from "../../model/feature.js";
import type { Declaration, DirectiveUse, Field } from "../../model/schema.js";
import { getOrCreate } from "../../util/collections.js";
import { DerivedTypes, ownMarker } from "./derived-types.js";
import type { Listed, PagedList, Paging } from "./model.js";
import { asConnectionField, findPagedFields, withFieldsReplaced } from "./paged-fields.js";
import { PreMergeSchema } from "./pre-merge-schema.js";
import { readSettings } from "./settings.js";

/**
 * Adds the types that `@paginate`, `@filterable` and `@sortable` stand for to the declarations, and rewrites the
 * paginated fields. Every later stage takes them as written by hand.
 */
export function derivePaging(
  { project, declarations: declared, roots }: DeclaredSchema,
  diagnostics: Diagnostics,
): Paging {
  const survey = new PreMergeSchema(project, declared.types, roots);
  const pagedFields = findPagedFields(survey, diagnostics);
  const firstUses = new Map(pagedFields.map(({ item, use }) => [item, use] as const).reverse());

  const derived = new DerivedTypes(survey, diagnostics);
  const listed = new Map<string, Listed>();
  for (const type of survey.types.values()) {
    const cause = ownMarker(type, "filterable") ?? ownMarker(type, "sortable") ?? firstUses.get(type);
    if (!cause) continue;
    if (!markerOn(type, "hidden")) listed.set(type.name, derived.derive(type, cause));
    else {
      const message = `${quoted(type.name)} is hidden, so it cannot be @${cause.name}.`;
      diagnostics.error("marker-use", { message, at: cause.span, hint: "Remove one of the two markers." });
    }
  }
  for (const declaration of derived.declarations) declared.types.push(declaration);

  const lists = new Map<DirectiveUse, PagedList>();
  const replacements = new Map<Declaration, Map<Field, Field>>();
  for (const paged of pagedFields) {
    const item = listed.get(paged.item.name);
    if (!item?.connection) continue;
    const list = readSettings(paged.use, paged.item.name, item, diagnostics);
    lists.set(paged.use, list);
    const rewritten = getOrCreate(replacements, paged.declaration, () => new Map());
    rewritten.set(paged.field, asConnectionField(paged, item.connection, item, list, diagnostics));
  }
  for (const [index, declaration] of declared.types.entries()) {
    const rewritten = replacements.get(declaration);
    if (rewritten) declared.types[index] = withFieldsReplaced(declaration, rewritten);
  }
  return { listed, lists };
}
