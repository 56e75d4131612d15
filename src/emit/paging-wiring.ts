import { isList, markerOn } from "../compose/elements.js";
import type { Composition, Field } from "../compose/model.js";
import type { ListWiring, Wiring } from "../runtime/schema/wiring.js";
import { unlessEmpty } from "./data-literal.js";

/** What `createSchema` must know of paginated fields, and of others that take a derived filter. */
export function pagingWiring({ types, paging }: Composition): Pick<Wiring, "lists" | "listed"> {
  if (!paging) return {};
  const byFilter = new Map([...paging.listed].map(([name, { filter }]) => [filter, name]));
  function listOf(field: Field): ListWiring | undefined {
    const use = markerOn(field, "paginate");
    const paged = use && paging?.lists.get(use);
    const filter = field.args.find(({ property, type }) => property === "filter" && !isList(type));
    const of = paged?.item ?? (filter && byFilter.get(filter.type.name));
    if (!of) return undefined;
    const id = types.get(of)?.fields.find(({ name }) => name === "id")?.property;
    const orderBy = paged && unlessEmpty(paged.orderBy);
    return { of, id: id === "id" ? undefined : id, default: paged?.default, max: paged?.max, orderBy };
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
  return { lists: unlessEmpty(Object.fromEntries(lists)), listed: unlessEmpty(Object.fromEntries(listed)) };
}
