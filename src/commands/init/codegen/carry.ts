import { Kind } from "graphql";
import { listOf } from "../../../diagnostics/wording.js";
import { BUILT_IN_SCALARS } from "../../../model/elements.js";
import { isRecord } from "../../../project/files/json-file.js";
import type { Reader } from "../../../project/files/reader.js";
import { definedTypes, ROOT_NAMES } from "../habits.js";
import type { DraftConfig } from "../proposal.js";
import type { Survey } from "../survey.js";
import { translateType } from "./references.js";
import { recordOf } from "./shapes.js";
import { COMPUTED } from "./static-value.js";
import { type Codegen, NOT_RUN } from "./targets.js";

interface Carried {
  readonly settings: Partial<DraftConfig>;
  /** Each option that gqlx does not take, with the reason. */
  readonly dropped: readonly string[];
  readonly edits: readonly string[];
}

const CARRIED =
  /^(contextType|scalars|scalarsOverrides|mappers|enumValues|enumsAsTypes|enumsAsConst|namingConvention|defaultScalarType)$/;
/** What they ask for, gqlx does anyway or reads from the project. */
const NEEDLESS =
  /^(useTypeImports|useIndexSignature|emitLegacyCommonJSImports|importExtension|optionalResolveType|mapperTypeSuffix)$/;
const REASONS: ReadonlyMap<string, string> = new Map([
  ["defaultMapper", 'give each type its own entry in "models", or mark its computed fields @resolver'],
  ["federation", "gqlx does not build federated subgraphs"],
  ["avoidOptionals", "gqlx decides for each field whether it needs a resolver"],
  ["typesPrefix", "types keep their schema names"],
  ["typesSuffix", "types keep their schema names"],
  ["mappersSuffix", 'gqlx reads only exports that end in Mapper; list the others in "models"'],
  ["mappersFileExtension", 'gqlx reads only *.mappers.ts; list the other files\' types in "models"'],
]);
const MODEL_KINDS = [Kind.OBJECT_TYPE_DEFINITION, Kind.INTERFACE_TYPE_DEFINITION, Kind.ENUM_TYPE_DEFINITION];
const NO_REFERENCE = "gqlx needs a file and an export. Export the type under a name, and add that";

/** How Codegen spells the keys of enums, if gqlx can spell them so. */
function enumKeysOf(convention: unknown): DraftConfig["enumKeys"] {
  const naming = isRecord(convention) ? convention.enumValues : convention;
  if (naming === undefined) return "pascal";
  if (typeof naming !== "string") return undefined;
  if (naming.endsWith("#pascalCase")) return "pascal";
  return /^keep$|#(upperCase|constantCase)$/.test(naming) ? "keep" : undefined;
}

export function carryOver(reader: Reader, { target, rest }: Codegen, survey: Survey): Carried {
  if (!target) return { settings: {}, dropped: rest, edits: [] };
  const { options, folder } = target;
  const kinds = new Map(definedTypes(survey));
  const namesOf = (kind: Kind): string[] => [...kinds.keys()].filter((name) => kinds.get(name) === kind);
  const dropped: string[] = [];
  const drop = (option: string, value: unknown, reason: string): undefined => {
    dropped.push(`${option}: ${value === COMPUTED ? NOT_RUN : reason}.`);
  };
  const referenceOf = (option: string, value: unknown): string | undefined => {
    const type = translateType(reader, folder, value);
    return type?.includes("#") ? type : drop(option, value, NO_REFERENCE);
  };
  /** In place of a table, Codegen takes a file that exports a type under each name. */
  const tableOf = (value: unknown, kind: Kind): [string, unknown][] =>
    typeof value === "string"
      ? namesOf(kind).map((name) => [name, `${value}#${name}`])
      : Object.entries(recordOf(value));

  const context = typeof options.contextType === "string" ? referenceOf("contextType", options.contextType) : undefined;

  const scalars: NonNullable<DraftConfig["scalars"]> = {};
  const edits: string[] = [];
  const overrides = Object.entries(recordOf(options.scalarsOverrides));
  const fallback = typeof options.defaultScalarType === "string" ? options.defaultScalarType : undefined;
  const scalarTypes = new Map<string, unknown>([
    ...namesOf(Kind.SCALAR_TYPE_DEFINITION).map((name) => [name, fallback] as const),
    ...tableOf(options.scalars, Kind.SCALAR_TYPE_DEFINITION),
    ...overrides.map(([name, override]) => [name, isRecord(override) ? override.type : override] as const),
  ]);
  for (const [name, value] of [...scalarTypes].filter(([, value]) => value !== undefined)) {
    const sides = isRecord(value) ? [value.input, value.output] : [value, value];
    const [input, output] = sides.map((side) => translateType(reader, folder, side));
    const option = `scalars.${name}`;
    if (BUILT_IN_SCALARS.has(name)) drop(option, value, "the types of built-in scalars are fixed");
    else if (kinds.get(name) !== Kind.SCALAR_TYPE_DEFINITION) drop(option, value, "the schema has no such scalar");
    else if (!input || !output) drop(option, value, NO_REFERENCE);
    else scalars[name] = input === output ? input : { input, output };
  }
  for (const [name, override] of overrides)
    if (recordOf(override).resolver) edits.push(`Put the implementation of ${name} into its module's resolvers.`);

  const models: Record<string, string> = {};
  for (const key of ["enumValues", "mappers"]) {
    for (const [name, value] of tableOf(options[key], Kind.ENUM_TYPE_DEFINITION)) {
      const option = `${key}.${name}`;
      const fits = MODEL_KINDS.some((kind) => kind === kinds.get(name)) && !ROOT_NAMES.has(name);
      if (!fits) {
        drop(option, value, "only the schema's objects, interfaces and enums have models, and no root type");
      } else if (isRecord(value)) {
        drop(option, value, 'declare an enum with these values in a file of yours, and name it in "models"');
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
    drop("namingConvention", undefined, "an enum's keys are as in the schema, or in PascalCase");
  for (const [key, value] of Object.entries(options)) {
    if (value === COMPUTED || !(CARRIED.test(key) || NEEDLESS.test(key)))
      drop(key, value, REASONS.get(key) ?? "gqlx has no such option");
  }

  if (mapped.length > 0) edits.push(`See that the resolvers map each value of ${listOf(mapped, "and")} to your own.`);
  if (options.contextType === undefined) edits.push('Set "context": without it the context is `unknown`, not `any`.');
  for (const { name } of survey.scripts.filter(({ body }) => body.includes("__isTypeOf")))
    edits.push(`Replace __isTypeOf in ${name} with a __resolveType, and list its type in "resolveType".`);
  edits.push(`Take ${target.output} out of Codegen's config, and delete ${target.written}.`);
  edits.push("docs/start/migrating.md in the gqlx package has the names that replace Codegen's.");

  const settings: Carried["settings"] = {
    context,
    scalars,
    models,
    enums: hasKeys && options.enumsAsConst !== true ? "enum" : undefined,
    enumKeys: hasKeys && enumKeys === "pascal" ? enumKeys : undefined,
  };
  return { settings, dropped: [...dropped, ...rest], edits };
}
