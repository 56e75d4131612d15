import { type GraphQLSchema, getNamedType, isEnumType, isInterfaceType, isNonNullType } from "graphql";
import type { MapArguments } from "../schema/argument-mapper.js";
import type { ListWiring, Wiring } from "../schema/wiring.js";
import { checkFilterDepth, readPageWindow } from "./arguments.js";
import { DEFAULT_PAGE_SIZES, type PageArgs, type PageField, type PagePlan, PLAN } from "./plan.js";

function planFor(fullSchema: GraphQLSchema, { listed, properties }: Wiring, list: ListWiring): PagePlan {
  const type = fullSchema.getType(list.of);
  const declared = type && "getFields" in type ? type.getFields() : {};
  const implementers = isInterfaceType(type) ? fullSchema.getPossibleTypes(type) : [];
  const propertyOf = (typeName: string, name: string): string => properties?.[`${typeName}.${name}`] ?? name;
  const fields = new Map<string, PageField>();
  const orders = new Map<string, PageField>();
  for (const [name, [kind, order]] of Object.entries(listed?.[list.of] ?? {})) {
    const named = getNamedType(declared[name]?.type);
    const renamed = implementers.map((implementer) => [implementer.name, propertyOf(implementer.name, name)] as const);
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

/**
 * Extends `mapArguments` for a paginated or filtered field: it validates the arguments, fills in defaults, and attaches
 * the plan that `paginate` reads.
 */
export function withPaging(
  mapArguments: MapArguments | undefined,
  fullSchema: GraphQLSchema,
  wiring: Wiring,
  coordinate: string,
): MapArguments | undefined {
  const list = wiring.lists?.[coordinate];
  if (!list) return mapArguments;
  let plan: PagePlan | undefined;
  return (values) => {
    plan ??= planFor(fullSchema, wiring, list);
    const args: PageArgs = mapArguments ? mapArguments(values) : values;
    checkFilterDepth(args.filter);
    // The plan is enumerable, so that `{ ...args, first: 5 }` keeps it.
    const completed = Object.assign(Object.create(Object.getPrototypeOf(args)), args, { [PLAN]: plan });
    if (list.max === undefined) return completed;
    const { size, isBackward } = readPageWindow(args, plan.sizes);
    completed[isBackward ? "last" : "first"] = size;
    if (list.orderBy && !args.orderBy?.length) completed.orderBy = [...list.orderBy];
    return completed;
  };
}
