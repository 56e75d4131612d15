import { propertyKey, stringLiteral, union } from "../../../emit/typescript/syntax.js";
import type { EnumValue, SchemaType } from "../../../model/schema.js";
import { parseMapping } from "./mappings.js";
import { objectType, type PluginContext } from "./plugin-context.js";

export const FUTURE_VALUE = '"%future added value"';

type Internal = string | number | boolean;

export function enumLiteral(value: Internal): string {
  return typeof value === "number" ? String(value) : stringLiteral(String(value));
}

/** Outside TypeScript enums, Codegen takes a string such as "5" for a number. */
function looseLiteral(value: Internal): string {
  return enumLiteral(/^-?\d/.test(String(value)) && String(Number(value)) === value ? Number(value) : value);
}

function importedEnum(context: PluginContext, name: string, reference: string): string {
  const local = context.named(name, "output");
  const asValue = !context.options.useTypeImports;
  const { type = "", imported } = parseMapping(reference, local) ?? {};
  const exported = `export ${asValue ? "" : "type "}{ ${local} };\n`;
  if (!imported) return exported;
  if (type === imported.local) {
    context.imports.add({ ...imported, local }, asValue);
    return exported;
  }
  // The enum is a member of a namespace.
  context.imports.add(imported, asValue);
  return asValue ? `import ${local} = ${type};\n${exported}` : `export type ${local} = ${type};\n`;
}

/** Declares an enum in the style that the options choose. */
export function enumDeclaration(context: PluginContext, type: SchemaType): string {
  const { options, naming, version } = context;
  const configured = context.enumValuesOf(type.name);
  if (typeof configured === "string" && context.isImportedEnum(type.name))
    return importedEnum(context, type.name, configured);

  const internals = new Map(Object.entries(typeof configured === "object" ? configured : {}));
  const internalOf = (value: EnumValue): Internal => internals.get(value.name) ?? value.name;
  const name = naming.enum(type.name);
  const doc = context.doc(type);
  if (options.enumsAsTypes) {
    const literals = type.values.map((value) => looseLiteral(internalOf(value)));
    return `${doc}export type ${name} =${union(options.futureProofEnums ? [...literals, FUTURE_VALUE] : literals)};\n`;
  }

  const isObject = options.enumsAsConst && !options.numericEnums;
  const prefix = isObject && !version.isBefore(6) ? (options.typesPrefix ?? "") : "";
  const members = type.values.map((value, index) => {
    const key = propertyKey(prefix + naming.enumKey(value.name) + (options.typesSuffix ?? ""));
    let assigned = isObject ? `: ${looseLiteral(internalOf(value))}` : ` = ${enumLiteral(internalOf(value))}`;
    if (options.numericEnums) assigned = ` = ${looseLiteral(internals.get(value.name) ?? index)}`;
    return `${context.doc(value, "  ")}  ${key}${assigned},\n`;
  });
  if (isObject)
    return `${doc}export const ${name} = ${objectType(members)} as const;\nexport type ${name} = (typeof ${name})[keyof typeof ${name}];\n`;
  const keyword = options.constEnums && !options.numericEnums ? "const enum" : "enum";
  return `${doc}export ${keyword} ${name} ${objectType(members)}\n`;
}
