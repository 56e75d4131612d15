import type { Shape } from "./option-shapes.js";
import { OPTION_NAMES, type PluginName, shapeOfOption } from "./options.js";

/** What gqlx does with one of Codegen's options. Each reason is a sentence for the user. */
export type OptionStatus =
  | { readonly status: "supported" }
  /** Codegen writes the same types with or without the option, so it can be dropped. */
  | { readonly status: "no-effect"; readonly reason: string }
  | { readonly status: "unsupported"; readonly reason: string };

const OPERATION_OPTIONS = `arrayInputCoercion dedupeFragments dedupeOperationSuffix documentMode
  documentVariablePrefix documentVariableSuffix enumType experimentalFragmentVariables exportFragmentSpreadSubTypes
  externalFragments extractAllFieldsToTypes flattenGeneratedTypes flattenGeneratedTypesIncludeFragments fragmentImports
  fragmentVariablePrefix fragmentVariableSuffix globalNamespace gqlImport includeExternalFragments inlineFragmentTypes
  mergeFragmentTypes omitOperationSuffix operationResultSuffix preResolveTypes printFieldsOnNewLines pureMagicComment
  skipDocumentsValidation skipTypeNameForRoot withComponent withHOC withHooks`;

const LOADER_OPTIONS = `assumeValid assumeValidSDL commentDescriptions includeDirectives noLocation skipGraphQLImport`;

function withReason(names: string, reason: string): [string, string][] {
  return names.split(/\s+/).map((name) => [name, reason]);
}

const WITHOUT_EFFECT: ReadonlyMap<string, string> = new Map([
  ...withReason(OPERATION_OPTIONS, "It applies only to client operations."),
  ...withReason(LOADER_OPTIONS, "It applies only to how Codegen loads or prints the schema."),
  ...withReason(
    "emitLegacyCommonJSImports importExtension",
    "These plugins import only the paths that their options spell out.",
  ),
  ["ignoreEnumValuesFromSchema", "SDL cannot give an enum internal values."],
]);

const NOT_CARRIED: ReadonlyMap<string, string> = new Map([
  ...withReason(
    "wrapFieldDefinitions fieldWrapperValue wrapEntireFieldDefinitions entireFieldWrapperValue",
    "gqlx does not wrap the types of fields. A mapper can give a type such fields.",
  ),
  ...withReason(
    `directiveArgumentAndInputFieldMappings directiveArgumentAndInputFieldMappingTypeSuffix
    directiveResolverMappings`,
    "In gqlx, a directive does not change the type of an argument or a resolver.",
  ),
  ["noExport", "gqlx exports every type."],
  ["noSchemaStitching", "gqlx does not write the types of schema stitching's resolvers."],
  ["customDirectives", "gqlx does not treat @semanticNonNull fields as non-null."],
  ["includeIntrospectionTypes", "gqlx does not write types for introspection, such as __Schema."],
  ["sort", "gqlx always lists types, fields and enum values in alphabetical order, which numericEnums depends on."],
]);

function isOff(name: string, value: unknown): boolean {
  if (name === "sort" || name === "noSchemaStitching") return value === true;
  return value === false || (typeof value === "object" && Object.values(value ?? {}).every((item) => item === false));
}

/**
 * Tells what gqlx does with an option. For an output's or the root's `config`, which all plugins share, pass all the
 * output's plugins.
 */
export function describeOption(plugin: PluginName | readonly PluginName[], name: string, value: unknown): OptionStatus {
  if (value === null || value === undefined) return { status: "no-effect", reason: "It has no value." };
  const [shape] = [plugin].flat().flatMap((each) => shapeOfOption(each, name) ?? []);
  if (shape) return describeValue(shape, value);
  if (OPTION_NAMES.includes(name)) return { status: "no-effect", reason: "It is an option of another plugin." };
  const withoutEffect = WITHOUT_EFFECT.get(name);
  if (withoutEffect) return { status: "no-effect", reason: withoutEffect };
  const reason = NOT_CARRIED.get(name);
  if (reason && isOff(name, value)) return { status: "no-effect", reason: "This value is the default." };
  return { status: "unsupported", reason: reason ?? "gqlx does not know this option." };
}

/** The status of an option that gqlx knows, which depends only on its value. */
export function describeValue(shape: Shape<unknown>, value: unknown): OptionStatus {
  if (shape.accepts(value)) return { status: "supported" };
  return { status: "unsupported", reason: `Its value must be ${shape.expected}.` };
}
