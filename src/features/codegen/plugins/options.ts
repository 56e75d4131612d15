// Which of Codegen's options gqlx supports, and the values that each takes.
import { listOf } from "../../../diagnostics/wording.js";
import { isRecord } from "../../../project/files/json-file.js";
import { findLetterCase, LETTER_CASE_NAMES } from "./letter-cases.js";
import { parseMapping } from "./mappings.js";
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
} from "./option-shapes.js";

export const PLUGIN_NAMES = ["typescript", "typescript-resolvers", "add"] as const;
export type PluginName = (typeof PLUGIN_NAMES)[number];

/** Options as the config has them, not yet checked. */
export type RawOptions = Readonly<Record<string, unknown>>;

export const namePart = shape<string>(
  "a string of letters, digits, _ and $",
  (value) => typeof value === "string" && /^[\w$]*$/.test(value),
);
const letterCase = shape<string>(
  `"keep" or "change-case-all#" followed by ${listOf(LETTER_CASE_NAMES, "or")}`,
  (value) => typeof value === "string" && (value === "keep" || findLetterCase(value) !== undefined),
);
const mapping = shape<string>(
  'a TypeScript type, or an import such as "./rows.js#UserRow"',
  (value) => typeof value === "string" && parseMapping(value, "Default") !== undefined,
);
const namedMappings = shape<readonly string[]>(
  'a list of strings such as "User.name#./context.js#Context"',
  (value) => texts.accepts(value) && value.every((item) => mapping.accepts(/#(.+)/.exec(item)?.[1])),
);
export const scalarType = either(
  mapping,
  shape<{ readonly input: string; readonly output: string }>(
    "an object with such an input and output",
    (value) => isRecord(value) && mapping.accepts(value.input) && mapping.accepts(value.output),
  ),
);
const enumValue = shape<string | number | boolean>("a string, a number or a boolean", (value) =>
  ["string", "number", "boolean"].includes(typeof value),
);
const kind = oneOf("type", "interface");

const SHARED_OPTIONS = {
  addUnderscoreToArgsType: flag,
  avoidOptionals: either(
    flag,
    objectWith({
      field: flag,
      object: flag,
      inputValue: flag,
      variableValue: flag,
      defaultValue: flag,
      resolvers: flag,
      query: flag,
      mutation: flag,
      subscription: flag,
    }),
  ),
  defaultScalarType: text,
  enumPrefix: flag,
  enumSuffix: flag,
  enumValues: either(text, recordOf(either(mapping, recordOf(enumValue)))),
  federation: flag,
  immutableTypes: flag,
  namingConvention: either(
    letterCase,
    objectWith({ typeNames: letterCase, enumValues: letterCase, transformUnderscore: flag }),
  ),
  scalars: either(text, recordOf(scalarType)),
  strictScalars: flag,
  typesPrefix: namePart,
  typesSuffix: namePart,
  useTypeImports: flag,
};

const TYPESCRIPT_OPTIONS = {
  allowEnumStringTypes: flag,
  constEnums: flag,
  declarationKind: either(
    kind,
    objectWith({ type: kind, interface: kind, input: kind, arguments: kind, scalar: kind, directive: kind }),
  ),
  disableDescriptions: flag,
  enumsAsConst: flag,
  enumsAsTypes: flag,
  futureProofEnums: flag,
  futureProofUnions: flag,
  inputMaybeValue: text,
  maybeValue: text,
  nonOptionalTypename: flag,
  numericEnums: flag,
  onlyEnums: flag,
  onlyOperationTypes: flag,
  skipTypename: flag,
  useImplementingTypes: flag,
};

const RESOLVERS_OPTIONS = {
  addInterfaceFieldResolverTypes: flag,
  allowParentTypeOverride: flag,
  allResolversTypeName: namePart,
  avoidCheckingAbstractTypesRecursively: flag,
  contextType: mapping,
  customResolveInfo: mapping,
  customResolverFn: mapping,
  defaultMapper: mapping,
  directiveContextTypes: namedMappings,
  fieldContextTypes: namedMappings,
  generateInternalResolversIfNeeded: objectWith({ __resolveReference: flag }),
  internalResolversPrefix: namePart,
  makeResolverTypeCallable: flag,
  mappers: recordOf(mapping),
  mapperTypeSuffix: namePart,
  namespacedImportName: namePart,
  onlyResolveTypeForInterfaces: flag,
  optionalInfoArgument: flag,
  optionalResolveType: flag,
  resolversNonOptionalTypename: either(
    flag,
    objectWith({ unionMember: flag, interfaceImplementingType: flag, excludeTypes: texts }),
  ),
  resolverTypeSuffix: namePart,
  resolverTypeWrapperSignature: text,
  rootValueType: mapping,
  showUnusedMappers: flag,
  useIndexSignature: flag,
};

export const ADD_OPTIONS = {
  content: either(text, texts),
  placement: oneOf("prepend", "content", "append"),
};

const OPTIONS_BY_PLUGIN: Readonly<Record<PluginName, Readonly<Record<string, Shape<unknown>>>>> = {
  typescript: { ...SHARED_OPTIONS, ...TYPESCRIPT_OPTIONS },
  "typescript-resolvers": { ...SHARED_OPTIONS, ...RESOLVERS_OPTIONS },
  add: ADD_OPTIONS,
};

type Shapes = typeof SHARED_OPTIONS & typeof TYPESCRIPT_OPTIONS & typeof RESOLVERS_OPTIONS & typeof ADD_OPTIONS;

/** Checked options. One that is absent, null or invalid is undefined. */
export type Options = { readonly [Name in keyof Shapes]?: ValueOf<Shapes[Name]> };

export const OPTION_NAMES: readonly string[] = [...new Set(Object.values(OPTIONS_BY_PLUGIN).flatMap(Object.keys))];

export function shapeOfOption(plugin: PluginName, name: string): Shape<unknown> | undefined {
  const shapes = OPTIONS_BY_PLUGIN[plugin];
  return Object.hasOwn(shapes, name) ? shapes[name] : undefined;
}

/** The options that these plugins read and whose values are valid. `describeOption` tells about the others. */
export function validOptions(raw: RawOptions, plugins: readonly PluginName[] = PLUGIN_NAMES): Options {
  return Object.fromEntries(
    Object.entries(raw).filter(([name, value]) =>
      plugins.some((plugin) => shapeOfOption(plugin, name)?.accepts(value)),
    ),
  );
}

/** Accepts `typescript` and `@graphql-codegen/typescript`. Undefined for a plugin whose output gqlx does not write. */
export function findPlugin(name: string): PluginName | undefined {
  return PLUGIN_NAMES.find((plugin) => name === plugin || name === `@graphql-codegen/${plugin}`);
}
