import { type GraphQLSchema, getNamedType, isEnumType, isInterfaceType, isNonNullType } from "graphql";
import type { Adapt } from "../schema/arrivals.js";
import type { ListWiring, Wiring } from "../schema/wiring.js";
import { checkFilterDepth, readExtent } from "./arguments.js";
import { DEFAULT_PAGE_SIZES, type PageArgs, type PageField, type PagePlan, PLAN } from "./plan.js";

function planFor(whole: GraphQLSchema, { listed, properties }: Wiring, list: ListWiring): PagePlan {
  const type = whole.getType(list.of);
  const declared = type && "getFields" in type ? type.getFields() : {};
  const members = isInterfaceType(type) ? whole.getPossibleTypes(type) : [];
  const propertyOf = (typeName: string, name: string): string => properties?.[`${typeName}.${name}`] ?? name;
  const fields = new Map<string, PageField>();
  const orders = new Map<string, PageField>();
  for (const [name, [kind, order]] of Object.entries(listed?.[list.of] ?? {})) {
    const named = getNamedType(declared[name]?.type);
    const renamed = members.map((member) => [member.name, propertyOf(member.name, name)] as const);
    const field = {
      name,
      property: propertyOf(list.of, name),
      kind: kind as PageField["kind"],
      isRequired: isNonNullType(declared[name]?.type),
      values: isEnumType(named) ? named.getValues().map(({ value }) => value) : undefined,
      propertyByType: renamed.length > 0 ? new Map(renamed) : undefined,
    };
    fields.set(name, field);
    if (order) orders.set(order, field);
  }
  const sizes = { default: list.default ?? DEFAULT_PAGE_SIZES.default, max: list.max ?? DEFAULT_PAGE_SIZES.max };
  const id = typeof list.id === "boolean" ? undefined : (list.id ?? "id");
  return { typeName: list.of, fields, orders, id, sizes, defaultOrder: list.orderBy ?? [] };
}

/** Adds to `adapt` what a paginated or filtered field needs: checks, defaults, and the plan for `paginate`. */
export function withPaging(
  adapt: Adapt | undefined,
  whole: GraphQLSchema,
  wiring: Wiring,
  coordinate: string,
): Adapt | undefined {
  const list = wiring.lists?.[coordinate];
  if (!list) return adapt;
  let plan: PagePlan | undefined;
  return (values) => {
    plan ??= planFor(whole, wiring, list);
    const args: PageArgs = adapt ? adapt(values) : values;
    checkFilterDepth(args.filter);
    // Enumerable, so that `{ ...args, first: 5 }` keeps it.
    const completed = Object.assign(Object.create(Object.getPrototypeOf(args)), args, { [PLAN]: plan });
    if (list.max === undefined) return completed;
    const { size, isBackward } = readExtent(args, plan.sizes);
    completed[isBackward ? "last" : "first"] = size;
    if (list.orderBy && !args.orderBy?.length) completed.orderBy = [...list.orderBy];
    return completed;
  };
}
