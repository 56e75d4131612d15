// Generates the text of the stubs.
import type { SchemaType } from "../../model/schema.js";
import type { Requirement } from "./requirements.js";

export const NOT_IMPLEMENTED = "Not implemented: ";
export const SCALAR_CLASS = "GraphQLScalarType";

/** The style of the surrounding code, and the names that stubs can use in it. */
export interface Style {
  readonly indent: string;
  readonly quote: string;
  readonly semicolon: string;
  readonly errorClass: string;
  readonly scalarClass: string;
  /** Whether the object has a type. If not, stubs declare no parameters, because each would be an implicit `any`. */
  readonly isTyped: boolean;
}

export const NEW_FILE_STYLE: Style = {
  indent: "  ",
  quote: '"',
  semicolon: ";",
  errorClass: "Error",
  scalarClass: SCALAR_CLASS,
  isTyped: true,
};

/** A property of an object literal, with no comma after it. */
export type Lines = readonly string[];

function block(start: string, properties: readonly Lines[], end: string, { indent }: Style): Lines {
  const lines = properties.flatMap((property) => property.with(-1, `${property.at(-1)},`));
  return [start, ...lines.map((line) => indent + line), end];
}

function errorExpression(coordinate: string, { errorClass, quote }: Style): string {
  return `new ${errorClass}(${quote}${NOT_IMPLEMENTED}${coordinate}${quote})`;
}

function throwingStub(key: string, parameters: string, coordinate: string, style: Style): Lines {
  const body = `${style.indent}throw ${errorExpression(coordinate, style)}${style.semicolon}`;
  return [`${key}: (${style.isTyped ? parameters : ""}) => {`, body, "}"];
}

export function keyStub(type: SchemaType, key: string, style: Style): Lines {
  const coordinate = `${type.name}.${key}`;
  // createSchema reads enum values at startup, so the stub cannot throw. It is an Error object instead, which graphql
  // raises when a resolver returns it.
  if (type.kind === "enum") return [`${key}: ${errorExpression(coordinate, style)} as never`];
  if (key === "__resolveType") return throwingStub(key, "_value, _context", coordinate, style);
  if (key === "__resolveReference") return throwingStub(key, "_reference, _context", coordinate, style);
  const parameters = "_parent, _args, _context";
  return type.root === "subscription"
    ? block(`${key}: {`, [throwingStub("subscribe", parameters, coordinate, style)], "}", style)
    : throwingStub(key, parameters, coordinate, style);
}

/**
 * createSchema parses each default at startup, so the stub throws only in a request, which is when `variables` is set.
 */
function literalParser(name: string, style: Style): Lines {
  const error = errorExpression(`${name}.parseLiteral`, style);
  const body = [`if (variables) throw ${error};`, `return ${error} as never${style.semicolon}`];
  return ["parseLiteral: (_node, variables) => {", ...body.map((line) => style.indent + line), "}"];
}

export function typeStub({ type, keys, isInDefault }: Requirement, style: Style): Lines {
  const { name } = type;
  if (type.kind !== "scalar") {
    const stubs = keys.map((key) => keyStub(type, key, style));
    return block(`${name}: {`, stubs, "}", style);
  }
  const methods = ["serialize", "parseValue"].map((key) => throwingStub(key, "_value", `${name}.${key}`, style));
  if (isInDefault) methods.push(literalParser(name, style));
  const nameLine = `name: ${style.quote}${name}${style.quote}`;
  return block(`${name}: new ${style.scalarClass}({`, [[nameLine], ...methods], "})", style);
}

export function scalarImport({ scalarClass, quote, semicolon }: Style): string {
  const binding = scalarClass === SCALAR_CLASS ? scalarClass : `${SCALAR_CLASS} as ${scalarClass}`;
  return `import { ${binding} } from ${quote}graphql${quote}${semicolon}`;
}

/** The text of a new `resolvers.ts`. `specifier` imports the generated `Resolvers`. */
export function newFile(requirements: readonly Requirement[], specifier: string): string {
  const style = NEW_FILE_STYLE;
  const stubs = requirements.map((requirement) => typeStub(requirement, style));
  const map = block("export const resolvers: Resolvers = {", stubs, "};", style);
  return [
    ...(requirements.some(({ type }) => type.kind === "scalar") ? [scalarImport(style)] : []),
    `import type { Resolvers } from ${JSON.stringify(specifier)};`,
    "",
    map.join(stubs.length > 0 ? "\n" : ""),
    "",
  ].join("\n");
}
