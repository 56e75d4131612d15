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
  output: optional(
    "A folder, relative to the config, in which each of these modules gets a folder for its generated files. Use it for SDL outside your sources.",
    text,
  ),
});

const scalarTypes = z.strictObject({
  input: described("The TypeScript type that resolvers receive in arguments.", text),
  output: described("The TypeScript type that resolvers return.", text),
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
  tagGroups: optional(
    "Named groups of tags, shown as headings.",
    z.array(z.strictObject({ name: text, tags: z.array(text) })),
  ),
  securitySchemes: optional(
    "OpenAPI's security schemes, by name.",
    z.record(z.string(), z.looseObject({ type: z.enum(["apiKey", "http", "mutualTLS", "oauth2", "openIdConnect"]) })),
  ),
  security: optional(
    "The security requirements that middleware enforces on every route.",
    z.array(z.record(z.string(), z.array(text))),
  ),
  headers: optional("The request headers that middleware reads on every route.", headers),
  responseHeaders: optional("The headers that middleware adds to every response.", headers),
  responses: optional(
    "The responses that middleware can send on every route, by status: a description, or OpenAPI's response object.",
    z.record(z.string(), z.union([text, z.looseObject({ description: text })])),
  ),
  scalars: optional("The JSON Schema of each custom scalar.", z.record(z.string(), openApiObject)),
});

const codegenOptions = z.record(z.string(), z.unknown());
const codegenPlugins = z.array(z.union([text, z.record(z.string(), codegenOptions)]));

const codegenOutput = z.strictObject({
  preset: optional("The Codegen preset whose files gqlx writes into this folder.", z.enum(["modules", "server"])),
  presetConfig: optional("The preset's options, as Codegen names them.", codegenOptions),
  plugins: optional(
    "The Codegen plugins whose output gqlx writes: names, or objects with one name and that plugin's options.",
    codegenPlugins,
  ),
  config: optional("The options of all this output's plugins, as Codegen names them.", codegenOptions),
});

const codegenSettings = z.strictObject({
  generates: described("The outputs, by path, as in Codegen's config.", z.record(z.string(), codegenOutput)),
  versions: optional(
    "The version of each Codegen plugin and preset whose types gqlx follows. The default is the newest.",
    z.record(z.string(), text),
  ),
  finished: optional("The modules that already use gqlx's own types.", z.array(text)),
});

const globs = z.union([text, z.array(text).check(z.minLength(1))]);

const clientCodegenSettings = z.strictObject({
  version: optional(
    "The version of Codegen's typescript-operations whose types gqlx follows. The default is the newest.",
    text,
  ),
  plugins: optional(
    "The Codegen plugins whose output gqlx writes into one file. Without them, it writes the client preset's files.",
    codegenPlugins,
  ),
  config: optional("The options of the plugins or of the preset, as Codegen names them.", codegenOptions),
  presetConfig: optional("The client preset's own options, as Codegen names them.", codegenOptions),
});

const clientEntry = z.strictObject({
  documents: described("Globs of the GraphQL files and scripts with the client's operations and fragments.", globs),
  output: described("The folder for the client's generated files.", text),
  audience: optional("Checks and types the operations against this audience's schema.", text),
  schema: optional("SDL files or an introspection file, to use in place of the project's own schema.", globs),
  localSchema: optional("SDL files with the fields and directives that only the client knows.", globs),
  scalars: withDefault(
    "The TypeScript type of each custom scalar, as it is sent over the wire.",
    z.record(
      z.string(),
      z.union([
        text,
        z.strictObject({
          input: described("The TypeScript type in variables.", text),
          output: described("The TypeScript type in results.", text),
        }),
      ]),
    ),
    {},
  ),
  masking: withDefault("Lets code read a fragment's fields only through useFragment.", z.boolean(), false),
  documentMode: withDefault(
    '"ast" generates parsed documents. "string" generates their text.',
    z.enum(["ast", "string"]),
    "ast",
  ),
  persisted: withDefault(
    "Also writes persisted-documents.json, and puts each operation's hash on its document.",
    z.boolean(),
    false,
  ),
  codegen: optional(
    "Keeps the files and the types that GraphQL Codegen wrote. gqlx migrate sets this.",
    clientCodegenSettings,
  ),
});

const moduleNames = z.array(text).check(z.minLength(1));

const subgraphEntry = z.strictObject({
  modules: described("The names of its modules.", moduleNames),
  url: optional("Where the gateway reaches it.", text),
  server: optional("Where to write the TypeScript file that exports its createSchema.", text),
});

