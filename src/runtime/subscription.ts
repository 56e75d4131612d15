import type { GraphQLResolveInfo } from "graphql";

type Events<Payload, Failure> = AsyncIterable<Payload> | Failure | PromiseLike<AsyncIterable<Payload> | Failure>;

/** Infers a subscription's payload from `subscribe`, and so checks that `resolve` agrees with it. */
export function subscription<Payload, Args, Context, Result, Failure extends Error = never>(resolvers: {
  subscribe: (parent: unknown, args: Args, context: Context, info: GraphQLResolveInfo) => Events<Payload, Failure>;
  resolve: (payload: NoInfer<Payload>, args: Args, context: Context, info: GraphQLResolveInfo) => Result;
}): {
  subscribe: (parent: unknown, args: Args, context: Context, info: GraphQLResolveInfo) => Events<unknown, Failure>;
  resolve: (payload: unknown, args: Args, context: Context, info: GraphQLResolveInfo) => Result;
};
export function subscription(resolvers: object): object {
  return resolvers;
}
