import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { isAbstract, markerOn, stringArgument } from "../../model/elements.js";
import type { Feature } from "../../model/feature.js";
import { writtenNameAt } from "../../model/print.js";
import type { MergedTypes, ResolverNeed, SchemaType, TypeParts } from "../../model/schema.js";
import { readUserType } from "../../project/type-reference.js";

/** These markers define a type's value, which only the type's owner may do. */
const OWNER_ONLY_MARKERS = ["hidden", "model", "resolver", "errors"];

function checkPlacement(
  type: SchemaType,
  parts: TypeParts,
  ownerOnly: readonly string[],
  diagnostics: Diagnostics,
): void {
  for (const part of parts) {
    const core = markerOn(part, "core");
    if (!core || !part.isExtension) continue;
    const hint = "Put it on the type's definition.";
    diagnostics.error("marker-use", { message: "@core marks a definition, not an extension.", at: core.span, hint });
  }
  for (const { name, span, module } of type.markers) {
    if (!ownerOnly.includes(name)) continue;
    if (type.root) {
      const message = `@${name} cannot be used on ${quoted(writtenNameAt(type, span))}, which is a root type.`;
      diagnostics.error("marker-use", {
        message,
        at: span,
        hint: "Remove the directive: a root type has no value and no owner.",
      });
    } else if (module !== type.module) {
      diagnostics.error("marker-use", {
        message: `Only the module that owns ${quoted(writtenNameAt(type, span))} may mark it @${name}.`,
        at: span,
        related: [[`The module ${quoted(type.module.name)} defines it here.`, type.span]],
        hint: "Move the directive to the definition.",
      });
    }
  }
}

function applyMarkersOf(type: SchemaType, diagnostics: Diagnostics): void {
  type.hidden = markerOn(type, "hidden")?.module === type.module;
  const model = stringArgument(markerOn(type, "model"), "type");
  type.model = model && readUserType(model.value, model.span, "type-reference", diagnostics);
  if (isAbstract(type) && !type.hidden) type.resolveType = resolveTypeNeedOf(type);
}

function resolveTypeNeedOf(type: SchemaType): ResolverNeed {
  if (markerOn(type, "resolver")) return "required";
  return type.model ? "unless-model" : "none";
}

/** Checks that the markers on types are allowed where they are, and applies `@hidden`, `@model` and `@resolver`. */
export function applyTypeMarkers(
  partsByType: MergedTypes["parts"],
  features: readonly Feature[],
  diagnostics: Diagnostics,
): void {
  const ownerOnly = [...OWNER_ONLY_MARKERS, ...features.flatMap(({ ownerOnlyMarkers = [] }) => ownerOnlyMarkers)];
  for (const [type, parts] of partsByType) {
    if (type.markers.length === 0) continue;
    checkPlacement(type, parts, ownerOnly, diagnostics);
    if (!type.root) applyMarkersOf(type, diagnostics);
  }
}
