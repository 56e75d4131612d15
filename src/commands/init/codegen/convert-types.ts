// Converts the Codegen options that name TypeScript types to the settings for gqlx's own types.

import { isDefaultRootName } from "../../../compose/merge/roots.js";
import { BUILT_IN_SCALARS } from "../../../model/elements.js";
import type { TypeKind } from "../../../model/schema.js";
import { isRecord } from "../../../project/files/json-file.js";
import type { Reader } from "../../../project/files/reader.js";
import type { ProposedConfig } from "../proposal.js";
import { recordOf } from "./read.js";
import { COMPUTED } from "./static-value.js";
import { COMPUTED_REASON } from "./targets.js";
import { TypeConverter } from "./type-references.js";

export interface TypeFacts {
  /** Undefined for a type that the SDL uses, but whose definition was not found. */
  readonly kind: TypeKind | undefined;
  /** An enum's values. */
  readonly values: readonly string[];
}

export interface TypeConversion {
  readonly settings: Pick<ProposedConfig, "context" | "scalars" | "models" | "enums" | "enumKeys">;
  /** Each option that was not converted, with the reason. */
  readonly dropped: readonly string[];
}

const NO_TYPE_REASON =
  "it has a meaning only inside Codegen's output. Export such a type from a file, and add it to the config";

function whyNoModel(type: TypeFacts | undefined): string {
  if (!type) return "the schema has no such type";
  return type.kind === "union"
    ? "a union's value is the value of one of its members, so give the members models"
    : "only object types, interfaces and enums can have models, and root types cannot";
}

/** Converts Codegen's naming convention for enum keys. Returns undefined if gqlx has no equivalent. */
function enumKeysOf(convention: unknown): ProposedConfig["enumKeys"] {
  const naming = isRecord(convention) ? convention.enumValues : convention;
  if (naming === undefined) return "pascal";
  if (typeof naming !== "string") return undefined;
  if (naming.endsWith("#pascalCase")) return "pascal";
  return /^keep$|#(upperCase|constantCase)$/.test(naming) ? "keep" : undefined;
}

/** The paths in `options` are relative to `folder`, and those in the result to the reader's folder. */
export function convertTypeOptions(
  reader: Reader,
  folder: string,
  options: Readonly<Record<string, unknown>>,
  types: ReadonlyMap<string, TypeFacts>,
): TypeConversion {
  const namesOf = (...kinds: TypeKind[]): string[] =>
    [...types].flatMap(([name, { kind }]) => (kind && kinds.includes(kind) ? name : []));
  const generatedNames = new Set([
    ...namesOf("object", "interface", "union", "enum", "input"),
    "Scalars",
    "Maybe",
    "ResolversTypes",
    "ResolversParentTypes",
  ]);
  const converter = new TypeConverter(reader, folder, options, generatedNames);
  const dropped: string[] = [];
  const drop = (option: string, value: unknown, reason: string): undefined => {
    dropped.push(`${option}: ${value === COMPUTED ? COMPUTED_REASON : reason}.`);
  };
  const typeOf = (option: string, value: unknown): string | undefined =>
    converter.convert(value) ?? drop(option, value, NO_TYPE_REASON);
  /** Instead of a map, Codegen also accepts the path of a file that exports a type for each name. */
  const entriesOf = (value: unknown, kind: TypeKind): [string, unknown][] =>
    typeof value === "string"
      ? namesOf(kind).map((name) => [name, `${value}#${name}`])
      : Object.entries(recordOf(value));

  const context = typeof options.contextType === "string" ? typeOf("contextType", options.contextType) : undefined;

  const scalars: NonNullable<ProposedConfig["scalars"]> = {};
  const fallback = typeof options.defaultScalarType === "string" ? options.defaultScalarType : undefined;
  const overrides = Object.entries(recordOf(options.scalarsOverrides));
  const scalarTypes = new Map<string, unknown>([
    ...namesOf("scalar").map((name) => [name, BUILT_IN_SCALARS.has(name) ? undefined : fallback] as const),
    ...entriesOf(options.scalars, "scalar"),
    ...overrides.map(([name, override]) => [name, isRecord(override) ? override.type : override] as const),
  ]);
  for (const [name, value] of [...scalarTypes].filter(([, type]) => type !== undefined)) {
    const directions = isRecord(value) ? [value.input, value.output] : [value, value];
    const [input, output] = directions.map((direction) => converter.convert(direction));
    const option = `scalars.${name}`;
    const isUsualId = name === "ID" && input === "string" && /^string( \| number)?$/.test(output ?? "");
    if (isUsualId) continue;
    if (BUILT_IN_SCALARS.has(name)) drop(option, value, "the types of built-in scalars are fixed");
    else if (!types.has(name) || (types.get(name)?.kind ?? "scalar") !== "scalar")
      drop(option, value, "the schema has no such scalar");
    else if (!input || !output) drop(option, value, NO_TYPE_REASON);
    else scalars[name] = input === output ? input : { input, output };
  }

  const models: Record<string, string> = {};
  const canHaveModel = new Set(namesOf("object", "interface", "enum").filter((name) => !isDefaultRootName(name)));
  for (const key of ["enumValues", "mappers"]) {
    for (const [name, value] of entriesOf(options[key], "enum")) {
      const option = `${key}.${name}`;
      const listed = isRecord(value)
        ? types.get(name)?.values.map((member) => (Object.hasOwn(value, member) ? value[member] : member))
        : undefined;
      const text = listed?.includes(COMPUTED)
        ? COMPUTED
        : (listed?.map((internal) => JSON.stringify(internal)).join(" | ") ?? value);
      const model = canHaveModel.has(name) ? typeOf(option, text) : drop(option, value, whyNoModel(types.get(name)));
      if (model) models[name] = model;
    }
  }

  const hasKeys = namesOf("enum").some((name) => !Object.hasOwn(models, name)) && options.enumsAsTypes !== true;
  const enumKeys = enumKeysOf(options.namingConvention);
  if (hasKeys && !enumKeys)
    drop("namingConvention", undefined, "gqlx writes enum keys either as in the schema or in PascalCase");
  const enums = hasKeys && options.enumsAsConst !== true ? "enum" : undefined;
  return {
    settings: { context, scalars, models, enums, enumKeys: hasKeys && enumKeys === "pascal" ? enumKeys : undefined },
    dropped,
  };
}
