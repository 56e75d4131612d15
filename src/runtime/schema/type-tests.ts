import type { GraphQLAbstractType, GraphQLIsTypeOfFn, GraphQLSchema, GraphQLTypeResolver } from "graphql";
import { isThenable } from "../type-guards.js";
import type { ResolverMap } from "./wiring.js";

type Test = readonly [member: string, isTypeOf: GraphQLIsTypeOfFn<unknown, unknown> | undefined];

export function typeTestsOf(schema: GraphQLSchema, type: GraphQLAbstractType, resolverMap: ResolverMap): Test[] {
  return schema.getPossibleTypes(type).map(({ name }) => [name, resolverMap.get(`${name}.__isTypeOf`) as Test[1]]);
}

/**
 * A `__resolveType` that asks each member's `__isTypeOf` in turn. graphql's own would ask only the members that an
 * audience sees, and could pass off a hidden type as a visible one.
 */
export function resolveByTests(tests: readonly Test[]): GraphQLTypeResolver<unknown, unknown> | undefined {
  if (tests.every(([, isTypeOf]) => !isTypeOf)) return undefined;
  return (value, context, info) => {
    function ask(index: number): string | undefined | Promise<string | undefined> {
      const [member, isTypeOf] = tests[index] ?? [];
      if (member === undefined) return undefined;
      const answer = isTypeOf?.(value, context, info);
      const proceed = (isMember: unknown): ReturnType<typeof ask> => (isMember ? member : ask(index + 1));
      return isThenable(answer) ? Promise.resolve(answer).then(proceed) : proceed(answer);
    }
    return ask(0);
  };
}
