// The field `_entities`, through which a gateway asks a subgraph for objects by their keys.
import {
  defaultTypeResolver,
  type GraphQLFieldResolver,
  type GraphQLNamedType,
  type GraphQLResolveInfo,
  type GraphQLTypeResolver,
  isAbstractType,
  isObjectType,
  Kind,
  type SelectionSetNode,
} from "graphql";
import { isThenable } from "../type-guards.js";
import { type FieldSetReader, invalidReference, isValues, type ReadFields, type Values } from "./representations.js";

export interface Entity {
  readonly type: GraphQLNamedType;
  readonly keys: readonly Key[];
  readonly resolve: (reference: Values, context: unknown, info: GraphQLResolveInfo) => unknown;
}

interface Key {
  /** The names at the top level of the field set. */
  readonly names: readonly string[];
  readonly read: ReadFields;
}

/** One call of `_entities`. */
interface Call {
  readonly representations: readonly unknown[];
  /** Set if all representations have one type, as is usual. Their values then need no record in `types`. */
  readonly onlyType: GraphQLNamedType | undefined;
  /** A model need not have a `__typename`, and two types may share one value, so each value has a queue of types. */
  readonly types: Map<unknown, GraphQLNamedType[]>;
}

/** What Apollo Server adds to a resolver's `info`. */
interface ApolloCacheControl {
  readonly cacheHint?: { restrict(hint: unknown): void };
  cacheHintFromType?(type: GraphQLNamedType): unknown;
}

/** Apollo Server reads `@cacheControl` from a field's type, which for `_entities` is only the union. */
function applyCacheHint(info: GraphQLResolveInfo, type: GraphQLNamedType | undefined): void {
  const { cacheControl } = info as { cacheControl?: ApolloCacheControl };
  const hint = type && cacheControl?.cacheHintFromType?.(type);
  if (hint) cacheControl?.cacheHint?.restrict(hint);
}

export function compileKey(reader: FieldSetReader, type: GraphQLNamedType, fieldSet: SelectionSetNode): Key {
  const names = fieldSet.selections.flatMap((node) => (node.kind === Kind.FIELD ? node.name.value : []));
  return { names, read: reader.compile(fieldSet, type) };
}

function typeNameOf(representation: unknown): unknown {
  return isValues(representation) ? representation.__typename : undefined;
}

function hasAll(source: Values, names: readonly string[]): boolean {
  for (const name of names) if (!Object.hasOwn(source, name)) return false;
  return true;
}

/** The first key that the representation has in full, and nothing else. */
function referenceOf({ type, keys }: Entity, representation: Values): Values {
  let firstError: unknown;
  for (const { names, read } of keys) {
    if (!hasAll(representation, names)) continue;
    try {
      return read(representation, { __typename: type.name });
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError ?? invalidReference(`The reference does not have a key of ${type.name}.`);
}

export class Entities {
  readonly #byName: ReadonlyMap<unknown, Entity>;
  readonly #calls = new WeakMap<object, Call>();

  constructor(byName: ReadonlyMap<string, Entity>) {
    this.#byName = byName;
  }

  /** What the gateway sent for the parent of this field. Undefined if that parent is not an item of `_entities`. */
  representationOf({ path }: GraphQLResolveInfo): Values | undefined {
    const item = path?.prev;
    const call = item?.prev && this.#calls.get(item.prev);
    return call?.representations[Number(item?.key)] as Values | undefined;
  }

  readonly resolve: GraphQLFieldResolver<unknown, unknown> = (_, { representations }, context, info) => {
    const firstName = typeNameOf(representations[0]);
    const isUniform = representations.every((item: unknown) => typeNameOf(item) === firstName);
    const call: Call = {
      representations,
      onlyType: isUniform ? this.#byName.get(firstName)?.type : undefined,
      types: new Map(),
    };
    this.#calls.set(info.path, call);
    for (const name of isUniform ? [firstName] : new Set(representations.map(typeNameOf)))
      applyCacheHint(info, this.#byName.get(name)?.type);
    function remember(value: unknown, type: GraphQLNamedType): unknown {
      const queue = call.types.get(value);
      if (queue) queue.push(type);
      else call.types.set(value, [type]);
      return value;
    }
    return call.representations.map((representation) => {
      try {
        const entity = this.#byName.get(typeNameOf(representation));
        if (!entity) throw invalidReference("The reference's __typename is not an entity of this subgraph.");
        const value = entity.resolve(referenceOf(entity, representation as Values), context, info);
        if (call.onlyType) return value;
        return isThenable(value)
          ? value.then((resolved) => remember(resolved, entity.type))
          : remember(value, entity.type);
      } catch (error) {
        // graphql fails only the item for which it gets an error.
        return error instanceof Error ? error : new Error(String(error), { cause: error });
      }
    });
  };

  readonly resolveType: GraphQLTypeResolver<unknown, unknown> = (value, context, info) => {
    const call = this.#calls.get(info.path);
    const type = call?.onlyType ?? call?.types.get(value)?.shift();
    if (!type || isObjectType(type)) return type?.name;
    return isAbstractType(type) ? (type.resolveType ?? defaultTypeResolver)(value, context, info, type) : undefined;
  };
}
