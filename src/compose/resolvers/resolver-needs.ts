import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { markerOn } from "../../model/elements.js";
import { writtenCoordinateOf } from "../../model/print.js";
import type { Field, ResolverNeed, SchemaType } from "../../model/schema.js";

/** Why the field needs a resolver, as words that can follow "it". Undefined for a data field. */
export function reasonForResolver(type: SchemaType, field: Field): string | undefined {
  if (type.root) return "belongs to a root type";
  const declaredOn = field.inheritedFrom?.type ?? type;
  const declared = field.inheritedFrom?.field ?? field;
  if (field.module !== type.module || declared.module !== declaredOn.module) return "is added by another module";
  if (field.args.length > 0) return "has arguments";
  return markerOn(field, "resolver") ? "is marked @resolver" : undefined;
}

function objectFieldNeedOf(type: SchemaType, field: Field): ResolverNeed {
  if (type.hidden || field.hidden || field.takesNoResolver) return "none";
  if (field.isData) return type.model ? "unless-model" : "optional";
  const origin = field.inheritedFrom;
  // The interface's resolver is used, but the implementer may override it.
  return origin && !origin.type.hidden && reasonForResolver(origin.type, origin.field) ? "optional" : "required";
}

function applyHidden(type: SchemaType, field: Field, reason: string | undefined, diagnostics: Diagnostics): void {
  const marker = markerOn(field, "hidden");
  const name = (): string => quoted(writtenCoordinateOf(type, field));
  field.hidden = marker !== undefined;
  if (marker && reason) {
    diagnostics.error("marker-use", {
      message: `${name()} cannot be @hidden: it ${reason}, so it is not a data field.`,
      at: marker.span,
      hint: "Only data fields can be hidden. Declare the field in the type's definition without arguments or @resolver, or remove it.",
    });
  } else if (type.hidden && reason) {
    diagnostics.warn("marker-use", {
      message: `${name()} has no effect: it ${reason}, and a hidden type runs no resolvers.`,
      at: field.span,
      hint: "Remove the field, or declare it in the type's definition without arguments or @resolver.",
    });
  }
}

/** Decides for each field whether it is a data field, and whether it needs a resolver. */
export function computeResolverNeeds(type: SchemaType, diagnostics: Diagnostics): void {
  for (const field of type.fields) {
    const reason = reasonForResolver(type, field);
    field.isData = reason === undefined;
    if (field.markers.length > 0 || type.hidden) applyHidden(type, field, reason, diagnostics);
    if (type.kind !== "object") continue;
    field.resolver = objectFieldNeedOf(type, field);
    // A resolver on an interface only ever runs for the types that inherit the field.
    const origin = field.inheritedFrom;
    if (origin && field.resolver !== "none" && !origin.type.hidden) {
      origin.field.resolver = reasonForResolver(origin.type, origin.field) ? "required" : "optional";
    }
  }
}
