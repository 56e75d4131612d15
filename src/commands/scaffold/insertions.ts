// Decides where new text goes in a user's file, and in which code style.
import { ts } from "ts-morph";
import type { Insertion } from "./code-file.js";
import { type Lines, SCALAR_CLASS, type Style, scalarImport } from "./stubs.js";

function lineEndingOf({ text }: ts.SourceFile): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** The text from the start of the line up to the offset. */
function lineBefore(file: ts.SourceFile, offset: number): string {
  return file.text.slice(offset - file.getLineAndCharacterOfPosition(offset).character, offset);
}

function indentAt(file: ts.SourceFile, offset: number): string {
  return /^[ \t]*/.exec(lineBefore(file, offset))?.[0] ?? "";
}

function startsLine(file: ts.SourceFile, offset: number): boolean {
  return /^[ \t]*$/.test(lineBefore(file, offset));
}

function find<Found extends ts.Node>(node: ts.Node, test: (node: ts.Node) => node is Found): Found | undefined {
  return test(node) ? node : ts.forEachChild(node, (child) => find(child, test));
}

/** The name under which the file already imports graphql's scalar class as a value. */
function importedScalarClass(file: ts.SourceFile): string | undefined {
  for (const { moduleSpecifier, importClause } of file.statements.filter(ts.isImportDeclaration)) {
    const bindings = importClause?.namedBindings;
    if (!bindings || importClause.phaseModifier || moduleSpecifier.getText().slice(1, -1) !== "graphql") continue;
    if (ts.isNamespaceImport(bindings)) return `${bindings.name.text}.${SCALAR_CLASS}`;
    const found = bindings.elements.find(
      ({ isTypeOnly, name, propertyName = name }) => !isTypeOnly && propertyName.text === SCALAR_CLASS,
    );
    if (found) return found.name.text;
  }
  return undefined;
}

export function styleOf(checker: ts.TypeChecker, file: ts.SourceFile, isTyped: boolean): Style {
  const isTaken = (name: string): boolean =>
    checker.resolveName(name, file, ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Alias, true) !==
    undefined;
  let freeName = SCALAR_CLASS;
  for (let suffix = 2; isTaken(freeName); suffix++) freeName = SCALAR_CLASS + suffix;
  const statement = file.statements.find((node) => ts.isImportDeclaration(node) || ts.isVariableStatement(node));
  return {
    indent: /^(\t| +)(?=[^\s*])/m.exec(file.text)?.[0] ?? "  ",
    quote: find(file, ts.isStringLiteral)?.getText()[0] ?? '"',
    semicolon: !statement || statement.getText().endsWith(";") ? ";" : "",
    errorClass: isTaken("Error") ? "globalThis.Error" : "Error",
    scalarClass: importedScalarClass(file) ?? freeName,
    isTyped,
  };
}

/** Imports graphql's scalar class, unless the file has it. */
export function importScalarClass(file: ts.SourceFile, style: Style): Insertion[] {
  if (importedScalarClass(file)) return [];
  const newline = lineEndingOf(file);
  const last = file.statements.findLast(ts.isImportDeclaration);
  if (last) {
    const at = ts.getTrailingCommentRanges(file.text, last.end)?.at(-1)?.end ?? last.end;
    return [{ at, text: newline + scalarImport({ ...style, semicolon: last.getText().endsWith(";") ? ";" : "" }) }];
  }
  const first = file.statements.find(
    (node) => !(ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression)),
  );
  return [{ at: first?.getStart(file, true) ?? 0, text: scalarImport(style) + newline + newline }];
}

/** Adds properties after the last one. An object on one line stays on one line. */
export function appendProperties(
  literal: ts.ObjectLiteralExpression,
  added: readonly Lines[],
  style: Style,
): Insertion[] {
  const file = literal.getSourceFile();
  const { properties } = literal;
  const last = properties.at(-1);
  const close = literal.end - 1;
  const isCloseAlone = startsLine(file, close);
  if (last && !isCloseAlone) {
    const flatten = (lines: Lines): string =>
      lines
        .map((line) => line.trim())
        .join(" ")
        .replaceAll(", }", " }");
    return [{ at: last.end, text: added.map((lines) => `, ${flatten(lines)}`).join("") }];
  }

  const newline = lineEndingOf(file);
  const outer = indentAt(file, close);
  const indent = last && startsLine(file, last.getStart()) ? indentAt(file, last.getStart()) : outer + style.indent;
  const lacksComma = last !== undefined && !properties.hasTrailingComma;
  const texts = added.map((lines) => lines.map((line) => indent + line).join(newline));
  const text = texts.join(`,${newline}`) + (lacksComma ? "" : ",") + newline;
  return [
    ...(lacksComma ? [{ at: last.end, text: "," }] : []),
    isCloseAlone ? { at: close - outer.length, text } : { at: close, text: newline + text + outer },
  ];
}
