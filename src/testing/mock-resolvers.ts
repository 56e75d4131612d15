// The resolver maps of the modules that a test does not give.
import { type GraphQLResolveInfo, responsePathAsArray } from "graphql";
import { paginate } from "../runtime/index.js";
import type { Wiring } from "../runtime/schema/wiring.js";
import { getOrCreate } from "../util/collections.js";
import type { MockValues } from "./mock-values.js";
import type { FieldDescription, TypeDescription } from "./project-description.js";

type Resolve = (parent: unknown, args: object, context: unknown, info: GraphQLResolveInfo) => unknown;

function fieldResolver(type: TypeDescription, field: FieldDescription, wiring: Wiring, values: MockValues): Resolve {
  const list = wiring.lists?.[`${type.name}.${field.name}`];
  const rows = list?.max === undefined ? undefined : { name: field.name, type: list.of, listDepth: 1 };
  return (parent, args, context, info) => {
    const start = values.placeOf(parent) ?? (info.path.prev ? responsePathAsArray(info.path.prev).join(".") : "");
    const place = `${start}.${field.name}`;
    const found = values.givenFor(type, field, parent);
    const complete = (given: unknown): unknown =>
      rows
        ? paginate(values.ofField(rows, place, given) as object[], args)
        : values.ofField(field, place + argumentsKeyOf(args), given);
    return typeof found === "function" ? Promise.resolve(found(args, context, info)).then(complete) : complete(found);
  };
}

/** Other arguments give another value. */
function argumentsKeyOf(args: object): string {
  return JSON.stringify(args, (_, value) => (typeof value === "bigint" ? String(value) : value));
}

async function* oneEvent(): AsyncGenerator<object> {
  yield {};
}

/** By module. `isMocked` tells which modules get one. */
export function mockResolvers(
  types: Iterable<TypeDescription>,
  wiring: Wiring,
  values: MockValues,
  isMocked: (module: string) => boolean,
): Record<string, object> {
  const maps = new Map<string, Record<string, Record<string, unknown>>>();
  function add(module: string, type: string, key: string, resolver: unknown): void {
    const map = getOrCreate(maps, module, () => Object.create(null));
    map[type] ??= Object.create(null);
    Object.assign(map[type] as object, { [key]: resolver });
  }
  for (const type of types) {
    for (const field of type.fields.filter(({ module, needsResolver }) => needsResolver && isMocked(module))) {
      const resolve = fieldResolver(type, field, wiring, values);
      add(field.module, type.name, field.name, type.isSubscriptionRoot ? { subscribe: oneEvent, resolve } : resolve);
    }
    const { required = [], optional = [] } = wiring.modules[type.module] ?? {};
    if (!isMocked(type.module) || ![...required, ...optional].includes(`${type.name}.__resolveReference`)) continue;
    add(type.module, type.name, "__resolveReference", ({ __typename, ...key }: Record<string, unknown>) =>
      values.ofField(
        { name: "", type: type.name, listDepth: 0 },
        type.name + argumentsKeyOf(key),
        type.hasModel ? undefined : key,
      ),
    );
  }
  return Object.fromEntries(maps);
}
