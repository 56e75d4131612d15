// Which options of Codegen's client preset and of its plugins for operations gqlx supports.
import type { Diagnostics } from "../../../diagnostics/collector.js";
import { quoted } from "../../../diagnostics/wording.js";
import type { Client } from "../../../project/config/clients.js";
import type { Config } from "../../../project/config/config.js";
import type { JsonPath } from "../../../project/files/json-file.js";
import { pluginsOf } from "../../codegen/outputs.js";
import { describeOption, describeValue, type OptionStatus } from "../../codegen/plugins/describe-option.js";
import { flag, objectWith, oneOf, type Shape, text, type ValueOf } from "../../codegen/plugins/option-shapes.js";
import { namePart, type Options, type RawOptions, validOptions } from "../../codegen/plugins/options.js";

export const OPERATION_PLUGINS: readonly string[] = ["typescript-operations", "typed-document-node"];
export const CLIENT_PLUGINS: readonly string[] = ["add", "typescript", ...OPERATION_PLUGINS];

const OPERATION_OPTIONS = {
  arrayInputCoercion: flag,
  dedupeOperationSuffix: flag,
  documentVariablePrefix: namePart,
  documentVariableSuffix: namePart,
  emitLegacyCommonJSImports: flag,
  enumType: oneOf("string-literal", "const", "native", "native-const", "native-numeric"),
  exportFragmentSpreadSubTypes: flag,
  fragmentVariablePrefix: namePart,
  fragmentVariableSuffix: namePart,
  importExtension: oneOf("", ".js", ".ts", ".mjs", ".mts", ".cjs", ".cts"),
  mergeFragmentTypes: flag,
  omitOperationSuffix: flag,
  operationResultSuffix: namePart,
  skipTypeNameForRoot: flag,
};

const PRESET_OPTIONS = {
  gqlTagName: oneOf("graphql", "gql"),
  fragmentMasking: objectWith({ unmaskFunctionName: namePart }),
  persistedDocuments: objectWith({
    hashPropertyName: text,
    hashAlgorithm: oneOf("sha1", "sha256"),
    mode: oneOf("embedHashInDocument"),
  }),
};

type Values<Shapes> = { readonly [Name in keyof Shapes]?: ValueOf<Shapes[Name]> };
export type OperationOptions = Options & Values<typeof OPERATION_OPTIONS>;
export type PresetOptions = Values<typeof PRESET_OPTIONS>;

/** Codegen writes the same types with any value of these. */
const WITHOUT_EFFECT =
  /^(dedupeFragments|preResolveTypes|printFieldsOnNewLines|pureMagicComment|skipDocumentsValidation|with(Component|HOC|Hooks))$/;

/** The client preset ignores every other option. */
const READ_BY_PRESET = new Set(
  `arrayInputCoercion avoidOptionals customDirectives defaultScalarType documentMode emitLegacyCommonJSImports enumType
  enumValues enumsAsConst enumsAsTypes futureProofEnums immutableTypes importExtension namingConvention
  nonOptionalTypename onlyEnums onlyOperationTypes scalars skipTypeNameForRoot skipTypename strictScalars useTypeImports`.split(
    /\s+/,
  ),
);

function describeBy(
  shapes: Readonly<Record<string, Shape<unknown>>>,
  name: string,
  value: unknown,
): OptionStatus | undefined {
  const shape = Object.hasOwn(shapes, name) ? shapes[name] : undefined;
  if (value === null || value === undefined) return { status: "no-effect", reason: "It has no value." };
  return shape && describeValue(shape, value);
}

export function describeClientOption(isPreset: boolean, name: string, value: unknown): OptionStatus {
  if (isPreset && !READ_BY_PRESET.has(name)) return { status: "no-effect", reason: "The client preset ignores it." };
  if (WITHOUT_EFFECT.test(name)) return { status: "no-effect", reason: "It does not change the types." };
  const status = describeBy(OPERATION_OPTIONS, name, value) ?? describeOption(["typescript", "add"], name, value);
  const isLost = status.status === "no-effect" && status.reason.includes("client operations") && value !== false;
  return isLost ? { status: "unsupported", reason: "gqlx has no such option for operations." } : status;
}

export function describeClientPresetOption(name: string, value: unknown): OptionStatus {
  if (name === "useTypeImports") return { status: "no-effect", reason: "The preset reads it from `config`." };
  return (
    describeBy(PRESET_OPTIONS, name, value) ?? { status: "unsupported", reason: "gqlx does not know this option." }
  );
}

function supported(raw: RawOptions, shapes: Readonly<Record<string, Shape<unknown>>>): RawOptions {
  return Object.fromEntries(
    Object.entries(raw).filter(([name, value]) => describeBy(shapes, name, value)?.status === "supported"),
  );
}

export function operationOptions(raw: RawOptions): OperationOptions {
  return { ...validOptions(raw, ["typescript"]), ...supported(raw, OPERATION_OPTIONS) };
}

export function presetOptionsOf(raw: RawOptions): PresetOptions {
  return supported(raw, PRESET_OPTIONS);
}

/** Reports the settings under a client's `codegen` that a build would otherwise ignore. */
export function checkCodegenSettings({ at, codegen }: Client, { file }: Config, diagnostics: Diagnostics): void {
  const hint = "Correct or remove it. docs/reference/codegen.md in the gqlx package lists the options.";
  const report = (path: JsonPath, message: string): void =>
    diagnostics.error("invalid-config", { message, at: file.keyAt([...at, "codegen", ...path]), hint });
  function check(options: RawOptions, path: JsonPath, describe: (name: string, value: unknown) => OptionStatus): void {
    for (const [name, value] of Object.entries(options)) {
      const found = describe(name, value);
      if (found.status === "unsupported")
        report([...path, name], `The option ${quoted(name)} cannot be used. ${found.reason}`);
    }
  }
  const describe = (name: string, value: unknown): OptionStatus => describeClientOption(false, name, value);
  check(codegen?.config ?? {}, ["config"], describe);
  check(codegen?.presetConfig ?? {}, ["presetConfig"], describeClientPresetOption);
  for (const [index, { name, ownOptions }] of pluginsOf(codegen?.plugins ?? [], {}).entries()) {
    if (CLIENT_PLUGINS.includes(name)) check(ownOptions, ["plugins", index, name], describe);
    else report(["plugins", index], `A client cannot have the plugin ${quoted(name)}.`);
  }
}
