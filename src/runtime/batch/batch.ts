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

const NO_ARGUMENTS: Members = {};

/** One call of the user's function, which collects parents until DataLoader dispatches it. */
class Call {
  readonly args: Members;
  readonly info: GraphQLResolveInfo;
  isDispatched = false;
  readonly #keys: readonly string[];
  readonly #parents: unknown[] = [];
  readonly #loader: DataLoader<number, unknown>;

  constructor(args: Members, info: GraphQLResolveInfo, run: (parents: unknown[]) => Promise<unknown[]>) {
    this.args = args;
    this.#keys = Object.keys(args);
    this.info = info;
    const dispatch = (): Promise<unknown[]> => {
      this.isDispatched = true;
      return run(this.#parents);
    };
    this.#loader = new DataLoader(dispatch, { cache: false });
  }

  add(parent: unknown): Promise<unknown> {
    // The key is a position, because DataLoader refuses undefined, which is the parent of a root field.
    return this.#loader.load(this.#parents.push(parent));
  }

  accepts(args: Members, info: GraphQLResolveInfo): boolean {
    if (this.isDispatched || info.fieldName !== this.info.fieldName) return false;
    return haveEqualMembers(this.args, this.#keys, args, this.info, info);
  }
}

/** The latest call for each place in one execution's operation. */
type Calls = Map<unknown, Call>;

function findCall(calls: Calls, args: Members, info: GraphQLResolveInfo): Call | undefined {
  for (const call of calls.values()) if (call.accepts(args, info)) return call;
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
  const callsByExecution = new WeakMap<object, Calls>();
  return function (parent, ...rest) {
    // A field's resolver gets (args, context, info) after the parent, and `__resolveReference` gets (context, info).
    const info = rest[rest.length - 1] as GraphQLResolveInfo;
    const args = ((rest.length > 2 && rest[0]) || NO_ARGUMENTS) as Members;
    // A test that calls the resolver directly may pass no `info`.
    if (!info?.fieldNodes) return new Call(args, info, loadAll.bind(undefined, load, this, rest)).add(parent);

    const execution = executionKey(info);
    let calls = callsByExecution.get(execution);
    if (!calls) {
      calls = new Map();
      callsByExecution.set(execution, calls);
    }
    let call = calls.get(info.fieldNodes[0]);
    if (!call?.accepts(args, info)) {
      call = findCall(calls, args, info) ?? new Call(args, info, loadAll.bind(undefined, load, this, rest));
      calls.set(info.fieldNodes[0], call);
    }
    return call.add(parent);
  };
}
