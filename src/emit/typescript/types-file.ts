import { directiveOn, isAbstract } from "../../model/elements.js";
import type { SchemaType } from "../../model/schema.js";
import type { Config } from "../../project/config/config.js";
import type { Module } from "../../project/modules.js";
import type { UserType } from "../../project/type-reference.js";
import type { ModuleEmitContext } from "./context.js";
import { NO_DATA, STRICT_NO_DATA } from "./helper-definitions.js";
import { ImportScope } from "./import-scope.js";
import { guardPropertiesOf, unseenModelParentsOf } from "./strict-values.js";
import { docOf, jsDoc, propertyKey, stringLiteral, union } from "./syntax.js";
import { TypeWriter } from "./type-writer.js";

function oneOfBranches({ inputFields }: SchemaType, writer: TypeWriter): string[] {
  return inputFields.map((chosen) => {
    const others = inputFields
      .filter((field) => field !== chosen)
      .map(({ property }) => `${propertyKey(property)}?: never`);
    const properties = [`${propertyKey(chosen.property)}: ${writer.input(chosen.type, false)}`, ...others];
    const doc = docOf(chosen, "      ");
    return doc
      ? `{\n${doc}${properties.map((property) => `      ${property};\n`).join("")}    }`
      : `{ ${properties.join("; ")} }`;
  });
}

function modelOf(type: SchemaType, model: UserType, writer: TypeWriter, context: ModuleEmitContext): string {
  const text = writer.external(model, "name" in model && model.name === "default" ? `${type.name}Model` : undefined);
  const isChecked = context.composition.project.config.strict && type.kind !== "enum" && type.kind !== "scalar";
  return isChecked ? `${writer.helpers.use("ModelValue")}<${text}>` : text;
}

function objectValueOf(type: SchemaType, writer: TypeWriter, context: ModuleEmitContext): string {
  const { strict } = context.composition.project.config;
  const data = type.fields.filter((field) => field.isData);
  let value = strict ? STRICT_NO_DATA : NO_DATA;
  if (type.model) value = modelOf(type, type.model, writer, context);
  else if (data.length > 0) value = writer.dataShape(data, strict ? guardPropertiesOf(data) : []);
  return strict
    ? [value, ...unseenModelParentsOf(context.composition, type).map(({ name }) => writer.named(name))].join(" & ")
    : value;
}

/** What follows `type Name =`. */
function bodyOf(type: SchemaType, writer: TypeWriter, context: ModuleEmitContext): string {
  if (type.kind === "object") return ` ${objectValueOf(type, writer, context)}`;
  if (type.model) return ` ${modelOf(type, type.model, writer, context)}`;
  if (isAbstract(type)) return union(writer.branches(type, type.members));
  if (type.kind === "input")
    return directiveOn(type, "oneOf") ? union(oneOfBranches(type, writer)) : ` ${writer.inputShape(type.inputFields)}`;
  const scalarTypes = context.composition.scalars.get(type.name);
  return ` ${scalarTypes ? writer.external(scalarTypes.output) : "unknown"}`;
}

function enumDeclaration(type: SchemaType, exportKeyword: string, name: string, config: Config): string {
  const style = config.enums;
  const keys = enumKeys(
    type.values.map((value) => value.name),
    config.enumKeys,
  );
  const separator = style === "enum" ? " =" : ":";
  const values = type.values
    .map((value, index) => `${docOf(value, "  ")}  ${keys[index]}${separator} ${stringLiteral(value.name)},\n`)
    .join("");
  if (style === "enum") return `${exportKeyword}enum ${name} {\n${values}}\n`;
  return `${exportKeyword}const ${name} = {\n${values}} as const;\n${docOf(type)}${exportKeyword}type ${name} = (typeof ${name})[keyof typeof ${name}];\n`;
}

function declarationOf(type: SchemaType, name: string, writer: TypeWriter, context: ModuleEmitContext): string {
  const { config } = context.composition.project;
  // A reserved word cannot be declared, so the type gets another name and is exported under an alias below.
  const exportKeyword = name === type.name ? "export " : "";
  const hasValue = type.kind === "enum" && !type.model;
  let text = docOf(type);
  text += hasValue
    ? enumDeclaration(type, exportKeyword, name, config)
    : `${exportKeyword}type ${name} =${bodyOf(type, writer, context)};\n`;
  const scalar = context.composition.scalars.get(type.name);
  if (scalar && scalar.input !== scalar.output) {
    const doc = jsDoc("What resolvers receive in arguments.", undefined, "  ");
    let input = writer.external(scalar.input);
    // Inside the namespace, `Input` would refer to the type being declared, so use an alias from outside.
    if (/\bInput\b/.test(input)) {
      text += `type ${name}$Input = ${input};\n`;
      input = `${name}$Input`;
    }
    text += `${exportKeyword}declare namespace ${name} {\n${doc}  type Input = ${input};\n}\n`;
  }
  if (name !== type.name) text += `export ${hasValue ? "" : "type "}{ ${name} as ${type.name} };\n`;
  if (type.coreName) text += `export type { ${name} as ${type.coreName} };\n`;
  return text;
}

/** Writes a module's `types.ts`, with a TypeScript type for each schema type that the module owns. */
export function emitTypesFile(context: ModuleEmitContext, module: Module, ownedTypes: readonly SchemaType[]): string {
  const scope = new ImportScope();
  const names = new Map(ownedTypes.map(({ name }) => [name, scope.claim(name)]));
  const writer = new TypeWriter(context, module, scope, names);
  const blocks = ownedTypes.map((type) => declarationOf(type, names.get(type.name) ?? type.name, writer, context));
  return scope.file(
    blocks.length > 0 ? [...blocks, ...writer.narrowedTypes.blocks(), ...writer.helpers.blocks()] : ["export {};\n"],
  );
}

/** Converts as GraphQL Codegen does: `EXTRA_LARGE` becomes `ExtraLarge`, and `LEVEL_2` becomes `Level_2`. */
function pascalCase(name: string): string {
  const words = name.replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z])/g, "$&_").split("_");
  return words
    .filter(Boolean)
    .map((word) => (/^\d/.test(word) ? "_" : "") + word.charAt(0).toUpperCase() + word.slice(1).toLowerCase())
    .join("");
}

/** The TypeScript key for each enum value. If two keys would collide, all values keep their GraphQL names. */
function enumKeys(names: readonly string[], style: Config["enumKeys"]): readonly string[] {
  if (style === "keep") return names;
  const keys = names.map((name) => pascalCase(name) || name);
  return new Set(keys).size === keys.length ? keys : names;
}
