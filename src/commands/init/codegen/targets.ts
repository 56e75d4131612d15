import { dirname, posix, resolve } from "node:path";
import { listOf } from "../../../diagnostics/wording.js";
import type { CodegenFiles } from "../survey.js";
import { globMatcher, globsOf, type Input, inputsOf } from "./inputs.js";
import type { CodegenConfig } from "./read.js";
import { itemsOf, recordOf } from "./shapes.js";
import { COMPUTED, SERVER_PRESET } from "./static-value.js";

/** The entry of `generates` that types the resolvers. */
interface Target {
  readonly output: string;
  /** What the paths in its options are relative to. */
  readonly folder: string;
  readonly options: Record<string, unknown>;
  /** The files that it writes anew on each run, in words. */
  readonly written: string;
}

export interface Codegen extends CodegenFiles {
  readonly file: string;
  readonly target: Target | undefined;
  readonly inputs: readonly Input[];
  /** What the config does beside that target, as lines for the user. */
  readonly rest: readonly string[];
}

export const NOT_RUN = "it is computed, and gqlx does not run the file";
const SERVER_PLUGINS = ["typescript", "typescript-resolvers"];
/** They say how Codegen runs, not what it writes. */
const RUN_KEYS =
  /^(schema|generates|config|overwrite|watch|silent|verbose|debug|errorsOnly|ignoreNoDocuments|emitLegacyCommonJSImports|importExtension)$/;

function pluginsOf(entry: unknown): [name: string, options: unknown][] {
  const plugins = itemsOf(Array.isArray(entry) ? entry : recordOf(entry).plugins);
  return plugins.map(([name, options]) => [name.replace("@graphql-codegen/", ""), options]);
}

/** A preset's output is a folder, which holds the user's SDL and resolvers too. */
function writtenBy(output: string, preset: unknown, presetConfig: unknown): string {
  if (!preset) return "the types that it wrote";
  const { resolverTypesPath, resolverMainFile, typeDefsFilePath, mergeSchema, baseTypesPath, filename } =
    recordOf(presetConfig);
  const inOutput = (...paths: unknown[]): string[] =>
    paths.filter((path) => typeof path === "string").map((path) => posix.join(output, path));
  const files =
    preset === SERVER_PRESET
      ? [
          "the *.generated.* files in it",
          ...inOutput(
            resolverTypesPath,
            resolverMainFile,
            typeDefsFilePath,
            recordOf(mergeSchema).path ?? mergeSchema,
          ).filter((path) => !posix.basename(path).includes(".generated.")),
        ]
      : [
          typeof filename === "string" ? `each module's ${filename}` : "the types that it wrote",
          ...inOutput(baseTypesPath),
        ];
  return `only ${listOf(files, "and")}: the rest is yours`;
}

function targetOf(root: string, output: string, entry: unknown, shared: unknown): Target | undefined {
  const { preset, presetConfig, config } = recordOf(entry);
  const { typesPluginsConfig, resolverTypesPath, baseTypesPath, ...presetOptions } = recordOf(presetConfig);
  const typesFile = resolverTypesPath ?? baseTypesPath;
  const plugins = pluginsOf(entry).filter(([name]) => SERVER_PLUGINS.includes(name));
  const isServerPreset = preset === SERVER_PRESET;
  if (!isServerPreset && !plugins.some(([name]) => name === "typescript-resolvers")) return undefined;

  const layers = {
    "the shared config": shared,
    config,
    presetConfig: presetConfig === COMPUTED ? COMPUTED : presetOptions,
    "the preset's defaults": isServerPreset ? { enumsAsTypes: true } : {},
    typesPluginsConfig,
    ...Object.fromEntries(plugins),
  };
  const options = Object.entries(layers).flatMap(([name, layer]): [string, unknown][] =>
    layer === COMPUTED ? [[name, COMPUTED]] : Object.entries(recordOf(layer)),
  );
  const fileOfPreset = typeof typesFile === "string" ? typesFile : "types.generated.ts";
  const file = resolve(root, output, preset ? fileOfPreset : "");
  return {
    output,
    folder: dirname(file),
    options: Object.fromEntries(options),
    written: writtenBy(output, preset, presetConfig),
  };
}

export function interpretCodegen(root: string, { file, value }: CodegenConfig): Codegen {
  const entries = Object.entries(recordOf(value.generates));
  const targets = entries.flatMap(([output, entry]) => targetOf(root, output, entry, value.config) ?? []);
  const [target] = targets;

  const rest = entries.flatMap(([output, entry]) => {
    if (entry === COMPUTED) return `${output}: ${NOT_RUN}.`;
    const names = pluginsOf(entry).map(([name]) => name);
    if (output === target?.output) {
      const plugins = names.filter((name) => !SERVER_PLUGINS.includes(name));
      const hooks = recordOf(entry).hooks ? [`hooks of ${output}: gqlx has no such option.`] : [];
      return [...plugins.map((name) => `the plugin ${name}: gqlx has no plugins.`), ...hooks];
    }
    if (targets.some((other) => other.output === output)) return `${output}: only ${target?.output} was read.`;
    if (names.join() === "schema-ast") return `${output}: gqlx writes the composed SDL itself; see "schema".`;
    return `${output}: it holds no resolver types. Keep Codegen for it, if you need it.`;
  });
  if (entries.length === 0) rest.push("all of it: `generates` is missing or computed, and gqlx does not run the file.");
  for (const key of Object.keys(value).filter((key) => !RUN_KEYS.test(key)))
    rest.push(`${key}: ${value[key] === COMPUTED ? NOT_RUN : "gqlx has no such option"}.`);

  const schemas = [value.schema, ...targets.map(({ output }) => recordOf(recordOf(value.generates)[output]).schema)];
  const globs = schemas.flatMap(globsOf);
  for (const url of globs.filter((glob) => /^https?:/.test(glob)))
    rest.push(`schema ${url}: gqlx reads only the project's own files.`);
  const outputs = new Set(entries.map(([output]) => resolve(root, output)));
  return {
    file,
    target,
    inputs: inputsOf(root, value),
    rest,
    isSchema: globMatcher(root, globs),
    isOutput: (path) => outputs.has(path),
  };
}
