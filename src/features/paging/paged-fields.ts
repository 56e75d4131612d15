import type { Problems } from "../../diagnostics/problems.js";
import { quoted } from "../../diagnostics/wording.js";
import { isNonNull, kindOf, markerOn } from "../../model/elements.js";
import { printType } from "../../model/print.js";
import type { Declaration, DirectiveUse, Field, SchemaType } from "../../model/schema.js";
import { indexByName } from "../../util/collections.js";
import { ownMarker } from "./derived-types.js";
import type { Listed, PagedList } from "./model.js";
import type { Survey } from "./pre-merge-schema.js";
import { argumentsSdl, declareAt } from "./sdl.js";

interface PagedField {
  readonly declaration: Declaration;
  readonly field: Field;
  readonly use: DirectiveUse;
  readonly item: SchemaType;
}

function itemOf(survey: Survey, field: Field, use: DirectiveUse, problems: Problems): SchemaType | undefined {
  const kind = kindOf(survey, field.type.name);
  const item = survey.types.get(field.type.name);
  // An unknown type and a hidden one have rules of their own.
  if (!kind || (item && markerOn(item, "hidden"))) return undefined;
  if (!item || item.root || field.type.nonNull.length !== 2 || !["object", "interface", "union"].includes(kind)) {
    problems.error("marker-use", {
      message: `@paginate needs a list of objects, but ${quoted(field.name)} is of type \`${printType(field.type)}\`.`,
      at: use.span,
      hint: "Write the plain list, such as `[Token!]!`, of an object type, an interface or a union. gqlx derives the connection.",
    });
    return undefined;
  }
  if (item.module === use.module || ownMarker(item, "filterable") || ownMarker(item, "sortable")) return item;
  const owner = `the module ${quoted(item.module.name)}`;
  problems.error("marker-use", {
    message: `${quoted(item.name)} belongs to ${owner}, which has not marked it for lists.`,
    at: use.span,
    related: [["It is defined here.", item.span]],
    hint:
      kind === "union"
        ? `Move this field into ${owner}, or list an interface that is @filterable or @sortable.`
        : "Mark it @filterable or @sortable there. Its connection is its owner's type, which other modules cannot cause.",
  });
  return undefined;
}

/** The fields that `@paginate` stands on and can serve, as their modules declared them. */
export function findPagedFields(survey: Survey, problems: Problems): PagedField[] {
  const found: PagedField[] = [];
  for (const [type, declarations] of survey.parts) {
    // By name, because of a field that is declared twice only one declaration need have the marker.
    const marked = indexByName(type.fields.filter((field) => markerOn(field, "paginate")));
    if (marked.size === 0) continue;
    for (const declaration of declarations) {
      for (const field of declaration.fields) {
        const use = markerOn(marked.get(field.name) ?? field, "paginate");
        const item = use && itemOf(survey, field, use, problems);
        if (use && item) found.push({ declaration, field, use, item });
      }
    }
  }
  return found;
}

/** Turns the list into its connection, and adds the arguments after the field's own. */
export function rewriteField(paged: PagedField, listed: Listed, list: PagedList, problems: Problems): void {
  const { declaration, field, use } = paged;
  const sdl = `type Holder { field(${argumentsSdl(listed, list, markerOn(field, "property") !== undefined)}): Int }`;
  const [holder] = declareAt({ ...use, module: field.module }, sdl, problems);
  const own = indexByName(field.args);
  const added = (holder?.fields[0]?.args ?? []).filter(({ name }) => {
    const clash = own.get(name);
    if (!clash) return true;
    problems.error("marker-use", {
      message: `${quoted(field.name)} has an argument ${quoted(name)}, which @paginate adds too.`,
      at: clash.span,
      hint: "Remove or rename the argument.",
    });
    return false;
  });
  // In place, because the type is among the declaration's mentions.
  Object.assign(field.type, { name: listed.connection, nonNull: [isNonNull(field.type)] });
  Object.assign(field, { args: [...field.args, ...added] });
  Object.assign(declaration, { mentions: [...declaration.mentions, ...added.map(({ type }) => type)] });
}
