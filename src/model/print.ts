// Prints the pieces of SDL that messages, comparisons and the composed schema all need. graphql's own `print` sets up a
// visitor on each call, which on a large schema costs more than the rest of the build.

import { printBlockString } from "graphql/language/blockString.js";
import { printString } from "graphql/language/printString.js";
import type { Span } from "../diagnostics/location.js";
import type { DirectiveUse, Element, Field, InputValue, Literal, SchemaType, TypeMention, TypeRef } from "./schema.js";

export function printType({ name, nonNull }: Pick<TypeRef, "name" | "nonNull">): string {
  if (nonNull.length === 1) return nonNull[0] ? `${name}!` : name;
  let text = "";
  for (let level = nonNull.length - 1; level >= 0; level--)
    text = (text ? `[${text}]` : name) + (nonNull[level] ? "!" : "");
  return text;
}

export function printLiteral(literal: Literal): string {
  switch (literal.kind) {
    case "StringValue":
      return literal.block ? printBlockString(literal.value) : printString(literal.value);
    case "NullValue":
      return "null";
    case "ListValue":
      return `[${literal.values.map(printLiteral).join(", ")}]`;
    case "ObjectValue": {
      const fields = literal.fields.map(({ name, value }) => `${name.value}: ${printLiteral(value)}`);
      return fields.length === 0 ? "{}" : `{ ${fields.join(", ")} }`;
    }
    default:
      return String("value" in literal && literal.value);
  }
}

export function printDirectiveUse({ name, args }: DirectiveUse): string {
  const list = args.map((arg) => `${arg.name.value}: ${printLiteral(arg.value)}`).join(", ");
  return list ? `@${name}(${list})` : `@${name}`;
}

export function printInputSignature({ name, type, defaultValue }: InputValue): string {
  return `${name}: ${printType(type)}${defaultValue ? ` = ${printLiteral(defaultValue)}` : ""}`;
}

export function printFieldSignature({ name, args, type }: Pick<Field, "name" | "args" | "type">): string {
  return `${name}${args.length > 0 ? `(${args.map(printInputSignature).join(", ")})` : ""}: ${printType(type)}`;
}

// The functions below print what the user wrote, before cores were renamed and features replaced types. Messages use
// them, so that a message matches the code frame below it.

/** The name in a mention of a type, in a declaration, or in the definition of a merged type. */
export function writtenNameOf(named: TypeMention & Partial<Pick<SchemaType, "coreName">>): string {
  return named.writtenName ?? named.coreName ?? named.name;
}

/** The type's name in the declaration that contains `span`. A core can be defined and extended under two names. */
export function writtenNameAt(type: SchemaType, { source, start }: Span): string {
  const earlier = type.writtenNames.filter(({ span }) => span.source === source && span.start <= start);
  return earlier.sort((a, b) => b.span.start - a.span.start)[0]?.name ?? writtenNameOf(type);
}

/** `UserCore.name` for a field that is declared inside `type UserCore`. */
export function writtenCoordinateOf(type: SchemaType, { name, span }: Pick<Element, "name" | "span">): string {
  return `${writtenNameAt(type, span)}.${name}`;
}

export function printWrittenType(type: TypeRef): string {
  return printType({ name: writtenNameOf(type), nonNull: type.nonNull });
}

/** A field's type in backticks. If a feature replaced the type, the written type follows in parentheses. */
export function describeFieldType({ type, writtenType }: Field): string {
  return `\`${printWrittenType(type)}\`${writtenType ? ` (written as \`${printWrittenType(writtenType)}\`)` : ""}`;
}

export function printWrittenInput(value: InputValue): string {
  return printInputSignature({ ...value, type: { ...value.type, name: writtenNameOf(value.type) } });
}

/** Whether a feature added the argument to the field. Such an argument is parsed from generated SDL. */
export function isGeneratedArgument(field: Field, arg: InputValue): boolean {
  return arg.span.source !== field.span.source;
}

/** A field's signature with its written type, and without the arguments that a feature added. */
export function printWrittenField(field: Field): string {
  const args = field.args.filter((arg) => !isGeneratedArgument(field, arg)).map(printWrittenInput);
  const type = printWrittenType(field.writtenType ?? field.type);
  return `${field.name}${args.length > 0 ? `(${args.join(", ")})` : ""}: ${type}`;
}
