import { buildSchema, type GraphQLSchema } from "graphql";
import { attachResolvers } from "./attach.js";
import { guardFields, type ScopesOf } from "./auth.js";
import { collectResolvers, type Supplied } from "./collect.js";
import { conceal } from "./conceal.js";
import { settleDefaults } from "./defaults.js";
import { HTTP_EXTENSION } from "./http-wiring.js";
import { withLeaves } from "./leaves.js";
import type { Extras, Wiring } from "./wiring.js";

interface Options {
  readonly resolvers: object;
  readonly audience?: string;
  readonly scopes?: ScopesOf;
}

/** `gqlx build` has validated the SDL. */
function build(typeDefs: string): GraphQLSchema {
  return buildSchema(typeDefs, { assumeValid: true, noLocation: true });
}

function complete(bare: GraphQLSchema, leaves: Supplied): GraphQLSchema {
  const schema = withLeaves(bare, leaves);
  settleDefaults(schema);
  return schema;
}

function typeDefsFor(audience: string | undefined, { audiences }: Extras): string | undefined {
  if (!audiences && audience === undefined) return undefined;
  if (audiences && audience !== undefined && Object.hasOwn(audiences, audience)) return audiences[audience];
  if (!audiences) throw new Error('createSchema got an audience, but the config lists no "audiences".');
  throw new Error(`createSchema needs an audience: one of ${Object.keys(audiences).join(", ")}.`);
}

/** For generated code only: call the generated `createSchema` instead. */
export function assembleSchema(typeDefs: string, wiring: Wiring, options: Options, extras: Extras = {}): GraphQLSchema {
  const { resolvers = {}, audience, scopes } = options ?? {};
  const audienceTypeDefs = typeDefsFor(audience, extras);
  if (wiring.scopes && typeof scopes !== "function")
    throw new Error("createSchema needs a `scopes` function, because the schema uses @auth.");

  const bare = build(typeDefs);
  const supplied = collectResolvers(bare, wiring, resolvers);
  const leaves = new Map([...Object.entries(extras.scalars ?? {}), ...supplied, ...Object.entries(wiring.codes ?? {})]);
  const whole = complete(bare, leaves);
  const schema = audienceTypeDefs === undefined ? whole : complete(build(audienceTypeDefs), leaves);

  attachResolvers(schema, whole, wiring, supplied);
  if (audience !== undefined)
    conceal(
      schema,
      whole,
      Object.entries(wiring.limitedErrors ?? {}).flatMap(([id, only]) => (only.includes(audience) ? [] : id)),
    );
  if (wiring.scopes && scopes) guardFields(schema, wiring.scopes, scopes);
  const http = extras.http?.find((served) => served.audience === audience);
  if (http) schema.extensions = { ...schema.extensions, [HTTP_EXTENSION]: http };
  return schema;
}
