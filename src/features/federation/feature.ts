import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { spanOf } from "../../model/elements.js";
import type { DeclaredSchema, Feature } from "../../model/feature.js";
import type { MergedTypes } from "../../model/schema.js";
import { unlessEmpty } from "../../util/collections.js";
import {
  applyKeys,
  applyRequires,
  type FieldSets,
  propertiesIn,
  readFieldSets,
  resolvableKeysOf,
  type UsesOf,
  usesFinder,
} from "./entities.js";
import { allSelections, type FieldSet, selectedFieldsOf } from "./field-sets.js";
import { type Links, readLinks } from "./links.js";
import { ADDED_TYPES } from "./spec.js";

declare module "../../model/composition.js" {
  interface FeatureData {
    readonly federationNames: Links["names"];
    readonly fieldSets: FieldSets;
  }
}

/** Makes an extension the definition of a type whose base is in another subgraph. */
function adoptExtensions({ declarations, roots }: DeclaredSchema, usesOf: UsesOf, diagnostics: Diagnostics): void {
  const { types } = declarations;
  const defined = new Set(
    [...types.filter(({ isExtension }) => !isExtension), ...roots.values()].map(({ name }) => name),
  );
  const withKeyFirst = types.toSorted((a, b) => usesOf(b, "key").length - usesOf(a, "key").length);
  for (const part of withKeyFirst.filter(({ isExtension }) => isExtension)) {
    // Without a key, a name that is close to a defined one is more likely a typo.
    if (
      defined.has(part.name) ||
      (usesOf(part, "key").length === 0 && diagnostics.suggester.closest(part.name, defined))
    )
      continue;
    defined.add(part.name);
    types[types.indexOf(part)] = { ...part, isExtension: false, isBaseElsewhere: true };
  }
}

function applyExternalFields({ types, parts }: MergedTypes, { keys, provides }: FieldSets, usesOf: UsesOf): void {
  const fieldsIn = (sets: Iterable<FieldSet>): Set<unknown> =>
    new Set([...sets].flatMap(({ selections }) => allSelections(selections)).map(({ field }) => field));
  const [inKeys, provided] = [fieldsIn([...keys.values()].flat()), fieldsIn(provides.values())];
  for (const [field, { selections }] of provides) field.provides = selectedFieldsOf(selections);
  for (const type of [...types.values()].filter(({ kind }) => kind === "object")) {
    const externalBlocks = parts.get(type)?.filter((part) => usesOf(part, "external").length > 0) ?? [];
    const extendsAnother =
      keys.has(type) && !type.model && (type.isBaseElsewhere || usesOf(type, "extends").length > 0);
    for (const field of type.fields.filter((other) => !inKeys.has(other) && !other.hidden)) {
      const isExternal =
        usesOf(field, "external").length > 0 || externalBlocks.some(({ fields }) => fields.includes(field));
      if (!isExternal && !extendsAnother) continue;
      // As between modules, a field that is added to another subgraph's type is always a resolver.
      field.isData = false;
      field.isExternal = isExternal;
      field.resolver = !isExternal ? "required" : provided.has(field) ? "optional" : "none";
    }
  }
}

/** A gateway can only use fields that are in the SDL that it gets. */
function checkVisibility({ types, audience, featureData }: Composition, diagnostics: Diagnostics): void {
  const { keys, requires, provides } = featureData.fieldSets ?? {};
  const isVisible = (type: string, field: string): boolean =>
    types.get(type)?.fields.some(({ name, hidden }) => name === field && !hidden) ?? false;
  // An audience's schema has copies of the uses that it sees.
  const visibleUses = new Set(
    [...types.values()]
      .flatMap((type) => [type, ...type.fields])
      .flatMap(({ directives }) => directives.map(({ span }) => span)),
  );
  const fieldSets = [
    ...[...(keys?.values() ?? [])].flat(),
    ...(requires?.values() ?? []),
    ...(provides?.values() ?? []),
  ].filter(({ use }) => visibleUses.has(use.span));
  for (const { parent, field, node } of fieldSets.flatMap(({ selections }) => allSelections(selections))) {
    if (isVisible(parent.name, field.name)) continue;
    diagnostics.error("field-set", {
      message: `${quoted(`${parent.name}.${field.name}`)} is ${audience === undefined ? "hidden" : `not visible to the audience ${quoted(audience)}`}, so a gateway cannot use it.`,
      at: spanOf(node.name),
      hint: "To keep a field from clients but not from other subgraphs, mark it @inaccessible.",
    });
  }
}

/** `"federation": true`: the project is one subgraph of Apollo Federation. */
export const federation: Feature = {
  expand(declared, diagnostics) {
    const { names, implicit } = readLinks(declared.schemaBlock, diagnostics);
    adoptExtensions(declared, usesFinder(names), diagnostics);
    const { types } = declared.declarations;
    const added = [
      ...types.filter(({ name }) => ADDED_TYPES.includes(name)),
      ...types
        .flatMap(({ name, fields }) => (name === declared.roots.get("query")?.name ? fields : []))
        .filter(({ name }) => name === "_service" || name === "_entities"),
    ];
    for (const { name, span } of added)
      diagnostics.error("reserved-name", {
        message: `createSchema adds ${quoted(name)} to a subgraph.`,
        at: span,
        hint: "Remove it from the SDL.",
      });
    return { federationNames: names, implicitDirectives: implicit };
  },
  read(merged, diagnostics, { project, featureData }) {
    const usesOf = usesFinder(featureData.federationNames ?? new Map());
    const fieldSets = readFieldSets(merged.types, usesOf, diagnostics);
    applyExternalFields(merged, fieldSets, usesOf);
    applyRequires(fieldSets);
    for (const [type, keys] of fieldSets.keys) applyKeys(merged.types, type, keys, project.config.strict);
    return { fieldSets };
  },
  finish(composition, diagnostics) {
    checkVisibility(composition, diagnostics);
    return {};
  },
  emit({ featureData: { fieldSets } }) {
    if (!fieldSets) return {};
    const keys = [...fieldSets.keys]
      .map(([{ name }, own]) => [name, resolvableKeysOf(own)] as const)
      .filter(([, own]) => own.length > 0);
    const requires = [...fieldSets.requires].map(([field, { type, text }]) => [
      `${type.name}.${field.name}`,
      { sent: text },
    ]);
    const wiring = {
      keys: Object.fromEntries(keys),
      requires: unlessEmpty(Object.fromEntries(requires)),
      properties: propertiesIn([...[...fieldSets.keys.values()].flat(), ...fieldSets.requires.values()]),
    };
    return { server: { plugin: { name: "federate", wiring } } };
  },
};
