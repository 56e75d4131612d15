// The config for gqlx's own types, from the options under `codegen`.
import { join } from "node:path";
import { libraryScalar } from "../../../compose/scalars/graphql-scalars.js";
import { emitOutput } from "../../../features/codegen/feature.js";
import { outputsOf } from "../../../features/codegen/outputs.js";
import { PluginVersion } from "../../../features/codegen/plugins/versions.js";
import { specifierBetween } from "../../../features/codegen/presets/specifiers.js";
import { isAbstract } from "../../../model/elements.js";
import type { Plan } from "../../../pipeline.js";
import { Reader } from "../../../project/files/reader.js";
import { convertTypeOptions } from "../../init/codegen/convert-types.js";
import { recordOf } from "../../init/codegen/read.js";
import { setJsonValue } from "../json-edits.js";
import type { PendingEdits } from "../pending-edits.js";
import type { TypesOutput } from "./codegen-names.js";
import type { ResolverUse } from "./resolver-uses.js";

/** The preset's options, without what gqlx's own types find by themselves: graphql-scalars and `*.mappers.ts`. */
function withoutConventions(
  { options, preset, folder }: TypesOutput,
  { modules }: Plan["composition"],
): Record<string, unknown> {
  if (!preset) return options;
  const isFound = (name: string, from: string): boolean =>
    modules.some(({ mappers }) => mappers.some((mapper) => mapper.name === `${name}Mapper` && mapper.from === from));
  const mappers = [...preset.mappers]
    .filter(([name, { from }]) => !isFound(name, from))
    .map(([name, mapper]) => [name, `${specifierBetween(join(folder, "_"), mapper.from, {})}#${mapper.name}`]);
  const scalars = Object.entries(recordOf(options.scalars)).filter(
    ([name, type]) => type !== libraryScalar(name)?.output,
  );
  const ownMappers = recordOf(preset.layout.options.typesPluginsConfig?.mappers);
  return {
    ...options,
    scalars: Object.fromEntries(scalars),
    mappers: { ...Object.fromEntries(mappers), ...ownMappers },
  };
}

/** The interfaces and unions that the user's code tells apart, so that their values need no `__typename`. */
function resolvedTypesOf({ types }: Plan["composition"], uses: readonly ResolverUse[]): string[] {
  const coordinates = new Set(
    uses.flatMap(({ type, field, supplied, typeTests }) => [
      ...typeTests.map((name) => `${name}.__isTypeOf`),
      `${type}.${field}`,
      ...supplied.map((item) => `${item.type}.${item.key}`),
    ]),
  );
  const isResolved = ({ name, members }: { name: string; members: readonly { name: string }[] }): boolean =>
    coordinates.has(`${name}.__resolveType`) ||
    (members.length > 0 && members.every((member) => coordinates.has(`${member.name}.__isTypeOf`)));
  return [...types.values()].filter((type) => isAbstract(type) && isResolved(type)).map(({ name }) => name);
}

