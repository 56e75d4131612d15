// The text of what is added.
import type { SchemaType } from "../../model/schema.js";
import type { Requirement } from "./required.js";

export const NOT_IMPLEMENTED = "Not implemented: ";
export const SCALAR_CLASS = "GraphQLScalarType";

/** How the surrounding code is written, and what its names mean. */
export interface Style {
  readonly indent: string;
  readonly quote: string;
  readonly semicolon: string;
  readonly errorClass: string;
  readonly scalarClass: string;
  /** Without a type on the object, a parameter would be an implicit `any`. */
  readonly isTyped: boolean;
}

/** A property of an object literal, with no comma after it. */
export type Lines = readonly string[];

function block(start: string, properties: readonly Lines[], end: string, { indent }: Style): Lines {
  const lines = properties.flatMap((property) => property.with(-1, `${property.at(-1)},`));
  return [start, ...lines.map((line) => indent + line), end];
}

function failure(coordinate: string, { errorClass, quote }: Style): string {
  return `new ${errorClass}(${quote}${NOT_IMPLEMENTED}${coordinate}${quote})`;
}

function thrower(key: string, parameters: string, coordinate: string, style: Style): Lines {
  const body = `${style.indent}throw ${failure(coordinate, style)}${style.semicolon}`;
  return [`${key}: (${style.isTyped ? parameters : ""}) => {`, body, "}"];
}

export function keyStub(type: SchemaType, key: string, style: Style): Lines {
  const coordinate = `${type.name}.${key}`;
  // createSchema reads these values, so they cannot throw. graphql raises an error that a resolver returns.
  if (type.kind === "enum") return [`${key}: ${failure(coordinate, style)} as never`];
  if (key === "__resolveType") return thrower(key, "_value, _context", coordinate, style);
  const parameters = "_parent, _args, _context";
  return type.root === "subscription"
    ? block(`${key}: {`, [thrower("subscribe", parameters, coordinate, style)], "}", style)
    : thrower(key, parameters, coordinate, style);
}

/** createSchema must get a value for each default. Only a request comes with variables. */
function literalParser(name: string, style: Style): Lines {
  const error = failure(`${name}.parseLiteral`, style);
  const body = [`if (variables) throw ${error};`, `return ${error}${style.semicolon}`];
  return ["parseLiteral: (_node, variables) => {", ...body.map((line) => style.indent + line), "}"];
}

export function typeStub({ type, keys, isInDefault }: Requirement, style: Style): Lines {
  const { name } = type;
  if (type.kind !== "scalar") {
    const stubs = keys.map((key) => keyStub(type, key, style));
    return block(`${name}: {`, stubs, "}", style);
  }
  const methods = ["serialize", "parseValue"].map((key) => thrower(key, "_value", `${name}.${key}`, style));
  if (isInDefault) methods.push(literalParser(name, style));
  const nameLine = `name: ${style.quote}${name}${style.quote}`;
  return block(`${name}: new ${style.scalarClass}({`, [[nameLine], ...methods], "})", style);
}

export function scalarImport({ scalarClass, quote, semicolon }: Style): string {
  const binding = scalarClass === SCALAR_CLASS ? scalarClass : `${SCALAR_CLASS} as ${scalarClass}`;
  return `import { ${binding} } from ${quote}graphql${quote}${semicolon}`;
}

/** A whole `resolvers.ts`. `specifier` leads to the generated `Resolvers`. */
export function newFile(requirements: readonly Requirement[], specifier: string): string {
  const style = {
    indent: "  ",
    quote: '"',
    semicolon: ";",
    errorClass: "Error",
    scalarClass: SCALAR_CLASS,
    isTyped: true,
  };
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
