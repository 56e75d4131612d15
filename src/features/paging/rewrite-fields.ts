import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { isNonNull, kindOf, markerOn } from "../../model/elements.js";
import { printWrittenType } from "../../model/print.js";
import type { Declaration, DirectiveUse, Field, SchemaType } from "../../model/schema.js";
import { typesOf } from "../../model/type-mentions.js";
import { indexByName } from "../../util/collections.js";
import { ownerMarker } from "./derive-types.js";
import type { ItemType, PageSettings } from "./model.js";
import type { PreMergeSchema } from "./pre-merge-schema.js";
import { argumentsSdl, declareAt } from "./sdl-templates.js";

interface PaginatedField {
  readonly declaration: Declaration;
  readonly field: Field;
  readonly use: DirectiveUse;
  readonly item: SchemaType;
}

function readItemType(
  schema: PreMergeSchema,
  field: Field,
  use: DirectiveUse,
  diagnostics: Diagnostics,
): SchemaType | undefined {
  const kind = kindOf(schema, field.type.name);
  const item = schema.types.get(field.type.name);
  // Other rules report unknown and hidden types.
  if (!kind || (item && markerOn(item, "hidden"))) return undefined;
  if (!item || item.root || field.type.nonNull.length !== 2 || !["object", "interface", "union"].includes(kind)) {
    diagnostics.error("marker-use", {
      message: `@paginate needs a list of objects, but ${quoted(field.name)} is of type \`${printWrittenType(field.type)}\`.`,
      at: use.span,
      hint: "Use a list of an object type, an interface or a union, such as `[Token!]!`. gqlx turns it into a connection.",
    });
    return undefined;
  }
  if (item.module === use.module || ownerMarker(item, "filterable") || ownerMarker(item, "sortable")) return item;
  const owner = `the module ${quoted(item.module.name)}`;
  diagnostics.error("marker-use", {
    message: `${quoted(item.name)} belongs to ${owner}, which has not enabled pagination for it.`,
    at: use.span,
    related: [["It is defined here.", item.span]],
    hint:
      kind === "union"
        ? `Move this field into ${owner}, or paginate an interface that is @filterable or @sortable.`
        : `Add @filterable or @sortable to ${item.name} in ${owner}. ${item.name}Connection is generated in that module, so it has to opt in.`,
  });
  return undefined;
}

/** The fields with a valid `@paginate`, as their modules declared them. */
export function findPaginatedFields(schema: PreMergeSchema, diagnostics: Diagnostics): PaginatedField[] {
  const found: PaginatedField[] = [];
  for (const [type, declarations] of schema.parts) {
    // Match by name: if a field is declared twice, the marker may be on only one of the declarations.
    const marked = indexByName(type.fields.filter((field) => markerOn(field, "paginate")));
    if (marked.size === 0) continue;
    for (const declaration of declarations) {
      for (const field of declaration.fields) {
        const use = markerOn(marked.get(field.name) ?? field, "paginate");
        const item = use && readItemType(schema, field, use, diagnostics);
        if (use && item) found.push({ declaration, field, use, item });
      }
    }
  }
  return found;
}

/** A copy of the field that returns the connection, and has the paging arguments after its own. */
export function asConnectionField(
  { field, use }: PaginatedField,
  connection: string,
  itemType: ItemType,
  settings: PageSettings,
  diagnostics: Diagnostics,
): Field {
  // The parser only reads whole definitions, so the arguments are wrapped in a type that is then discarded.
  const sdl = `type Wrapper { field(${argumentsSdl(itemType, settings, markerOn(field, "property") !== undefined)}): Int }`;
  const [wrapper] = declareAt({ ...use, module: field.module }, sdl, diagnostics);
  const declaredArgs = indexByName(field.args);
  const added = (wrapper?.fields[0]?.args ?? []).filter(({ name }) => {
    const clash = declaredArgs.get(name);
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

/**
 * A copy of the declaration with these fields replaced. The types that the new fields refer to are added to its
 * `mentions`, and the original mentions stay.
 */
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
