// The output of Codegen's `typescript` plugin: a TypeScript type for each type of the schema.
import { union } from "../../../emit/typescript/syntax.js";
import { directiveOn, isNonNull } from "../../../model/elements.js";
import type { Field, InputValue, SchemaType } from "../../../model/schema.js";
import { hasOwnFederationDirectives } from "./entities.js";
import { enumDeclaration, FUTURE_VALUE } from "./enum-types.js";
import { objectType, type PluginContext } from "./plugin-context.js";

type DeclarationKind = "type" | "interface" | "input" | "arguments" | "scalar";

const BUILT_IN_TYPES: Readonly<Record<string, string>> = {
  ID: "string",
  String: "string",
  Boolean: "boolean",
  Int: "number",
  Float: "number",
};

/** Helpers for client operations, which the plugin exported before version 6. */
const OPERATION_HELPERS = `export type Exact<Shape extends { [key: string]: unknown }> = { [Key in keyof Shape]: Shape[Key] };
export type MakeOptional<Shape, Keys extends keyof Shape> = Omit<Shape, Keys> & { [Key in Keys]?: Maybe<Shape[Key]> };
export type MakeMaybe<Shape, Keys extends keyof Shape> = Omit<Shape, Keys> & { [Key in Keys]: Maybe<Shape[Key]> };
export type MakeEmpty<Shape extends { [key: string]: unknown }, Keys extends keyof Shape> = { [Key in Keys]?: never };
export type Incremental<Shape> =
  | Shape
  | { [Key in keyof Shape]?: Key extends " $fragmentName" | "__typename" ? Shape[Key] : never };
`;

export function scalarTypeOf(context: PluginContext, name: string, direction: "input" | "output"): string {
  const { options, imports, version } = context;
  const { scalars = {}, defaultScalarType = version.isBefore(6) ? "any" : "unknown" } = options;
  if (typeof scalars === "string") {
    const isInSchema = !Object.hasOwn(BUILT_IN_TYPES, name) || context.schema.builtInScalars.includes(name);
    const member = version.isBefore(4) ? "" : `["${direction}"]`;
    if (isInSchema) return imports.typeOf(`${scalars}#${name}`, name) + member;
  }
  const configured = typeof scalars === "object" && Object.hasOwn(scalars, name) ? scalars[name] : undefined;
  if (configured) return imports.typeOf(typeof configured === "string" ? configured : configured[direction], name);
  return (Object.hasOwn(BUILT_IN_TYPES, name) && BUILT_IN_TYPES[name]) || defaultScalarType;
}

class SchemaTypesWriter {
  readonly #context: PluginContext;
  readonly #readonly: string;

  constructor(context: PluginContext) {
    this.#context = context;
    this.#readonly = context.options.immutableTypes ? "readonly " : "";
  }

  helpers(): string {
    const { options, version } = this.#context;
    const maybe = `export type Maybe<T> = ${options.maybeValue ?? "T | null"};\n`;
    const inputMaybe = `export type InputMaybe<T> = ${options.inputMaybeValue ?? options.maybeValue ?? "Maybe<T>"};\n`;
    return maybe + inputMaybe + (version.isBefore(6) ? OPERATION_HELPERS : "");
  }

