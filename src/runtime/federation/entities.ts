// The field `_entities`, through which a gateway asks a subgraph for objects by their keys.
import {
  defaultTypeResolver,
  type GraphQLFieldResolver,
  type GraphQLNamedType,
  type GraphQLResolveInfo,
  type GraphQLTypeResolver,
  isAbstractType,
  Kind,
  type SelectionSetNode,
} from "graphql";
import { isThenable } from "../thenable.js";
import { type FieldSetReader, invalidReference, isValues, type Values } from "./representations.js";

export interface Entity {
  readonly type: GraphQLNamedType;
  readonly keys: readonly SelectionSetNode[];
  readonly resolve: (reference: Values, context: unknown, info: GraphQLResolveInfo) => unknown;
}

/** One call of `_entities`. */
interface Call {
  readonly representations: readonly unknown[];
  /** A model need not have a `__typename`, and two types may share one value, so each value has a queue of types. */
  readonly types: Map<unknown, GraphQLNamedType[]>;
}

function hasFields({ selections }: SelectionSetNode, source: Values): boolean {
  return selections.every((node) => node.kind !== Kind.FIELD || Object.hasOwn(source, node.name.value));
}

export class Entities {
  readonly #reader: FieldSetReader;
  readonly #byName: ReadonlyMap<unknown, Entity>;
  readonly #calls = new WeakMap<object, Call>();

  constructor(reader: FieldSetReader, byName: ReadonlyMap<string, Entity>) {
    this.#reader = reader;
    this.#byName = byName;
  }

  /** What the gateway sent for the parent of this field. Undefined if that parent is not an item of `_entities`. */
  representationOf({ path }: GraphQLResolveInfo): Values | undefined {
    const item = path?.prev;
    const call = item?.prev && this.#calls.get(item.prev);
    return call?.representations[Number(item?.key)] as Values | undefined;
  }

  readonly resolve: GraphQLFieldResolver<unknown, unknown> = (_, { representations }, context, info) => {
    const call: Call = { representations, types: new Map() };
    this.#calls.set(info.path, call);
    function remember(value: unknown, type: GraphQLNamedType): unknown {
      const queue = call.types.get(value);
      if (queue) queue.push(type);
      else call.types.set(value, [type]);
      return value;
    }
    return call.representations.map((representation) => {
      try {
        const entity = isValues(representation) ? this.#byName.get(representation.__typename) : undefined;
        if (!entity) throw invalidReference("The reference's __typename is not an entity of this subgraph.");
        const value = entity.resolve(this.#referenceOf(entity, representation as Values), context, info);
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
    const type = this.#calls.get(info.path)?.types.get(value)?.shift();
    return isAbstractType(type) ? (type.resolveType ?? defaultTypeResolver)(value, context, info, type) : type?.name;
  };

  /** The first key that the representation has in full, and nothing else. */
  #referenceOf({ type, keys }: Entity, representation: Values): Values {
    let firstError: unknown;
    for (const key of keys) {
      if (!hasFields(key, representation)) continue;
      try {
        const reference = this.#reader.read(key, type, representation);
        reference.__typename = type.name;
        return reference;
      } catch (error) {
        firstError ??= error;
      }
    }
    throw firstError ?? invalidReference(`The reference does not have a key of ${type.name}.`);
  }
}
