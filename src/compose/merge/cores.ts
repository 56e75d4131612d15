import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { BUILT_IN_SCALARS, KEYWORDS, markerOn, stringArgument } from "../../model/elements.js";
import { writtenNameOf } from "../../model/print.js";
import type { Declaration, Declarations, SchemaType, TypeMention } from "../../model/schema.js";

function publicNameOf(core: Declaration, diagnostics: Diagnostics): string {
  const ofArgument = stringArgument(markerOn(core, "core"), "of");
  if (!ofArgument) return core.name.replace(/(?<=.)Core$/, "");
  if (/^(?!__)[A-Za-z_]\w*$/.test(ofArgument.value) && !BUILT_IN_SCALARS.has(ofArgument.value)) return ofArgument.value;
  diagnostics.error("marker-use", {
    message: `${quoted(ofArgument.value)} cannot be the name of a type.`,
    at: ofArgument.span,
    hint: "Use letters, digits and _, start with a letter, and avoid the names of the built-in scalars.",
  });
  return core.name;
}

function reportClash(name: string, core: Declaration, other: Declaration, diagnostics: Diagnostics): void {
  const extend = `Keep one definition, and write \`extend ${KEYWORDS[core.kind]} ${core.name}\` for the rest.`;
  const isSameType = core.name === other.name;
  const coreNames = new Set([core, other].map((type) => quoted(writtenNameOf(type))));
  const twoCores = coreNames.size > 1 ? `has two cores, ${[...coreNames].join(" and ")}` : "has two cores";
  const reason = other.isCore ? twoCores : "has a core, so it cannot also be defined without @core";
  diagnostics.error("duplicate-core", {
    message: isSameType ? `${quoted(name)} ${reason}.` : `${quoted(name)} is the name of a core and of another type.`,
    at: other.span,
    related: [["The core is defined here.", core.span]],
    hint: isSameType ? extend : "Rename one of them.",
  });
}

/**
 * Gives each core its public name, in its declaration and wherever it is mentioned. A definition that clashes with a
 * core is reported and then treated as an extension, to avoid follow-up errors.
 */
export function resolveCores(declarations: Declarations, diagnostics: Diagnostics): void {
  const definitions = declarations.types.filter((type) => !type.isExtension);
  const cores = new Map<string, Declaration>();
  for (const type of definitions) {
    if (!markerOn(type, "core") || (type.kind !== "object" && type.kind !== "interface")) continue;
    const written = type.name;
    type.isCore = true;
    type.name = publicNameOf(type, diagnostics);
    type.coreName = type.name === written ? undefined : written;
    for (const name of [type.name, written]) if (!cores.has(name)) cores.set(name, type);
  }
  if (cores.size === 0) return;

  const clashing = new Set<Declaration>();
  for (const type of definitions) {
    for (const name of [type.name, type.coreName ?? type.name]) {
      const core = cores.get(name);
      if (!core || core === type || clashing.has(type)) continue;
      reportClash(name, core, type, diagnostics);
      clashing.add(type);
    }
  }

  const rename = (mention: TypeMention): void => {
    const publicName = cores.get(mention.name)?.name;
    if (publicName === undefined || publicName === mention.name) return;
    mention.writtenName = mention.name;
    mention.name = publicName;
  };
  for (const [index, type] of declarations.types.entries()) {
    if (type.isExtension) rename(type);
    if (clashing.has(type) && cores.get(type.name)?.name === type.name)
      declarations.types[index] = { ...type, isExtension: true, isDuplicate: true, markers: [] };
    type.mentions.forEach(rename);
  }
  for (const directive of declarations.directives) directive.mentions.forEach(rename);
  for (const block of declarations.schemaBlocks) block.operations.forEach(rename);
}

/** Indexes the cores by the names that they were defined under. If two have the same name, the first wins. */
export function typesByCoreName(types: Composition["types"]): Map<string, SchemaType> {
  const cores = new Map<string, SchemaType>();
  for (const type of types.values()) if (type.coreName && !cores.has(type.coreName)) cores.set(type.coreName, type);
  return cores;
}