  scalars(): string {
    const { schema, options, version } = this.#context;
    const names = [
      ...Object.keys(BUILT_IN_TYPES),
      ...[...schema.types.values()].filter(({ kind }) => kind === "scalar").map(({ name }) => name),
      ...(options.federation && !hasOwnFederationDirectives(schema) ? ["_FieldSet"] : []),
    ];
    const lines = [...new Set(names)].map((name) => {
      const type = schema.types.get(name);
      const output = scalarTypeOf(this.#context, name, "output");
      const types = version.isBefore(4)
        ? output
        : `{ input: ${scalarTypeOf(this.#context, name, "input")}; output: ${output} }`;
      return `${type ? this.#context.doc(type, "  ") : ""}  ${name}: ${types};\n`;
    });
    return `/** The TypeScript types of each scalar. */\n${this.#declare("scalar", "Scalars", objectType(lines))}`;
  }

  declarationsOf(type: SchemaType): string[] {
    const context = this.#context;
    const { options, naming } = context;
    if (type.kind === "enum") return [enumDeclaration(context, type)];
    if (type.kind === "scalar" || options.onlyEnums) return [];
    if (type.kind === "input") return [context.doc(type) + this.#input(type)];
    if (options.onlyOperationTypes) return [];
    if (type.kind === "union") {
      const members = type.members.map(({ name }) => naming.type(name));
      if (options.futureProofUnions) members.push(`{ ${this.#readonly}__typename?: "%other" }`);
      return [`${context.doc(type)}export type ${naming.type(type.name)} =${union(members)};\n`];
    }
    const argumentTypes = type.fields.flatMap(({ name, args }) =>
      args.length > 0
        ? this.#declare("arguments", naming.args(type.name, name), context.argumentsShape(args, "InputMaybe"))
        : [],
    );
    return [context.doc(type) + this.#objectOrInterface(type), ...argumentTypes];
  }

  #declare(kind: DeclarationKind, name: string, body: string, parents: readonly string[] = []): string {
    const { declarationKind = {} } = this.#context.options;
    if ((typeof declarationKind === "string" ? declarationKind : declarationKind[kind]) !== "interface")
      return `export type ${name} = ${[...parents, body].join(" & ")};\n`;
    return `export interface ${name} ${parents.length > 0 ? `extends ${parents.join(", ")} ` : ""}${body}\n`;
  }

  /** The type of a field's or an input field's value, without lists. */
  #valueType(name: string, direction: "input" | "output"): string {
    const { options, schema, naming } = this.#context;
    const type = schema.types.get(name);
    if (options.useImplementingTypes && type?.kind === "interface" && type.members.length > 0)
      return type.members.map((member) => naming.type(member.name)).join(" | ");
    const named = this.#context.named(name, direction);
    if (type?.kind !== "enum") return named;
    const future = options.futureProofEnums && !options.enumsAsTypes ? ` | ${FUTURE_VALUE}` : "";
    return named + future + (options.allowEnumStringTypes ? ` | \`\${${named}}\`` : "");
  }

  #field(field: Field): string {
    const context = this.#context;
    const mark = isNonNull(field.type) || context.avoidsOptional("field") ? "" : "?";
    const type = context.wrapped(this.#valueType(field.type.name, "output"), field.type);
    return `${context.doc(field, "  ")}  ${this.#readonly}${field.name}${mark}: ${type};\n`;
  }

  #objectOrInterface(type: SchemaType): string {
    const { options, naming } = this.#context;
    const lines = type.fields.map((field) => this.#field(field));
    if (type.kind === "interface") return this.#declare("interface", naming.type(type.name), objectType(lines));
    if (!options.skipTypename)
      lines.unshift(`  ${this.#readonly}__typename${options.nonOptionalTypename ? "" : "?"}: "${type.name}";\n`);
    const parents = type.interfaces.map(({ name }) => naming.type(name));
    return this.#declare("type", naming.type(type.name), objectType(lines), parents);
  }

  #inputFieldType({ type }: InputValue, nonNull = type.nonNull): string {
    return this.#context.wrapped(this.#valueType(type.name, "input"), { nonNull }, "InputMaybe");
  }

  #input(type: SchemaType): string {
    const context = this.#context;
    const name = context.naming.type(type.name);
    if (directiveOn(type, "oneOf")) {
      const branches = type.inputFields.map((chosen) => {
        const chosenType = this.#inputFieldType(chosen, chosen.type.nonNull.with(0, true));
        const properties = type.inputFields.map(
          (field) => `${this.#readonly}${field.name}${field === chosen ? `: ${chosenType}` : "?: never"}`,
        );
        return `{ ${properties.join("; ")} }`;
      });
      return `export type ${name} =${union(branches)};\n`;
    }
    const lines = type.inputFields.map((field) => {
      const mayBeAbsent = !isNonNull(field.type) || (field.defaultValue && !context.avoidsOptional("defaultValue"));
      const mark = mayBeAbsent && !context.avoidsOptional("inputValue") ? "?" : "";
      return `${context.doc(field, "  ")}  ${this.#readonly}${field.name}${mark}: ${this.#inputFieldType(field)};\n`;
    });
    return this.#declare("input", name, objectType(lines));
  }
}

export function writeSchemaTypes(context: PluginContext): string[] {
  const writer = new SchemaTypesWriter(context);
  return [
    ...(context.options.onlyEnums ? [] : [writer.helpers(), writer.scalars()]),
    ...[...context.schema.types.values()].flatMap((type) => writer.declarationsOf(type)),
  ];
}
