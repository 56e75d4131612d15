import type { Composition } from "../../model/composition.js";
import type { Throws } from "../../model/errors.js";
import type { Feature } from "../../model/feature.js";
import { addFeatureData } from "../../model/feature.js";
import type { DirectiveDefinition, Element, Field, MergedTypes, SchemaType } from "../../model/schema.js";
import { byName } from "../../util/collections.js";
import { AudienceErrors } from "./errors.js";
import { AudienceFilter } from "./filter.js";
import { ReachableElements } from "./reachable.js";

function sortedByName<Item extends Element>(items: Item[]): Map<string, Item> {
  return new Map(items.sort(byName).map((item) => [item.name, item]));
}

/** Builds one audience's schema: a separate composition without the restricted, hidden and unreachable elements. */
export function audienceSchemaFor(
  whole: Composition,
  parts: MergedTypes["parts"],
  features: readonly Feature[],
  audience: string,
): Composition {
  const audienceFilter = new AudienceFilter(whole, audience);
  const reachable = new ReachableElements(audienceFilter);
  const roots = audienceFilter.roots();
  /** Maps each visible field of the whole schema to its copy in the audience's schema. */
  const fields = new Map<Field, Field>();

  const copy = <Item extends Element>(element: Item): Item => ({
    ...element,
    directives: audienceFilter.directivesOn(element),
  });
  const copyAll = <Item extends Element>(elements: readonly Item[]): Item[] =>
    audienceFilter.visible(elements).map(copy);
  const copyDirective = (directive: DirectiveDefinition): DirectiveDefinition => ({
    ...directive,
    args: copyAll(directive.args),
  });

  function copyField(field: Field): Field {
    const own = { ...copy(field), args: copyAll(field.args), inheritedFrom: undefined };
    fields.set(field, own);
    return own;
  }

  /** A root type's description may come from a restricted block, and is then restricted too. */
  function descriptionOf(type: SchemaType): string | undefined {
    const describingParts = parts.get(type)?.filter(({ description }) => description === type.description) ?? [];
    return audienceFilter.visible(describingParts).length > 0 ? type.description : undefined;
  }

  function copyType(type: SchemaType): SchemaType {
    return {
      ...copy(type),
      description: descriptionOf(type),
      markers: audienceFilter.visible(type.markers),
      root: type.root && roots.has(type.root) ? type.root : undefined,
      interfaces: audienceFilter.visibleLinks(type.interfaces),
      members: audienceFilter
        .visible(type.members)
        .filter(({ name }) => reachable.types.has(whole.types.get(name) as SchemaType)),
      fields: audienceFilter.fieldsOf(type).map(copyField),
      inputFields: copyAll(type.inputFields),
      values: copyAll(type.values),
    };
  }

  const types = sortedByName([...reachable.types].map(copyType));
  const { modules, usedModules } = modulesOf(whole, types);
  for (const type of types.values()) type.coOwners = type.coOwners.filter((module) => modules.includes(module));
  const errors = new AudienceErrors(audienceFilter, reachable.catalogs, types);
  const throws = new Map<Field, Throws>();
  for (const [field, listed] of whole.throws) {
    const fieldCopy = fields.get(field);
    if (fieldCopy) throws.set(fieldCopy, errors.filterThrows(listed));
  }
  return {
    ...whole,
    audience,
    audienceSchemas: new Map(),
    roots,
    schemaBlock: whole.schemaBlock && copy(whole.schemaBlock),
    types,
    directives: sortedByName([...reachable.directives].map(copyDirective)),
    scalars: new Map([...whole.scalars].filter(([name]) => types.has(name))),
    catalogs: errors.catalogs,
    throws,
    featureData: addFeatureData(whole.featureData, features, (feature) => feature.forAudience?.(whole, fields)),
    modules,
    usedModules,
  };
}

/** The modules that contribute to an audience's `types`. The others are left out, so that not even their names leak. */
function modulesOf(whole: Composition, types: Composition["types"]): Pick<Composition, "modules" | "usedModules"> {
  const usedModules = new Map(whole.modules.map((module) => [module, new Set<typeof module>()]));
  const seen = new Set<Element["module"]>();
  for (const type of types.values()) {
    if (!type.root) seen.add(type.module);
    const inputs = [...type.inputFields, ...type.fields.flatMap(({ args }) => args)];
    const links = [...type.interfaces, ...(type.kind === "union" ? type.members : [])];
    const mentions = [...[...type.fields, ...inputs].map(({ module, type: { name } }) => ({ module, name })), ...links];
    for (const { module, name } of [...mentions, ...type.values.map(({ module }) => ({ module, name: type.name }))]) {
      seen.add(module);
      for (const used of [type, types.get(name)]) {
        if (used && !used.root && whole.usedModules.get(module)?.has(used.module))
          usedModules.get(module)?.add(used.module);
      }
    }
  }
  return { modules: whole.modules.filter((module) => seen.has(module)), usedModules };
}
