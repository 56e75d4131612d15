import type { GraphQLResolveInfo } from "graphql";

type Events = AsyncIterable<unknown> | Error;
type PayloadOf<Source> = Source extends AsyncIterable<infer Payload> ? Payload : never;

/** Infers a subscription's payload from `subscribe`, and so checks that `resolve` agrees with it. */
export function subscription<Source extends Events | PromiseLike<Events>, Args, Context, Result>(resolvers: {
  subscribe: (parent: unknown, args: Args, context: Context, info: GraphQLResolveInfo) => Source;
  resolve: (payload: PayloadOf<Awaited<Source>>, args: Args, context: Context, info: GraphQLResolveInfo) => Result;
}): {
  subscribe: (parent: unknown, args: Args, context: Context, info: GraphQLResolveInfo) => NoInfer<Source>;
  resolve: (payload: unknown, args: Args, context: Context, info: GraphQLResolveInfo) => Result;
};
export function subscription(resolvers: object): object {
  return resolvers;
}
