import { buildASTSchema, type GraphQLScalarType, type GraphQLSchema, parse } from "graphql";
import { attachResolvers } from "./attach.js";
import { maskForAudience } from "./audience-mask.js";
import { createGuard, type GetScopes, guardFields } from "./auth.js";
import { collectResolvers } from "./collect.js";
import { resolveDefaults } from "./defaults.js";
import { HTTP_EXTENSION } from "./http-wiring.js";
import { withInputCheck } from "./primitive-scalars.js";
import { withScalarsAndEnums } from "./scalars-and-enums.js";
import { joinGraphqlBuildsUnderVitest } from "./vitest-graphql.js";
import type { Extras, ResolverMap, Wiring } from "./wiring.js";
import { checkWiringVersion } from "./wiring-version.js";

interface Options {
  readonly resolvers: object;
  readonly audience?: string;
  readonly scopes?: GetScopes;
}

/** Skips validation, because `gqlx build` has already validated the SDL. */
function build(typeDefs: string, { plugin }: Extras): GraphQLSchema {
  return buildASTSchema(plugin?.parse?.(typeDefs) ?? parse(typeDefs, { noLocation: true }), { assumeValid: true });
}

function withImplementations(bareSchema: GraphQLSchema, implementations: ResolverMap, wiring: Wiring): GraphQLSchema {
  const schema = withScalarsAndEnums(bareSchema, implementations);
  resolveDefaults(schema, wiring.primitives !== undefined);
  return schema;
}

function typeDefsFor(audience: string | undefined, { audiences }: Extras): string | undefined {
  if (!audiences && audience === undefined) return undefined;
  if (audiences && audience !== undefined && Object.hasOwn(audiences, audience)) return audiences[audience];
  if (!audiences) throw new Error('createSchema got an audience, but the config lists no "audiences".');
  throw new Error(`createSchema needs an audience: one of ${Object.keys(audiences).join(", ")}.`);
}

/** Builds the executable schema. Only generated code should call this: use the generated `createSchema` instead. */
export function assembleSchema(typeDefs: string, wiring: Wiring, options: Options, extras: Extras = {}): GraphQLSchema {
  checkWiringVersion(wiring.version);
  joinGraphqlBuildsUnderVitest();
  const { resolvers = {}, audience, scopes } = options ?? {};
  const audienceTypeDefs = typeDefsFor(audience, extras);
  if (wiring.scopes && typeof scopes !== "function")
    throw new Error("createSchema needs a `scopes` function, because the schema uses @auth.");

  const bareSchema = build(typeDefs, extras);
  const resolverMap = collectResolvers(bareSchema, wiring, resolvers);
  const implementations = new Map([
    ...Object.entries(extras.scalars ?? {}),
    ...resolverMap,
    ...Object.entries(wiring.codes ?? {}),
  ]);
  for (const [name, primitive] of Object.entries(wiring.primitives ?? {}))
    implementations.set(
      name,
      withInputCheck(name, primitive, implementations.get(name) as GraphQLScalarType | undefined),
    );
  const fullSchema = withImplementations(bareSchema, implementations, wiring);
  const schema =
    audienceTypeDefs === undefined
      ? fullSchema
      : withImplementations(build(audienceTypeDefs, extras), implementations, wiring);

  attachResolvers(schema, fullSchema, wiring, resolverMap);
  const guard = wiring.scopes && scopes && createGuard(scopes);
  extras.plugin?.attach({ schema, fullSchema, typeDefs: audienceTypeDefs ?? typeDefs, wiring, resolverMap, guard });
  if (audience !== undefined)
    maskForAudience(
      schema,
      fullSchema,
      Object.entries(wiring.limitedErrors ?? {}).flatMap(([id, audiences]) => (audiences.includes(audience) ? [] : id)),
    );
  if (wiring.scopes && guard) guardFields(schema, wiring.scopes, guard);
  const http = extras.http?.find((candidate) => candidate.audience === audience);
  if (http) schema.extensions = { ...schema.extensions, [HTTP_EXTENSION]: http };
  return schema;
}
