import { buildSchema, type GraphQLSchema } from "graphql";
import { attachResolvers } from "./attach.js";
import { collectResolvers } from "./collect.js";
import { settleDefaults } from "./defaults.js";
import { withLeaves } from "./leaves.js";
import type { Wiring } from "./wiring.js";

/** For generated code only: call the generated `createSchema` instead. */
export function assembleSchema(
  typeDefs: string,
  wiring: Wiring,
  options: { readonly resolvers: object },
  defaultScalars: Readonly<Record<string, unknown>> = {},
): GraphQLSchema {
  // `gqlx build` has validated the SDL.
  const bare = buildSchema(typeDefs, { assumeValid: true, noLocation: true });
  const supplied = collectResolvers(bare, wiring, options?.resolvers ?? {});
  const schema = withLeaves(
    bare,
    new Map([...Object.entries(defaultScalars), ...supplied, ...Object.entries(wiring.codes ?? {})]),
  );
  settleDefaults(schema);
  attachResolvers(schema, wiring, supplied);
  return schema;
}
