// The entry point gqlx/testing. It uses the project's own graphql, and the same runtime as gqlx/runtime.
import { createRequire } from "node:module";
import type { GraphQLSchema } from "graphql";
import { assembleSchema, federate } from "../runtime/index.js";
import type { Extras, Wiring } from "../runtime/schema/wiring.js";
import { unlessEmpty } from "../util/collections.js";
import { describeProject } from "./describe-project.js";
import { mockResolvers } from "./mock-resolvers.js";
import { MockValues } from "./mock-values.js";
import type { ProjectDescription } from "./project-description.js";

export interface TestSchemaOptions {
  /** The modules under test: a resolver map, or a list of maps, by the module's name. All others are mocked. */
  readonly resolvers?: Readonly<Record<string, object>> | undefined;
  /** By a type's name: a function that returns parts of its value, a whole model, or a scalar's value. */
  readonly values?: Readonly<Record<string, () => unknown>> | undefined;
  /** As in `createSchema`. Without it, `@auth` refuses the fields of the given modules, and allows the mocked ones. */
  readonly scopes?: ((context: never) => unknown) | undefined;
  /** Gives one audience's schema instead of the whole schema. */
  readonly audience?: string | undefined;
  /** Where the search for the config starts. Defaults to `process.cwd()`. */
  readonly cwd?: string | undefined;
  /** The path of the config file. */
  readonly config?: string | undefined;
}

function extrasOf(
  { config, extras, federation, libraryScalars }: ProjectDescription,
  audience: string | undefined,
): Extras {
  const { audiences, ...others } = extras;
  const library = unlessEmpty(libraryScalars) && createRequire(config)("graphql-scalars");
  return {
    ...others,
    ...(audiences && audience !== undefined && { audiences }),
    ...(federation && { plugin: federate(federation) }),
    scalars: Object.fromEntries(Object.entries(libraryScalars).map(([name, exported]) => [name, library[exported]])),
  };
}

/** Nothing is required of a mocked module, so its scalars and enums keep graphql's defaults. */
function wiringFor(
  { wiring, types }: ProjectDescription,
  isMocked: (module: string) => boolean,
  hasScopes: boolean,
): Wiring {
  const { scopes: guarded = {}, ...rest } = wiring;
  const modules = Object.entries(wiring.modules).map(([name, own]) =>
    isMocked(name) ? [name, { optional: [...(own.required ?? []), ...(own.optional ?? [])] }] : [name, own],
  );
  const coordinates = types.flatMap(({ name, fields }) =>
    fields.flatMap((field) => (isMocked(field.module) ? `${name}.${field.name}` : [])),
  );
  const open = new Set(hasScopes ? [] : coordinates);
  const scopes = Object.fromEntries(Object.entries(guarded).filter(([coordinate]) => !open.has(coordinate)));
  return { ...rest, modules: Object.fromEntries(modules), scopes };
}

/**
 * The project's executable schema, in which the given modules run as they do in production and all others are mocked.
 * It composes the SDL in memory, once in a process.
 */
export async function createTestSchema(options: TestSchemaOptions = {}): Promise<GraphQLSchema> {
  const { resolvers = {}, scopes, audience } = options;
  const project = describeProject(options.cwd, options.config);
  const isMocked = (module: string): boolean => !Object.hasOwn(resolvers, module);
  const values = new MockValues(new Map(project.types.map((type) => [type.name, type])), options.values ?? {});
  const schema = assembleSchema(
    project.typeDefs,
    wiringFor(project, isMocked, scopes !== undefined),
    {
      resolvers: { ...mockResolvers(project.types, project.wiring, values, isMocked), ...resolvers },
      scopes: scopes ?? (() => undefined),
      ...(audience !== undefined && { audience }),
    },
    extrasOf(project, audience),
  );
  values.useSchema(schema);
  return schema;
}
