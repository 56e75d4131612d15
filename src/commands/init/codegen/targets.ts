import { dirname, posix, resolve } from "node:path";
import { listOf } from "../../../diagnostics/wording.js";
import { withoutScope } from "../../../features/codegen/outputs.js";
import type { CodegenFiles } from "../project-scan.js";
import { type CodegenInput, globMatcher, globsOf, inputsOf } from "./inputs.js";
import { type CodegenConfig, itemsOf, recordOf } from "./read.js";
import { COMPUTED, SERVER_PRESET } from "./static-value.js";

/** The entry of `generates` that types the resolvers. */
interface Target {
  readonly output: string;
  /** The folder that the paths in its options are relative to. */
  readonly folder: string;
  readonly options: Record<string, unknown>;
  /** Describes, for the user, the files that Codegen overwrites on each run. */
  readonly written: string;
}

export interface Codegen extends CodegenFiles {
  readonly file: string;
  readonly target: Target | undefined;
  readonly inputs: readonly CodegenInput[];
  /** Lines for the user about the parts of the config outside that target. */
  readonly otherNotes: readonly string[];
}

export const COMPUTED_REASON = "it is computed, and gqlx does not run the file";
const RESOLVER_PLUGINS = ["typescript", "typescript-resolvers"];
/** Top-level keys that need no report: they are read elsewhere, or they only control how Codegen runs. */
const UNREPORTED_KEYS =
  /^(schema|documents|generates|config|overwrite|watch|silent|verbose|debug|errorsOnly|ignoreNoDocuments|emitLegacyCommonJSImports|importExtension)$/;

function pluginsOf(entry: unknown): [name: string, options: unknown][] {
  const plugins = itemsOf(Array.isArray(entry) ? entry : recordOf(entry).plugins);
  return plugins.map(([name, options]) => [withoutScope(name), options]);
}

/** Lists a preset's files individually, because its output folder also contains the user's SDL and resolvers. */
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
  return `only ${listOf(files, "and")}: the other files are your own`;
}

function targetOf(root: string, output: string, entry: unknown, shared: unknown): Target | undefined {
  const { preset, presetConfig, config } = recordOf(entry);
  const { typesPluginsConfig, resolverTypesPath, baseTypesPath, ...presetOptions } = recordOf(presetConfig);
  const typesFile = resolverTypesPath ?? baseTypesPath;
  const plugins = pluginsOf(entry).filter(([name]) => RESOLVER_PLUGINS.includes(name));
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

/** The entry of `clients` for an output of the client preset. `gqlx migrate` converts its other options too. */
function clientEntryOf(output: string, entry: unknown, sharedDocuments: unknown): string | undefined {
  const { preset, presetConfig, documents: own } = recordOf(entry);
  const documents = [sharedDocuments, own].flatMap(globsOf);
  if (!isClientPreset(preset) || documents.length === 0) return undefined;
  const masking = recordOf(presetConfig).fragmentMasking !== false || undefined;
  return JSON.stringify({ documents, output, masking });
}

export function isClientPreset(preset: unknown): boolean {
  return typeof preset === "string" && /^client(-preset)?$/.test(withoutScope(preset));
}

export function interpretCodegen(root: string, { file, value }: CodegenConfig): Codegen {
  const entries = Object.entries(recordOf(value.generates));
  const targets = entries.flatMap(([output, entry]) => targetOf(root, output, entry, value.config) ?? []);
  const [target] = targets;

  const otherNotes = entries.flatMap(([output, entry]) => {
    if (entry === COMPUTED) return `${output}: ${COMPUTED_REASON}.`;
    const names = pluginsOf(entry).map(([name]) => name);
    if (output === target?.output) {
      const plugins = names.filter((name) => !RESOLVER_PLUGINS.includes(name));
      const hooks = recordOf(entry).hooks ? [`hooks of ${output}: gqlx has no such option.`] : [];
      return [...plugins.map((name) => `the plugin ${name}: gqlx has no plugins.`), ...hooks];
    }
    if (targets.some((other) => other.output === output)) return `${output}: only ${target?.output} was read.`;
    if (names.join() === "schema-ast") return `${output}: gqlx writes the composed SDL itself; see "schema".`;
    const client = clientEntryOf(output, entry, value.documents);
    if (client) return `${output}: to type its operations with gqlx, delete it and add ${client} to "clients".`;
    return `${output}: it has no resolver types. Keep Codegen for it, if you need it.`;
  });
  if (entries.length === 0)
    otherNotes.push("all of it: `generates` is missing or computed, and gqlx does not run the file.");
  for (const key of Object.keys(value).filter((key) => !UNREPORTED_KEYS.test(key)))
    otherNotes.push(`${key}: ${value[key] === COMPUTED ? COMPUTED_REASON : "gqlx has no such option"}.`);

  const schemas = [value.schema, ...targets.map(({ output }) => recordOf(recordOf(value.generates)[output]).schema)];
  const globs = schemas.flatMap(globsOf);
  for (const url of globs.filter((glob) => /^https?:/.test(glob)))
    otherNotes.push(`schema ${url}: gqlx reads only the project's own files.`);
  const outputs = new Set(entries.map(([output]) => resolve(root, output)));
  return {
    file,
    target,
    inputs: inputsOf(root, value),
    otherNotes,
    isSchema: globMatcher(root, globs),
    isOutput: (path) => outputs.has(path),
  };
}
