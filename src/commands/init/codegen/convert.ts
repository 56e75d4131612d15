import { Kind } from "graphql";
import { listOf } from "../../../diagnostics/wording.js";
import { BUILT_IN_SCALARS } from "../../../model/elements.js";
import { isRecord } from "../../../project/files/json-file.js";
import type { Reader } from "../../../project/files/reader.js";
import { definedTypes, ROOT_NAMES } from "../detect-settings.js";
import type { ProjectScan } from "../project-scan.js";
import type { ProposedConfig } from "../proposal.js";
import { recordOf } from "./read.js";
import { COMPUTED } from "./static-value.js";
import { COMPUTED_REASON, type Codegen } from "./targets.js";
import { convertTypeReference } from "./type-references.js";

interface Conversion {
  readonly settings: Partial<ProposedConfig>;
  /** Each option that was not converted, with the reason. */
  readonly dropped: readonly string[];
  readonly edits: readonly string[];
}

const CONVERTED_OPTIONS =
  /^(contextType|scalars|scalarsOverrides|mappers|enumValues|enumsAsTypes|enumsAsConst|namingConvention|defaultScalarType)$/;
/** Options that need no conversion, because gqlx already behaves that way or detects the setting from the project. */
const UNNEEDED_OPTIONS =
  /^(useTypeImports|useIndexSignature|emitLegacyCommonJSImports|importExtension|optionalResolveType|mapperTypeSuffix)$/;
const UNSUPPORTED_REASONS: ReadonlyMap<string, string> = new Map([
  ["defaultMapper", 'give each type its own entry in "models", or mark its computed fields @resolver'],
  ["federation", "gqlx does not build federated subgraphs"],
  ["avoidOptionals", "gqlx decides for each field whether it needs a resolver"],
  ["typesPrefix", "types keep their schema names"],
  ["typesSuffix", "types keep their schema names"],
  ["mappersSuffix", 'gqlx reads only exports that end in Mapper; list the others in "models"'],
  ["mappersFileExtension", 'gqlx reads only *.mappers.ts; list the other files\' types in "models"'],
]);
const MODEL_KINDS = [Kind.OBJECT_TYPE_DEFINITION, Kind.INTERFACE_TYPE_DEFINITION, Kind.ENUM_TYPE_DEFINITION];
const NO_REFERENCE_REASON = "gqlx needs a file and an export. Export the type under a name, and add it to the config";

/** Converts Codegen's naming convention for enum keys. Returns undefined if gqlx has no equivalent. */
function enumKeysOf(convention: unknown): ProposedConfig["enumKeys"] {
  const naming = isRecord(convention) ? convention.enumValues : convention;
  if (naming === undefined) return "pascal";
  if (typeof naming !== "string") return undefined;
  if (naming.endsWith("#pascalCase")) return "pascal";
  return /^keep$|#(upperCase|constantCase)$/.test(naming) ? "keep" : undefined;
}

