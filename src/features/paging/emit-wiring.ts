import type { Composition } from "../../model/composition.js";
import { isList, markerOn } from "../../model/elements.js";
import type { Contribution } from "../../model/feature.js";
import type { Field } from "../../model/schema.js";
import type { ListWiring } from "../../runtime/schema/wiring.js";
import { unlessEmpty } from "../../util/collections.js";
import { scopesOf } from "../auth/scopes.js";
import { pagingOf } from "./model.js";

/** Whether everyone who may read the list may read this field of its rows too. */
function isReadableWith(list: Field, field: Field, composition: Composition): boolean {
  const scopes = scopesOf(composition);
  const { restrictions } = composition;
  const [fieldScopes, listScopes] = [scopes.get(field), scopes.get(list)];
  const [fieldAudiences, listAudiences] = [restrictions.get(field), restrictions.get(list)];
  const hasScopes =
    !fieldScopes || (listScopes !== undefined && fieldScopes.every((scope) => listScopes.includes(scope)));
  const isVisible = !fieldAudiences || (listAudiences?.every((audience) => fieldAudiences.includes(audience)) ?? false);
  return !field.hidden && hasScopes && isVisible;
}

/**
 * The property that is the list's default key, if it is not `id`. Returns false if `id` is guarded more strictly than
 * the list, because cursors reveal the key.
 */
function idFor(list: Field, itemName: string, composition: Composition): ListWiring["id"] {
  const idOf = ({ name }: { readonly name: string }): Field | undefined =>
    composition.types.get(name)?.fields.find((field) => field.name === "id");
  const itemId = idOf({ name: itemName });
  const idFields = [itemId, ...(composition.types.get(itemName)?.members ?? []).map(idOf)];
  if (idFields.some((id) => id && !isReadableWith(list, id, composition))) return false;
  return itemId?.property === "id" ? undefined : itemId?.property;
}

/** The wiring for paginated fields, and for other fields that take a generated filter. */
export function emitPaging(composition: Composition): Contribution {
  const { types } = composition;
  const paging = pagingOf(composition);
  if (!paging) return {};
  const byFilter = new Map([...paging.itemTypes].map(([name, { filter }]) => [filter, name]));
  function listOf(field: Field): ListWiring | undefined {
    const use = markerOn(field, "paginate");
    const settings = use && paging?.settingsByMarker.get(use);
    const filter = field.args.find(({ property, type }) => property === "filter" && !isList(type));
    const of = settings?.item ?? (filter && byFilter.get(filter.type.name));
    if (!of) return undefined;
    const orderBy = settings && unlessEmpty(settings.orderBy);
    return { of, id: idFor(field, of, composition), default: settings?.default, max: settings?.max, orderBy };
  }

  const lists = new Map<string, ListWiring>();
  for (const type of types.values()) {
    for (const field of type.kind === "object" && !type.hidden ? type.fields : []) {
      const list = field.args.length > 0 ? listOf(field) : undefined;
      if (list) lists.set(`${type.name}.${field.name}`, list);
    }
  }
  const used = new Set([...lists.values()].map(({ of }) => of));
  const listed = [...paging.itemTypes].flatMap(([name, { fields, orderPrefixes }]) => {
    const entries = fields.map(({ field, kind }) => [field.name, [kind, orderPrefixes.get(field.name) ?? []].flat()]);
    return used.has(name) ? [[name, Object.fromEntries(entries)]] : [];
  });
  return {
    server: {
      wiring: { lists: unlessEmpty(Object.fromEntries(lists)), listed: unlessEmpty(Object.fromEntries(listed)) },
      // A list of an interface is filtered by the interface's properties.
      interfacesWithProperties: [...paging.itemTypes.keys()].filter((name) => types.get(name)?.kind === "interface"),
    },
  };
}
