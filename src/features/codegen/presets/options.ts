// Which options of the two presets gqlx supports, and the values that each takes.
import { isRecord } from "../../../project/files/json-file.js";
import { describeValue, type OptionStatus } from "../plugins/describe-option.js";
import { parseMapping } from "../plugins/mappings.js";
import {
  either,
  flag,
  objectWith,
  oneOf,
  recordOf,
  type Shape,
  shape,
  text,
  texts,
  type ValueOf,
} from "../plugins/option-shapes.js";
import { ADD_OPTIONS, type RawOptions, scalarType } from "../plugins/options.js";

/** The plugins' options that the server preset sets unless the config does. */
export const SERVER_DEFAULTS = { enumsAsTypes: true, maybeValue: "T | null | undefined" } as const;
export const SERVER_ID_TYPE = { input: "string", output: "string | number" } as const;

const anyObject = shape<RawOptions>("an object", isRecord);
const patterns = either(text, texts);
const resolverImport = shape<string>(
  'an import such as "./scalars.js#Money" or "~package#Money"',
  (value) => typeof value === "string" && parseMapping(value, "Default")?.imported !== undefined,
);

const SERVER_OPTIONS = {
  add: recordOf(objectWith(ADD_OPTIONS)),
  blacklistedModules: texts,
  emitLegacyCommonJSImports: flag,
  externalResolvers: recordOf(resolverImport),
  importExtension: text,
  mappersFileExtension: text,
  mappersRelativeTargetDir: text,
  mappersSuffix: text,
  mergeSchema: either(either(flag, text), objectWith({ path: text, config: anyObject })),
  mode: oneOf("modules", "merged"),
  moduleNamingMode: either(oneOf("first", "last"), shape<number>("a whole number", Number.isInteger)),
  resolverGeneration: either(
    oneOf("disabled", "minimal", "recommended", "all"),
    objectWith({
      query: patterns,
      mutation: patterns,
      subscription: patterns,
      scalar: patterns,
      object: patterns,
      union: patterns,
      interface: patterns,
      enum: patterns,
    }),
  ),
  resolverMainFile: text,
  resolverMainFileMode: oneOf("merged", "modules"),
  resolverRelativeTargetDir: text,
  resolverTypesPath: text,
  scalarsModule: either(flag, oneOf("graphql-scalars")),
  scalarsOverrides: recordOf(objectWith({ type: scalarType, resolver: resolverImport })),
  typeDefsFileMode: oneOf("merged", "mergedWhitelisted", "modules"),
  typeDefsFilePath: either(flag, text),
  typesPluginsConfig: anyObject,
  whitelistedModules: texts,
};

const MODULES_OPTIONS = {
  baseTypesPath: text,
  encapsulateModuleTypes: oneOf("namespace", "prefix", "none"),
  filename: text,
  importBaseTypesFrom: text,
  importTypesNamespace: shape<string>("an identifier", (value) => /^[A-Za-z_$][\w$]*$/.test(String(value))),
  requireRootResolvers: flag,
  useGraphQLModules: flag,
};

export type PresetName = "server" | "modules";

const OPTIONS: Readonly<Record<PresetName, Readonly<Record<string, Shape<unknown>>>>> = {
  server: SERVER_OPTIONS,
  modules: MODULES_OPTIONS,
};

type Values<Shapes> = { readonly [Name in keyof Shapes]?: ValueOf<Shapes[Name]> };
export type ServerOptions = Values<typeof SERVER_OPTIONS>;
export type ModulesOptions = Values<typeof MODULES_OPTIONS>;

export function describePresetOption(preset: PresetName, name: string, value: unknown): OptionStatus {
  if (value === null || value === undefined) return { status: "no-effect", reason: "It has no value." };
  const expected = Object.hasOwn(OPTIONS[preset], name) ? OPTIONS[preset][name] : undefined;
  if (expected) return describeValue(expected, value);
  if (preset === "server" && (name === "fixObjectTypeResolvers" || name === "tsConfigFilePath"))
    return { status: "no-effect", reason: "It applies only to how the preset edits resolver files." };
  return { status: "unsupported", reason: "gqlx does not know this option." };
}

/** The options whose values are valid. A build reports the others. */
export function presetOptions(preset: "server", raw: RawOptions): ServerOptions;
export function presetOptions(preset: "modules", raw: RawOptions): ModulesOptions;
export function presetOptions(preset: PresetName, raw: RawOptions): object {
  return Object.fromEntries(
    Object.entries(raw).filter(([name, value]) => describePresetOption(preset, name, value).status === "supported"),
  );
}