export function convertCodegenConfig(reader: Reader, { target, otherNotes }: Codegen, scan: ProjectScan): Conversion {
  if (!target) return { settings: {}, dropped: otherNotes, edits: [] };
  const { options, folder } = target;
  const kinds = new Map(definedTypes(scan));
  const namesOf = (kind: Kind): string[] => [...kinds.keys()].filter((name) => kinds.get(name) === kind);
  const dropped: string[] = [];
  const drop = (option: string, value: unknown, reason: string): undefined => {
    dropped.push(`${option}: ${value === COMPUTED ? COMPUTED_REASON : reason}.`);
  };
  const referenceOf = (option: string, value: unknown): string | undefined => {
    const type = convertTypeReference(reader, folder, value);
    return type?.includes("#") ? type : drop(option, value, NO_REFERENCE_REASON);
  };
  /** Instead of a map, Codegen also accepts the path of a file that exports a type for each name. */
  const entriesOf = (value: unknown, kind: Kind): [string, unknown][] =>
    typeof value === "string"
      ? namesOf(kind).map((name) => [name, `${value}#${name}`])
      : Object.entries(recordOf(value));

  const context = typeof options.contextType === "string" ? referenceOf("contextType", options.contextType) : undefined;

  const scalars: NonNullable<ProposedConfig["scalars"]> = {};
  const edits: string[] = [];
  const overrides = Object.entries(recordOf(options.scalarsOverrides));
  const fallback = typeof options.defaultScalarType === "string" ? options.defaultScalarType : undefined;
  const scalarTypes = new Map<string, unknown>([
    ...namesOf(Kind.SCALAR_TYPE_DEFINITION).map((name) => [name, fallback] as const),
    ...entriesOf(options.scalars, Kind.SCALAR_TYPE_DEFINITION),
    ...overrides.map(([name, override]) => [name, isRecord(override) ? override.type : override] as const),
  ]);
  for (const [name, value] of [...scalarTypes].filter(([, value]) => value !== undefined)) {
    const directions = isRecord(value) ? [value.input, value.output] : [value, value];
    const [input, output] = directions.map((direction) => convertTypeReference(reader, folder, direction));
    const option = `scalars.${name}`;
    if (BUILT_IN_SCALARS.has(name)) drop(option, value, "the types of built-in scalars are fixed");
    else if (kinds.get(name) !== Kind.SCALAR_TYPE_DEFINITION) drop(option, value, "the schema has no such scalar");
    else if (!input || !output) drop(option, value, NO_REFERENCE_REASON);
    else scalars[name] = input === output ? input : { input, output };
  }
  for (const [name, override] of overrides)
    if (recordOf(override).resolver) edits.push(`Put the implementation of ${name} into its module's resolvers.`);

  const models: Record<string, string> = {};
  for (const key of ["enumValues", "mappers"]) {
    for (const [name, value] of entriesOf(options[key], Kind.ENUM_TYPE_DEFINITION)) {
      const option = `${key}.${name}`;
      const fits = MODEL_KINDS.some((kind) => kind === kinds.get(name)) && !ROOT_NAMES.has(name);
      if (!fits) {
        drop(
          option,
          value,
          "only the schema's object types, interfaces and enums can have models, and root types cannot",
        );
      } else if (isRecord(value)) {
        drop(option, value, 'declare an enum with these values in one of your files, and list it in "models"');
      } else {
        const model = referenceOf(option, value);
        if (model) models[name] = model;
      }
    }
  }

  const enums = namesOf(Kind.ENUM_TYPE_DEFINITION);
  const mapped = enums.filter((name) => Object.hasOwn(models, name));
  const hasKeys = enums.length > mapped.length && options.enumsAsTypes !== true;
  const enumKeys = enumKeysOf(options.namingConvention);
  if (hasKeys && !enumKeys)
    drop("namingConvention", undefined, "gqlx writes enum keys either as in the schema or in PascalCase");
  for (const [key, value] of Object.entries(options)) {
    if (value === COMPUTED || !(CONVERTED_OPTIONS.test(key) || UNNEEDED_OPTIONS.test(key)))
      drop(key, value, UNSUPPORTED_REASONS.get(key) ?? "gqlx has no such option");
  }

  if (mapped.length > 0)
    edits.push(`Make sure that the resolvers map each value of ${listOf(mapped, "and")} to your internal value.`);
  if (options.contextType === undefined) edits.push('Set "context": without it the context is `unknown`, not `any`.');
  for (const { name } of scan.codeFiles.filter(({ body }) => body.includes("__isTypeOf")))
    edits.push(`Replace __isTypeOf in ${name} with a __resolveType, and list its type in "resolveType".`);
  edits.push(`Remove ${target.output} from Codegen's config, and delete ${target.written}.`);
  edits.push("docs/start/migrating.md in the gqlx package lists the names that replace Codegen's.");

  const settings: Conversion["settings"] = {
    context,
    scalars,
    models,
    enums: hasKeys && options.enumsAsConst !== true ? "enum" : undefined,
    enumKeys: hasKeys && enumKeys === "pascal" ? enumKeys : undefined,
  };
  return { settings, dropped: [...dropped, ...otherNotes], edits };
}
