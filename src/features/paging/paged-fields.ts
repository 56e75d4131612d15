import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { isNonNull, kindOf, markerOn } from "../../model/elements.js";
import { printWrittenType } from "../../model/print.js";
import type { Declaration, DirectiveUse, Field, SchemaType } from "../../model/schema.js";
import { typesOf } from "../../model/type-mentions.js";
import { indexByName } from "../../util/collections.js";
import { ownMarker } from "./derived-types.js";
import type { Listed, PagedList } from "./model.js";
import type { PreMergeSchema } from "./pre-merge-schema.js";
import { argumentsSdl, declareAt } from "./sdl.js";

interface PagedField {
  readonly declaration: Declaration;
  readonly field: Field;
  readonly use: DirectiveUse;
  readonly item: SchemaType;
}

function itemOf(
  survey: PreMergeSchema,
  field: Field,
  use: DirectiveUse,
  diagnostics: Diagnostics,
): SchemaType | undefined {
  const kind = kindOf(survey, field.type.name);
  const item = survey.types.get(field.type.name);
  // An unknown type and a hidden one have rules of their own.
  if (!kind || (item && markerOn(item, "hidden"))) return undefined;
  if (!item || item.root || field.type.nonNull.length !== 2 || !["object", "interface", "union"].includes(kind)) {
    diagnostics.error("marker-use", {
      message: `@paginate needs a list of objects, but ${quoted(field.name)} is of type \`${printWrittenType(field.type)}\`.`,
      at: use.span,
      hint: "Write the plain list, such as `[Token!]!`, of an object type, an interface or a union. gqlx derives the connection.",
    });
    return undefined;
  }
  if (item.module === use.module || ownMarker(item, "filterable") || ownMarker(item, "sortable")) return item;
  const owner = `the module ${quoted(item.module.name)}`;
  diagnostics.error("marker-use", {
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
export function findPagedFields(survey: PreMergeSchema, diagnostics: Diagnostics): PagedField[] {
  const found: PagedField[] = [];
  for (const [type, declarations] of survey.parts) {
    // By name, because of a field that is declared twice only one declaration need have the marker.
    const marked = indexByName(type.fields.filter((field) => markerOn(field, "paginate")));
    if (marked.size === 0) continue;
    for (const declaration of declarations) {
      for (const field of declaration.fields) {
        const use = markerOn(marked.get(field.name) ?? field, "paginate");
        const item = use && itemOf(survey, field, use, diagnostics);
        if (use && item) found.push({ declaration, field, use, item });
      }
    }
  }
  return found;
}

/** A copy of the field that returns the connection, and has the paging arguments after its own. */
export function asConnectionField(
  { field, use }: PagedField,
  connection: string,
  listed: Listed,
  list: PagedList,
  diagnostics: Diagnostics,
): Field {
  const sdl = `type Holder { field(${argumentsSdl(listed, list, markerOn(field, "property") !== undefined)}): Int }`;
  const [holder] = declareAt({ ...use, module: field.module }, sdl, diagnostics);
  const own = indexByName(field.args);
  const added = (holder?.fields[0]?.args ?? []).filter(({ name }) => {
    const clash = own.get(name);
    if (!clash) return true;
    diagnostics.error("marker-use", {
      message: `${quoted(field.name)} has an argument ${quoted(name)}, which @paginate adds too.`,
      at: clash.span,
      hint: "Remove or rename the argument.",
    });
    return false;
  });
  const type = { name: connection, span: field.type.span, nonNull: [isNonNull(field.type)] };
  return { ...field, type, writtenType: field.type, args: [...field.args, ...added] };
}

/** A copy of the declaration with these fields replaced. It keeps its written mentions, and gains the new ones. */
export function withFieldsReplaced(declaration: Declaration, replacements: ReadonlyMap<Field, Field>): Declaration {
  const added = [...replacements].flatMap(([original, { type, args }]) => [
    type,
    ...typesOf(args.slice(original.args.length)),
  ]);
  return {
    ...declaration,
    fields: declaration.fields.map((field) => replacements.get(field) ?? field),
    mentions: [...declaration.mentions, ...added],
  };
}
