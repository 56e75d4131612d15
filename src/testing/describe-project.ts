// The compiler's half of gqlx/testing. It is a bundle of its own: see scripts/build.js.
import { compose } from "../compose/compose.js";
import { formatLocation } from "../diagnostics/location.js";
import { printDefinitions } from "../emit/sdl.js";
import { wiringOf } from "../emit/typescript/wiring.js";
import { featuresFor } from "../features/all.js";
import type { Composition } from "../model/composition.js";
import { featuresInUse } from "../model/feature.js";
import { moduleSlicesOf } from "../model/module-slices.js";
import type { SchemaType } from "../model/schema.js";
import { hasOnlyClients, reportMissingSchema } from "../project/config/config.js";
import { findConfig } from "../project/config/find.js";
import { openReader, type Reader } from "../project/files/reader.js";
import { readProject } from "../project/project.js";
import type { FederationWiring } from "../runtime/federation/federate.js";
import { getOrCreate, unlessEmpty } from "../util/collections.js";
import type { ProjectDescription, TypeDescription } from "./project-description.js";

function describeType({ name, kind, module, root, model, fields, values, members }: SchemaType): TypeDescription {
  return {
    name,
    kind,
    module: module.name,
    isSubscriptionRoot: root === "subscription",
    hasModel: model !== undefined,
    fields: fields.map((field) => ({
      name: field.name,
      property: field.property,
      type: field.type.name,
      listDepth: field.type.nonNull.length - 1,
      module: field.module.name,
      isData: field.isData,
      needsResolver: field.resolver === "required" || field.resolver === "unless-model",
    })),
    members: [...values, ...members].map((member) => member.name),
  };
}

/** A test runs all modules as one server, and needs none of the files for other tools. */
function composeAsOneServer(reader: Reader, configPath: string): Composition | undefined {
  const project = readProject(reader, configPath, featuresFor);
  if (!project) return undefined;
  if (hasOnlyClients(project.config)) reportMissingSchema(project.config, reader.diagnostics);
  const config = {
    ...project.config,
    subgraphs: project.config.subgraphs && {},
    codegen: undefined,
    resolvers: undefined,
    clients: [],
  };
  return compose({ ...project, config }, featuresFor(config), {}, reader.diagnostics);
}

function failure({ diagnostics }: Reader): Error {
  const errors = diagnostics.list().filter(({ severity }) => severity === "error");
  const lines = errors.map(
    ({ location, message, hint }) => `${location ? `${formatLocation(location)} ` : ""}${message} ${hint}`,
  );
  return new Error(["createTestSchema cannot compose the project:", ...lines].join("\n  "));
}

function describe(reader: Reader, configPath: string): ProjectDescription {
  const composition = composeAsOneServer(reader, configPath);
  if (!composition || reader.diagnostics.hasErrors) throw failure(reader);
  const features = featuresInUse(featuresFor(composition.project.config), composition.usedMarkers);
  const additions = features.flatMap((feature) => feature.emit?.(composition, reader.diagnostics).server ?? []);
  const audiences = [...composition.audienceSchemas].map(([audience, schema]) => [audience, printDefinitions(schema)]);
  const scalars = [...composition.scalars].flatMap(([name, { implementation }]) =>
    implementation ? [[name, implementation]] : [],
  );
  return {
    config: configPath,
    typeDefs: printDefinitions(composition),
    wiring: wiringOf(composition, moduleSlicesOf(composition), additions),
    extras: Object.assign(
      { audiences: unlessEmpty(Object.fromEntries(audiences)) },
      ...additions.map(({ extras }) => extras),
    ),
    federation: additions.find(({ plugin }) => plugin)?.plugin?.wiring as FederationWiring | undefined,
    libraryScalars: Object.fromEntries(scalars),
    types: [...composition.types.values()].map(describeType),
  };
}

const described = new Map<string, ProjectDescription>();

/** Composes each project once in a process. It throws the project's errors. */
export function describeProject(cwd: string | undefined, config: string | undefined): ProjectDescription {
  const reader = openReader(cwd);
  const configPath = findConfig(reader, config);
  if (configPath === undefined) throw failure(reader);
  return getOrCreate(described, configPath, () => describe(reader, configPath));
}
