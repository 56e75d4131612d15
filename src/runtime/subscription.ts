import type { GraphQLResolveInfo } from "graphql";

type Events = AsyncIterable<unknown> | Error;
type PayloadOf<Source> = Source extends AsyncIterable<infer Payload> ? Payload : never;

/**
 * Wraps the resolvers of a subscription field so that TypeScript infers the payload type from `subscribe` and checks
 * `resolve` against it. At run time it returns its argument unchanged.
 */
export function subscription<
  Source extends Events | PromiseLike<Events>,
  Args,
  Context,
  Result,
  Root = unknown,
>(resolvers: {
  // `withFilter` declares its own optional type for the root value.
  subscribe: (parent: Root | undefined, args: Args, context: Context, info: GraphQLResolveInfo) => Source;
  resolve: (payload: PayloadOf<Awaited<Source>>, args: Args, context: Context, info: GraphQLResolveInfo) => Result;
}): {
  subscribe: (parent: unknown, args: Args, context: Context, info: GraphQLResolveInfo) => NoInfer<Source>;
  resolve: (payload: unknown, args: Args, context: Context, info: GraphQLResolveInfo) => Result;
};
export function subscription(resolvers: object): object {
  return resolvers;
}
