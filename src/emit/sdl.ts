import { isPrintableAsBlockString } from "graphql/language/blockString.js";
import { printString } from "graphql/language/printString.js";
import { DEFAULT_ROOT_NAMES } from "../compose/merge/roots.js";
import type { Composition } from "../model/composition.js";
import { KEYWORDS } from "../model/elements.js";
import { printDirectiveUse, printInputSignature, printType } from "../model/print.js";
import type { DirectiveDefinition, Element, EnumValue, Field, InputValue, SchemaType } from "../model/schema.js";
import { sdlLengthOf } from "../project/project.js";
import { encodeUtf8 } from "./bytes.js";

const LINE_WIDTH = 100;

/** Matches a single line that needs no escaping. Most descriptions do, so this is the fast path. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a Unicode class is several times slower
const PLAIN_LINE = /^[^\s"\0-\x1F][^"\0-\x1F]*$/;

function description({ description: text }: Element, indent: string): string {
  if (text === undefined) return "";
  if (PLAIN_LINE.test(text)) return `${indent}"""\n${indent}${text}\n${indent}"""\n`;
  // A block string would lose the text's leading whitespace.
  if (!isPrintableAsBlockString(text) || !/^\S/.test(text)) return `${indent}${printString(text)}\n`;
  const escaped = text.replaceAll('"""', '\\"""');
  const indented = indent && escaped.includes("\n") ? escaped.replace(/\n(?!\n)/g, `\n${indent}`) : escaped;
  return `${indent}"""\n${indent}${indented}\n${indent}"""\n`;
}

function directiveUses({ directives }: Element): string {
  return directives.length === 0 ? "" : ` ${directives.map(printDirectiveUse).join(" ")}`;
}

function inputValue(value: InputValue, indent: string): string {
  return `${description(value, indent)}${indent}${printInputSignature(value)}${directiveUses(value)}\n`;
}

function argumentList(args: readonly InputValue[], indent: string): string {
  if (args.length === 0) return "";
  if (args.every((arg) => arg.description === undefined)) {
    const line = args.map((arg) => printInputSignature(arg) + directiveUses(arg)).join(", ");
    if (line.length <= LINE_WIDTH - 30) return `(${line})`;
  }
  const inner = `${indent}  `;
  return `(\n${args.map((arg) => inputValue(arg, inner)).join("")}${indent})`;
}

function enumValue(value: EnumValue): string {
  return `${description(value, "  ")}  ${value.name}${directiveUses(value)}\n`;
}

function publicField(field: Field): string {
  if (field.hidden) return "";
  return `${description(field, "  ")}  ${field.name}${argumentList(field.args, "  ")}: ${printType(field.type)}${directiveUses(field)}\n`;
}

/** The part of a type's definition that depends on nothing but the type. */
export type BodyPrinter = (type: SchemaType) => string | Buffer;

export function printBody({ kind, members, values, inputFields, fields }: SchemaType): string {
  if (kind === "scalar") return "";
  if (kind === "union") {
    const names = members.map(({ name }) => name);
    const line = names.join(" | ");
    return line.length <= LINE_WIDTH - 30 ? ` = ${line}` : ` =${names.map((name) => `\n  | ${name}`).join("")}`;
  }
  if (kind === "enum") return ` {\n${values.map(enumValue).join("")}}`;
  if (kind === "input") return ` {\n${inputFields.map((field) => inputValue(field, "  ")).join("")}}`;
  return ` {\n${fields.map(publicField).join("")}}`;
}

function interfaceList({ types }: Composition, { interfaces }: SchemaType): string {
  if (interfaces.length === 0) return "";
  const names = interfaces.filter(({ name }) => !types.get(name)?.hidden).map(({ name }) => name);
  return names.length > 0 ? ` implements ${names.join(" & ")}` : "";
}

function typeHead(composition: Composition, type: SchemaType): string {
  return `${type.isBaseElsewhere ? "extend " : description(type, "")}${KEYWORDS[type.kind]} ${type.name}${interfaceList(composition, type)}${directiveUses(type)}`;
}

function directiveDefinition(directive: DirectiveDefinition): string {
  const { name, args, repeatable, locations } = directive;
  return `${description(directive, "")}directive @${name}${argumentList(args, "")}${repeatable ? " repeatable" : ""} on ${locations.join(" | ")}\n`;
}

function schemaDefinition({ schemaBlock, roots, isSubgraph }: Composition): string[] {
  if (!schemaBlock) return [];
  const hasUsualRoots = [...roots].every(([operation, { name }]) => name === DEFAULT_ROOT_NAMES.get(operation));
  if (isSubgraph && schemaBlock.isExtension && hasUsualRoots)
    return schemaBlock.directives.length > 0 ? [`extend schema${directiveUses(schemaBlock)}\n`] : [];
  const operations = [...roots].map(([operation, { name }]) => `  ${operation}: ${name}\n`);
  return [`${description(schemaBlock, "")}schema${directiveUses(schemaBlock)} {\n${operations.join("")}}\n`];
}

function* sdlChunks(composition: Composition, header: string, bodyOf: BodyPrinter): Iterable<string | Buffer> {
  const definitions = [
    ...schemaDefinition(composition),
    ...[...composition.directives.values()].map(directiveDefinition),
  ];
  yield header + definitions.join("\n");
  let separator = definitions.length > 0 ? "\n" : "";
  for (const type of composition.types.values()) {
    if (type.hidden) continue;
    yield separator + typeHead(composition, type);
    yield bodyOf(type);
    separator = "\n\n";
  }
  if (separator === "\n\n") yield "\n";
}

/** Prints the public schema as UTF-8, without markers and with all extensions merged. */
export function printSdl(composition: Composition, header = "", bodyOf: BodyPrinter = printBody): Buffer {
  return encodeUtf8(sdlChunks(composition, header, bodyOf), 2 * sdlLengthOf(composition.project));
}

/** The SDL for graphql to build a schema from. graphql would drop a subgraph's `extend type` that has no base. */
export function printDefinitions(composition: Composition): string {
  const asDefinitions = (): Composition["types"] =>
    new Map([...composition.types].map(([name, type]) => [name, { ...type, isBaseElsewhere: false }]));
  return printSdl(composition.isSubgraph ? { ...composition, types: asDefinitions() } : composition).toString();
}