/** Sets each key that the config does not have yet. Returns a sentence for each option that has no equivalent. */
export function addOwnSettings(
  reader: Reader,
  edits: PendingEdits,
  { composition }: Plan,
  output: TypesOutput,
  uses: readonly ResolverUse[],
): string[] {
  const { config, modulesWithoutTypes } = composition.project;
  const isFirstRun = modulesWithoutTypes.size === composition.project.modules.length;
  if (!isFirstRun) return [];
  const converted = withoutConventions(output, composition);
  const isAnyByDefault = new PluginVersion(config.codegen?.versions?.typescript).isBefore(6);
  const untyped = [...composition.types.values()].filter(
    ({ kind, name }) => kind === "scalar" && !composition.scalars.has(name),
  );
  const scalars =
    isAnyByDefault && !converted.defaultScalarType && typeof converted.scalars !== "string"
      ? { ...Object.fromEntries(untyped.map(({ name }) => [name, "any"])), ...recordOf(converted.scalars) }
      : converted.scalars;
  // A mapper may use a name that the `add` plugin imports.
  const added = [output.output.plugins.map(({ ownOptions }) => ownOptions.content), output.preset?.layout.options.add];
  const options = { contextType: "any", ...converted, scalars, added };
  const facts = new Map(
    [...composition.types].map(([name, { kind, values }]) => [
      name,
      { kind, values: values.map((value) => value.name) },
    ]),
  );
  const local = new Reader(reader.source, config.root, reader.diagnostics);
  const { settings, dropped } = convertTypeOptions(local, output.folder, options, facts);
  const written = recordOf(config.file.value);
  for (const [key, value] of Object.entries({ ...settings, resolveType: resolvedTypesOf(composition, uses) })) {
    const merged =
      key === "scalars" || key === "models"
        ? { ...recordOf(value), ...recordOf(written[key]) }
        : (written[key] ?? value);
    const isEmpty = merged === undefined || (typeof merged === "object" && Object.keys(merged ?? {}).length === 0);
    if (!isEmpty && merged !== written[key]) setJsonValue(edits, config.path, [key], merged);
  }
  const lost = [
    "defaultMapper",
    "rootValueType",
    "fieldContextTypes",
    "directiveContextTypes",
    "customResolverFn",
    "customResolveInfo",
  ];
  const hidesNull = ["maybeValue", "inputMaybeValue"].filter((name) =>
    /^(?!.*\b(null|Maybe)\b)/.test(String(converted[name] ?? "null")),
  );
  return [
    ...dropped,
    ...hidesNull.map(
      (name) => `${name}: in gqlx's own types, a nullable argument or field can be null, because graphql allows that.`,
    ),
    ...lost.filter((name) => name in options).map((name) => `${name}: gqlx's own types have no such option.`),
  ];
}

/** A sentence for each scalar that `createSchema` implements by convention, although the server had no implementation. */
export function describeNewValidation(
  composition: Plan["composition"],
  { preset }: TypesOutput,
  uses: readonly ResolverUse[],
): string[] {
  if (preset?.layout.usesScalarLibrary(composition)) return [];
  const implemented = new Set(uses.flatMap(({ type, supplied }) => [type, ...supplied.map((item) => item.type)]));
  return [...composition.scalars]
    .filter(([name, { implementation }]) => implementation && !implemented.has(name))
    .map(
      ([name]) =>
        `${name}: unless your resolvers implement this scalar, createSchema takes it from graphql-scalars, which refuses invalid values. To let any value through, add \`${name}: new GraphQLScalarType({ name: "${name}" })\` to them.`,
    );
}

/** Drops the outputs with types. A copy of the SDL stays, or becomes `schema` if it has the same text. */
export function dropCodegenKey(edits: PendingEdits, { composition, files }: Plan): void {
  const { config } = composition.project;
  const bodyOf = (bytes: Buffer | undefined): string => String(bytes).replace(/^(#.*\n|\n)+/, "");
  const ownSdl = bodyOf(files.find(({ path }) => path === config.schema)?.bytes);
  const local = (path: string): string => specifierBetween(config.path, `${path}.ts`, {}).replace(/^\.\//, "");
  const generates: Record<string, unknown> = {};
  let schema = "schema" in recordOf(config.file.value) ? undefined : config.schema;
  for (const output of outputsOf(config)) {
    const layout = composition.featureData.serverPresets?.get(output.path)?.layout;
    const path = output.kind === "schema-ast" ? output.path : layout?.schemaPath;
    if (path === undefined) continue;
    const isSame = bodyOf(emitOutput(composition, output).find((file) => file.path === path)?.bytes) === ownSdl;
    const { mergeSchema } = layout?.options ?? {};
    const settings = layout
      ? { plugins: ["schema-ast"], config: recordOf(mergeSchema).config }
      : config.codegen?.generates[String(output.at.at(-1))];
    if (isSame && (schema === undefined || schema === config.schema)) schema = path;
    else generates[local(path)] = settings;
  }
  if (schema !== undefined && schema !== config.schema) setJsonValue(edits, config.path, ["schema"], local(schema));
  setJsonValue(edits, config.path, ["codegen"], Object.keys(generates).length > 0 ? { generates } : undefined);
}
