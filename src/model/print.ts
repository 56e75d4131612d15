// Prints the pieces of SDL that messages, comparisons and the composed schema all need. graphql's own `print` sets up a
// visitor on each call, which on a large schema costs more than the rest of the build.

import { printBlockString } from "graphql/language/blockString.js";
import { printString } from "graphql/language/printString.js";
import type { DirectiveUse, Field, InputValue, Literal, TypeMention, TypeRef } from "./schema.js";

export function printType({ name, nonNull }: Pick<TypeRef, "name" | "nonNull">): string {
  if (nonNull.length === 1) return nonNull[0] ? `${name}!` : name;
  let text = "";
  for (let level = nonNull.length - 1; level >= 0; level--)
    text = (text ? `[${text}]` : name) + (nonNull[level] ? "!" : "");
  return text;
}

/** The name that the user wrote at this place. Messages use it, so that they match the code frame below them. */
export function writtenNameOf({ name, writtenName }: Pick<TypeMention, "name" | "writtenName">): string {
  return writtenName ?? name;
}

export function printWrittenType(type: TypeRef): string {
  return printType({ name: writtenNameOf(type), nonNull: type.nonNull });
}

/** A field's type for a message, in backticks. If a feature replaced the type, it gives the written one too. */
export function describeFieldType({ type, writtenType }: Field): string {
  return `\`${printWrittenType(type)}\`${writtenType ? ` (written as \`${printWrittenType(writtenType)}\`)` : ""}`;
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
