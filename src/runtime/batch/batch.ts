import DataLoader from "dataloader";
import type { GraphQLResolveInfo } from "graphql";
import { executionKey } from "../execution-key.js";
import { haveEqualMembers, type Members } from "./equal-arguments.js";

/** Any error but a catalog's, which the field's `@throws` has to list. */
type UndeclaredError = Error & { $error?: never };
type Results<Item> = readonly Item[] | Promise<readonly Item[]> | PromiseLike<readonly Item[]>;
/** Like `NoInfer`, but it does not appear in the compiler's messages. */
type Fixed<Type> = [Type][Type extends unknown ? 0 : never];
type Load = (this: unknown, parents: unknown[], ...rest: unknown[]) => unknown;
type Run = (parents: unknown[]) => Promise<unknown[]>;

const NO_ARGUMENTS: Members = {};

/** DataLoader refuses null and undefined as keys, but a root field has such a parent. */
class NoParent {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** One call of the user's function, which collects parents until DataLoader dispatches it. */
class Call {
  readonly args: Members;
  readonly info: GraphQLResolveInfo;
  isDispatched = false;
  readonly #keys: readonly string[];
  readonly #loader: DataLoader<unknown, unknown>;

  constructor(args: Members, info: GraphQLResolveInfo, run: Run) {
    this.args = args;
    this.#keys = Object.keys(args);
    this.info = info;
    const dispatch = (keys: readonly unknown[]): Promise<unknown[]> => {
      this.isDispatched = true;
      return run(keys.map((key) => (key instanceof NoParent ? key.value : key)));
    };
    this.#loader = new DataLoader(dispatch, { cache: false });
  }

  add(parent: unknown): Promise<unknown> {
    return this.#loader.load(parent ?? new NoParent(parent));
  }

  accepts(args: Members, info: GraphQLResolveInfo): boolean {
    if (this.isDispatched || info.fieldName !== this.info.fieldName) return false;
    return args === this.args || haveEqualMembers(this.args, this.#keys, args, this.info, info);
  }
}

interface Calls {
  /** The latest call for each place in one execution's operation. */
  readonly byPlace: Map<unknown, Call>;
  undispatched: number;
}

function findCall(calls: Calls, args: Members, info: GraphQLResolveInfo): Call | undefined {
  for (const call of calls.byPlace.values()) if (call.accepts(args, info)) return call;
  return undefined;
}

function nameOf(info: GraphQLResolveInfo | undefined, parent: unknown): string {
  if (!info?.parentType) return "a resolver";
  if (info.fieldName !== "_entities") return `${info.parentType.name}.${info.fieldName}`;
  const typeName = (parent as { __typename?: string } | undefined)?.__typename;
  return typeName ? `${typeName}.__resolveReference` : "__resolveReference";
}

async function loadAll(load: Load, receiver: unknown, rest: unknown[], parents: unknown[]): Promise<unknown[]> {
  // The function may sort or empty the list.
  const [{ length }, first] = [parents, parents[0]];
  const results = await load.call(receiver, parents, ...rest);
  // DataLoader refuses a list that ends with a hole, so the holes are filled with undefined.
  if (Array.isArray(results) && results.length === length) return Array.from(results);
  const returned = Array.isArray(results) ? `a list of ${results.length}` : "something other than a list";
  throw new Error(
    `The batch function of ${nameOf(rest.at(-1) as GraphQLResolveInfo, first)} got ${length} ${length === 1 ? "parent" : "parents"}, ` +
      `but returned ${returned}. Return one result for each parent, in the same order.`,
  );
}

/**
 * Makes a resolver that calls `load` once for all the parents of a request that have equal arguments. `load` returns
 * one result for each parent, in the same order. An `Error` among the results fails only that parent. Nothing is cached.
 *
 * The types are inferred from the field. It also makes a `__resolveReference`, whose `load` gets `(references, context)`.
 */
export function batch<Parent, Rest extends unknown[], Result, Item = unknown>(
  // In a resolver map, `Result` comes from the field. Elsewhere it is unknown, and `Item` comes from `load`.
  load: (parents: Parent[], ...rest: Rest) => Results<unknown extends Result ? Item : Fixed<Result> | UndeclaredError>,
): (
  parent: Parent,
  ...rest: Rest
) => unknown extends Result ? Promise<Exclude<Awaited<Fixed<Item>>, UndeclaredError>> : Result;
export function batch(load: Load): (this: unknown, parent: unknown, ...rest: unknown[]) => Promise<unknown> {
  // An entry goes with its last dispatch. In a WeakMap it would outlive minor collections, which doubles their time.
  const waiting = new Map<object, Calls>();
  function start(execution: object, calls: Calls, args: Members, info: GraphQLResolveInfo, run: Run): Call {
    calls.undispatched++;
    waiting.set(execution, calls);
    return new Call(args, info, (parents) => {
      if (--calls.undispatched === 0) waiting.delete(execution);
      return run(parents);
    });
  }
  return function (parent, ...rest) {
    // A field's resolver gets (args, context, info) after the parent, and `__resolveReference` gets (context, info).
    const info = rest[rest.length - 1] as GraphQLResolveInfo;
    const args = ((rest.length > 2 && rest[0]) || NO_ARGUMENTS) as Members;
    // A test that calls the resolver directly may pass no `info`.
    if (!info?.fieldNodes) return new Call(args, info, loadAll.bind(undefined, load, this, rest)).add(parent);

    const execution = executionKey(info);
    const calls: Calls = waiting.get(execution) ?? { byPlace: new Map(), undispatched: 0 };
    let call = calls.byPlace.get(info.fieldNodes[0]);
    if (!call?.accepts(args, info)) {
      call =
        findCall(calls, args, info) ?? start(execution, calls, args, info, loadAll.bind(undefined, load, this, rest));
      calls.byPlace.set(info.fieldNodes[0], call);
    }
    return call.add(parent);
  };
}
