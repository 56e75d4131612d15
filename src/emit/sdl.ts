import { isPrintableAsBlockString } from "graphql/language/blockString.js";
import { printString } from "graphql/language/printString.js";
import { KEYWORDS, publicFields } from "../compose/elements.js";
import type { Composition, DirectiveDefinition, Element, InputValue, SchemaType } from "../compose/model.js";
import { printDirectiveUse, printInputSignature, printType } from "../compose/print.js";
import { sdlLengthOf } from "../project/sdl-length.js";
import { encode } from "./bytes.js";

const LINE_WIDTH = 100;

/** One line that needs no escape, which most descriptions are. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a Unicode class is several times slower
const PLAIN_LINE = /^[^\s"\0-\x1F][^"\0-\x1F]*$/;

function description({ description: text }: Element, indent: string): string {
  if (text === undefined) return "";
  if (PLAIN_LINE.test(text)) return `${indent}"""\n${indent}${text}\n${indent}"""\n`;
  // A block on lines of its own would lose the spaces that a one-line text starts with.
  if (!isPrintableAsBlockString(text) || !/^\S/.test(text)) return `${indent}${printString(text)}\n`;
  const escaped = text.replaceAll('"""', '\\"""');
  const indented = indent && escaped.includes("\n") ? escaped.replace(/\n(?!\n)/g, `\n${indent}`) : escaped;
  return `${indent}"""\n${indent}${indented}\n${indent}"""\n`;
}

function uses({ directives }: Element): string {
  let text = "";
  for (const use of directives) text += ` ${printDirectiveUse(use)}`;
  return text;
}

function inputValue(value: InputValue, indent: string): string {
  return `${description(value, indent)}${indent}${printInputSignature(value)}${uses(value)}\n`;
}

function argumentList(args: readonly InputValue[], indent: string): string {
  if (args.length === 0) return "";
  if (args.every((arg) => arg.description === undefined)) {
    const line = args.map((arg) => printInputSignature(arg) + uses(arg)).join(", ");
    if (line.length <= LINE_WIDTH - 30) return `(${line})`;
  }
  return `(\n${args.map((arg) => inputValue(arg, `${indent}  `)).join("")}${indent})`;
}

function bodyOf(type: SchemaType): string {
  if (type.kind === "scalar") return "";
  if (type.kind === "union") {
    const names = type.members.map(({ name }) => name);
    const line = names.join(" | ");
    return line.length <= LINE_WIDTH - 30 ? ` = ${line}` : ` =${names.map((name) => `\n  | ${name}`).join("")}`;
  }
  let lines = "";
  for (const value of type.values) lines += `${description(value, "  ")}  ${value.name}${uses(value)}\n`;
  for (const field of type.inputFields) lines += inputValue(field, "  ");
  for (const field of publicFields(type)) {
    lines += `${description(field, "  ")}  ${field.name}${argumentList(field.args, "  ")}: ${printType(field.type)}${uses(field)}\n`;
  }
  return ` {\n${lines}}`;
}

function typeDefinition({ types }: Composition, type: SchemaType): string {
  const parents = type.interfaces.filter(({ name }) => !types.get(name)?.hidden).map(({ name }) => name);
  const clause = parents.length > 0 ? ` implements ${parents.join(" & ")}` : "";
  return `${description(type, "")}${KEYWORDS[type.kind]} ${type.name}${clause}${uses(type)}${bodyOf(type)}\n`;
}

function directiveDefinition(directive: DirectiveDefinition): string {
  const { name, args, repeatable, locations } = directive;
  return `${description(directive, "")}directive @${name}${argumentList(args, "")}${repeatable ? " repeatable" : ""} on ${locations.join(" | ")}\n`;
}

function schemaDefinition({ schemaBlock, roots }: Composition): string[] {
  if (!schemaBlock) return [];
  const operations = [...roots].map(([operation, { name }]) => `  ${operation}: ${name}\n`);
  return [`${description(schemaBlock, "")}schema${uses(schemaBlock)} {\n${operations.join("")}}\n`];
}

function* textsOf(composition: Composition, header: string): Iterable<string> {
  const first = [...schemaDefinition(composition), ...[...composition.directives.values()].map(directiveDefinition)];
  yield header + first.join("\n");
  let gap = first.length > 0 ? "\n" : "";
  for (const type of composition.types.values()) {
    if (type.hidden) continue;
    yield gap + typeDefinition(composition, type);
    gap = "\n";
  }
}

/** The public schema, with no marker and no extension, as UTF-8. */
export function printSdl(composition: Composition, header = ""): Buffer {
  return encode(textsOf(composition, header), 2 * sdlLengthOf(composition.project));
}