/** The config's shape. It has no version key, because keys are only ever added. */
export const configSchema = z.strictObject({
  $schema: z.optional(z.string()),
  modules: withDefault(
    "Where the modules are: globs, or objects with a path. Each matching folder or SDL file is one module. Required, unless every client has a schema of its own.",
    z.array(z.union([text, moduleEntry])).check(z.minLength(1)),
    [],
  ),
  strict: withDefault(
    "Generates stricter types and checks, so that resolvers which compile also run. Recommended for new projects.",
    z.boolean(),
    false,
  ),
  ignore: withDefault(
    "Globs of files and folders to skip, in addition to node_modules, dist and names that start with a dot.",
    z.array(text),
    [],
  ),
  schema: withDefault("Where to write the composed SDL.", text, DEFAULT_SCHEMA),
  server: withDefault("Where to write the TypeScript file that exports createSchema.", text, DEFAULT_SERVER),
  resolvers: optional("Where to write a TypeScript file that joins the modules' resolvers for createSchema.", text),
  output: withDefault("The folder inside each module for its generated files.", text, DEFAULT_OUTPUT),
  context: optional(
    "The resolvers' context, as a type reference such as ./src/context.ts#Context, or another TypeScript type.",
    text,
  ),
  scalars: withDefault(
    "The TypeScript type of each custom scalar: a global type such as Date, or a type reference.",
    z.record(z.string(), z.union([text, scalarTypes])),
    {},
  ),
  models: withDefault(
    "The model of each type, as a type reference or another TypeScript type. The same as @model.",
    z.record(z.string(), text),
    {},
  ),
  resolveType: withDefault(
    "The interfaces and unions for which you write __resolveType: a list of names, or true for all. The same as @resolver.",
    z.union([z.boolean(), z.array(text)]),
    false,
  ),
  embedded: withDefault(
    "Globs of the TypeScript or JavaScript files in modules that have SDL in gql templates, in addition to *.graphql.ts.",
    z.array(text),
    [],
  ),
  audiences: withDefault(
    "The names of the audiences. Each gets its own schema, without the parts that @audience restricts to others.",
    z.array(text),
    [],
  ),
  errorFormat: withDefault(
    "The response format of HTTP routes, used by the handler and in openapi.json.",
    z.enum(["problem", "result", "numeric", "flat"]),
    "problem",
  ),
  errorsAs200: withDefault(
    'With the "numeric" format, routes send their errors with the HTTP status 200. The body has the error\'s code.',
    z.boolean(),
    false,
  ),
  openapi: optional("The parts of openapi.json that do not come from the SDL.", openApiSettings),
  importExtension: withDefault(
    "The extension of relative imports in generated files.",
    z.enum([".js", ".ts", ""]),
    ".js",
  ),
  enums: withDefault(
    '"const" generates an object and a union type. "enum" generates a TypeScript enum.',
    z.enum(["const", "enum"]),
    "const",
  ),
  enumKeys: withDefault(
    '"keep" spells enum keys as the schema does. "pascal" spells them as GraphQL Codegen does: Size.ExtraLarge.',
    z.enum(["keep", "pascal"]),
    "keep",
  ),
  ownDirectives: withDefault(
    "The names of your own directives that have the same name as one of gqlx's.",
    z.array(text),
    [],
  ),
  duplicates: withDefault(
    '"error" reports a repeated definition. "merge" treats it as an extension.',
    z.enum(["error", "merge"]),
    "error",
  ),
  dependencies: withDefault(
    'With "warn", a package may use the types of a package that it does not list in its package.json.',
    z.enum(["error", "warn"]),
    "error",
  ),
  extensions: withDefault(
    'With "core-only", other modules may extend only root types and types marked @core.',
    z.enum(["any", "core-only"]),
    "any",
  ),
  textFilters: withDefault(
    "Adds contains, startsWith and their case-insensitive forms to the filters of String fields.",
    z.boolean(),
    false,
  ),
  federation: withDefault("Makes the project an Apollo Federation subgraph.", z.boolean(), false),
  subgraphs: optional(
    "Splits the modules into Federation subgraphs, by name. With {}, @key and @requires are checked and the project is one server.",
    z.record(z.string(), z.union([moduleNames, subgraphEntry])),
  ),
  codegen: optional("The files that gqlx writes in place of GraphQL Codegen. gqlx migrate sets this.", codegenSettings),
  clients: withDefault("The clients whose operations gqlx checks and types.", z.array(clientEntry), []),
  allowBreaking: withDefault(
    "Breaking changes to accept, such as User.name. A type's name also covers its members.",
    z.array(text),
    [],
  ),
});

export type Settings = z.output<typeof configSchema>;
