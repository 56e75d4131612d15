import type { GraphQLResolveInfo } from "graphql";

type Events<Payload> = AsyncIterable<Payload> | PromiseLike<AsyncIterable<Payload>>;

/** Infers a subscription's payload from `subscribe`, and so checks that `resolve` agrees with it. */
export function subscription<Payload, Args, Context, Result>(resolvers: {
  subscribe: (parent: unknown, args: Args, context: Context, info: GraphQLResolveInfo) => Events<Payload>;
  resolve: (payload: NoInfer<Payload>, args: Args, context: Context, info: GraphQLResolveInfo) => Result;
}): {
  subscribe: (parent: unknown, args: Args, context: Context, info: GraphQLResolveInfo) => Events<unknown>;
  resolve: (payload: unknown, args: Args, context: Context, info: GraphQLResolveInfo) => Result;
};
export function subscription(resolvers: object): object {
  return resolvers;
}
