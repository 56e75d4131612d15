import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { markerOn } from "../../model/elements.js";
import type { DeclaredSchema } from "../../model/feature.js";
import type { Declaration, DirectiveUse, Field } from "../../model/schema.js";
import { getOrCreate } from "../../util/collections.js";
import { DerivedTypes, ownerMarker } from "./derive-types.js";
import type { ItemType, PageSettings, Paging } from "./model.js";
import { PreMergeSchema } from "./pre-merge-schema.js";
import { readSettings } from "./read-settings.js";
import { asConnectionField, findPaginatedFields, withFieldsReplaced } from "./rewrite-fields.js";

/**
 * Adds the types that `@paginate`, `@filterable` and `@sortable` generate to the declarations, and rewrites the
 * paginated fields. Later stages treat the result as if it had been written by hand.
 */
export function expandPagingDirectives(
  { project, declarations: declared, roots }: DeclaredSchema,
  diagnostics: Diagnostics,
): Paging {
  const schema = new PreMergeSchema(project, declared.types, roots);
  const paginatedFields = findPaginatedFields(schema, diagnostics);
  const firstUses = new Map(paginatedFields.map(({ item, use }) => [item, use] as const).reverse());

  const derived = new DerivedTypes(schema, diagnostics);
  const itemTypes = new Map<string, ItemType>();
  for (const type of schema.types.values()) {
    const cause = ownerMarker(type, "filterable") ?? ownerMarker(type, "sortable") ?? firstUses.get(type);
    if (!cause) continue;
    if (!markerOn(type, "hidden")) itemTypes.set(type.name, derived.derive(type, cause));
    else {
      const message = `${quoted(type.name)} is hidden, so it cannot be @${cause.name}.`;
      diagnostics.error("marker-use", { message, at: cause.span, hint: "Remove one of the two directives." });
    }
  }
  for (const declaration of derived.declarations) declared.types.push(declaration);

  const settingsByMarker = new Map<DirectiveUse, PageSettings>();
  const replacements = new Map<Declaration, Map<Field, Field>>();
  for (const paginated of paginatedFields) {
    const item = itemTypes.get(paginated.item.name);
    if (!item?.connection) continue;
    const settings = readSettings(paginated.use, paginated.item.name, item, diagnostics);
    settingsByMarker.set(paginated.use, settings);
    const rewritten = getOrCreate(replacements, paginated.declaration, () => new Map());
    rewritten.set(paginated.field, asConnectionField(paginated, item.connection, item, settings, diagnostics));
  }
  for (const [index, declaration] of declared.types.entries()) {
    const rewritten = replacements.get(declaration);
    if (rewritten) declared.types[index] = withFieldsReplaced(declaration, rewritten);
  }
  return { itemTypes, settingsByMarker };
}
