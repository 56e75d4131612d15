import * as z from "zod/mini";

export const DEFAULT_OUTPUT = "generated";
export const DEFAULT_SCHEMA = "schema.graphql";
export const DEFAULT_SERVER = "generated/schema.ts";

function described<Schema extends z.ZodMiniType>(description: string, schema: Schema): Schema {
  z.globalRegistry.add(schema, { description });
  return schema;
}

function optional<Schema extends z.ZodMiniType>(description: string, schema: Schema): z.ZodMiniOptional<Schema> {
  return described(description, z.optional(schema));
}

function withDefault<Schema extends z.ZodMiniType>(
  description: string,
  schema: Schema,
  value: z.core.util.NoUndefined<z.output<Schema>>,
): z.ZodMiniDefault<Schema> {
  return described(description, z._default(schema, value));
}

const text = z.string().check(z.minLength(1));

const moduleEntry = z.strictObject({
  name: optional("The module's name, which is its key in createSchema.", text),
  path: described("A folder, an SDL file or a glob.", text),
  context: optional("The context of this module's resolvers, as a type reference.", text),
});

const scalarTypes = z.strictObject({
  input: described("What resolvers receive in arguments.", text),
  output: described("What resolvers return.", text),
});

const openApiObject = z.record(z.string(), z.unknown());

const headers = z.record(
  z.string(),
  z.strictObject({
    description: z.optional(text),
    required: z.optional(z.boolean()),
    schema: z._default(openApiObject, { type: "string" }),
  }),
);

const openApiSettings = z.strictObject({
  title: optional("The API's name.", text),
  description: optional("An introduction, in Markdown.", text),
  version: optional("The API's version.", text),
  servers: optional("OpenAPI's server objects.", z.array(z.looseObject({ url: text }))),
  tags: optional("The description of each tag.", z.record(z.string(), text)),
  tagGroups: optional("Headings over the tags.", z.array(z.strictObject({ name: text, tags: z.array(text) }))),
  securitySchemes: optional(
    "OpenAPI's security schemes, by name.",
    z.record(z.string(), z.looseObject({ type: z.enum(["apiKey", "http", "mutualTLS", "oauth2", "openIdConnect"]) })),
  ),
  security: optional("What middleware asks on every route.", z.array(z.record(z.string(), z.array(text)))),
  headers: optional("The request headers that middleware reads on every route.", headers),
  responseHeaders: optional("The headers that middleware adds to every response.", headers),
  responses: optional(
    "What middleware can answer on every route, by status: a description, or OpenAPI's response object.",
    z.record(z.string(), z.union([text, z.looseObject({ description: text })])),
  ),
  scalars: optional("The JSON Schema of each custom scalar.", z.record(z.string(), openApiObject)),
});

/** The config's shape. Format 1 has no version key: keys are only ever added. */
export const configSchema = z.strictObject({
  $schema: z.optional(z.string()),
  modules: described(
    "Globs or entries. Each matching folder or SDL file is one module.",
    z.array(z.union([text, moduleEntry])).check(z.minLength(1)),
  ),
  ignore: withDefault("Globs to skip, beside node_modules, dist and dot-folders.", z.array(text), []),
  schema: withDefault("Where the composed SDL goes.", text, DEFAULT_SCHEMA),
  server: withDefault("Where the file that exports createSchema goes.", text, DEFAULT_SERVER),
  output: withDefault("The folder inside each module for its generated files.", text, DEFAULT_OUTPUT),
  context: optional("The resolvers' context, as a type reference such as ./src/context.ts#Context.", text),
  scalars: withDefault(
    "The TypeScript type of each custom scalar: a global type such as Date, or a type reference.",
    z.record(z.string(), z.union([text, scalarTypes])),
    {},
  ),
  models: withDefault(
    "The model of each type, as a type reference. The same as @model.",
    z.record(z.string(), text),
    {},
  ),
  resolveType: withDefault(
    "The interfaces and unions whose owner writes __resolveType, or true for all. The same as @resolver.",
    z.union([z.boolean(), z.array(text)]),
    false,
  ),
  embedded: withDefault(
    "Globs of the scripts in modules whose gql templates are SDL, beside *.graphql.ts.",
    z.array(text),
    [],
  ),
  audiences: withDefault("Each gets a schema of its own, without what @audience keeps from it.", z.array(text), []),
  errorFormat: withDefault(
    "The envelope of routes' responses, for the handler and for OpenAPI.",
    z.enum(["problem", "result", "numeric", "flat"]),
    "problem",
  ),
  openapi: optional("What openapi.json says beyond the SDL.", openApiSettings),
  importExtension: withDefault(
    "The extension of relative imports in generated files.",
    z.enum([".js", ".ts", ""]),
    ".js",
  ),
  enums: withDefault(
    "const writes an object with a union type, enum a TypeScript enum.",
    z.enum(["const", "enum"]),
    "const",
  ),
  enumKeys: withDefault(
    "keep spells an enum's keys as the schema does, pascal as GraphQL Codegen does: Size.ExtraLarge.",
    z.enum(["keep", "pascal"]),
    "keep",
  ),
  ownDirectives: withDefault("Markers' names that the project uses for directives of its own.", z.array(text), []),
  duplicates: withDefault("merge counts a repeated definition as an extension.", z.enum(["error", "merge"]), "error"),
  extensions: withDefault(
    "core-only lets other modules extend only root types and types marked @core.",
    z.enum(["any", "core-only"]),
    "any",
  ),
  allowBreaking: withDefault(
    "Breaking changes to accept, such as User.name. A type covers its members.",
    z.array(text),
    [],
  ),
});

export type Settings = z.output<typeof configSchema>;
