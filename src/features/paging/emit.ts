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
  const [needed, held] = [scopes.get(field), scopes.get(list)];
  const [only, readers] = [restrictions.get(field), restrictions.get(list)];
  const hasScopes = !needed || (held !== undefined && needed.every((scope) => held.includes(scope)));
  const isShown = !only || (readers?.every((audience) => only.includes(audience)) ?? false);
  return !field.hidden && hasScopes && isShown;
}

/** Cursors show the key, so an `id` that is guarded more strictly than the list is none by default. */
function idFor(list: Field, itemName: string, composition: Composition): ListWiring["id"] {
  const idOf = ({ name }: { readonly name: string }): Field | undefined =>
    composition.types.get(name)?.fields.find((field) => field.name === "id");
  const own = idOf({ name: itemName });
  const all = [own, ...(composition.types.get(itemName)?.members ?? []).map(idOf)];
  if (all.some((id) => id && !isReadableWith(list, id, composition))) return false;
  return own?.property === "id" ? undefined : own?.property;
}

/** What `createSchema` must know of paginated fields, and of others that take a derived filter. */
export function emitPaging(composition: Composition): Contribution {
  const { types } = composition;
  const paging = pagingOf(composition);
  if (!paging) return {};
  const byFilter = new Map([...paging.listed].map(([name, { filter }]) => [filter, name]));
  function listOf(field: Field): ListWiring | undefined {
    const use = markerOn(field, "paginate");
    const paged = use && paging?.lists.get(use);
    const filter = field.args.find(({ property, type }) => property === "filter" && !isList(type));
    const of = paged?.item ?? (filter && byFilter.get(filter.type.name));
    if (!of) return undefined;
    const orderBy = paged && unlessEmpty(paged.orderBy);
    return { of, id: idFor(field, of, composition), default: paged?.default, max: paged?.max, orderBy };
  }

  const lists = new Map<string, ListWiring>();
  for (const type of types.values()) {
    for (const field of type.kind === "object" && !type.hidden ? type.fields : []) {
      const list = field.args.length > 0 ? listOf(field) : undefined;
      if (list) lists.set(`${type.name}.${field.name}`, list);
    }
  }
  const used = new Set([...lists.values()].map(({ of }) => of));
  const listed = [...paging.listed].flatMap(([name, { fields, orderNames }]) => {
    const entries = fields.map(({ field, kind }) => [field.name, [kind, orderNames.get(field.name) ?? []].flat()]);
    return used.has(name) ? [[name, Object.fromEntries(entries)]] : [];
  });
  return {
    server: {
      wiring: { lists: unlessEmpty(Object.fromEntries(lists)), listed: unlessEmpty(Object.fromEntries(listed)) },
      // A list of an interface is filtered by the interface's properties.
      interfacesWithProperties: [...paging.listed.keys()].filter((name) => types.get(name)?.kind === "interface"),
    },
  };
}
