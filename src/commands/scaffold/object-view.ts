// What an expression in a user's resolver map holds, as far as that can be told without running it.
import { ts } from "ts-morph";
import { requiredProperties } from "./required.js";

interface Entry {
  /** Its name, where that is written out. */
  readonly name: ts.Node | undefined;
  /** Where it is declared. */
  readonly node: ts.Node;
  view(): ObjectView;
}

export interface ObjectView {
  readonly node: ts.Node;
  /** Where more entries can go. */
  readonly literal: ts.ObjectLiteralExpression | undefined;
  /** That one, and those that are spread into it. */
  readonly literals: readonly ts.ObjectLiteralExpression[];
  readonly entries: ReadonlyMap<string, Entry>;
  /** The part that may supply this key at run time, although `entries` lacks it. */
  doubt(key: string): ts.Node | undefined;
}

function valueOfSymbol(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): ts.Node | undefined {
  return (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.valueDeclaration;
}

/** One step towards the place where the value is written. */
function follow(checker: ts.TypeChecker, node: ts.Node): ts.Node | undefined {
  if (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isExportAssignment(node)
  )
    return node.expression;
  if (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node)) return node.initializer;
  if (ts.isShorthandPropertyAssignment(node))
    return valueOfSymbol(checker, checker.getShorthandAssignmentValueSymbol(node));
  if (ts.isIdentifier(node)) return valueOfSymbol(checker, checker.getSymbolAtLocation(node));
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const declaration = valueOfSymbol(checker, checker.getSymbolAtLocation(node));
  return declaration && !ts.isPropertySignature(declaration) ? declaration : undefined;
}

function viewOfType(checker: ts.TypeChecker, type: ts.Type, node: ts.Node): ObjectView {
  const entries = requiredProperties(type).map((property): [string, Entry] => [
    property.name,
    { name: undefined, node, view: () => viewOfType(checker, checker.getTypeOfSymbol(property), node) },
  ]);
  const mayHold = (part: ts.Type, key: string): boolean =>
    Boolean(part.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive)) ||
    part.getStringIndexType() !== undefined ||
    part.getProperties().some(({ name }) => name === key);
  return {
    node,
    literal: undefined,
    literals: [],
    entries: new Map(entries),
    doubt: (key) => ((type.isUnion() ? type.types : [type]).some((part) => mayHold(part, key)) ? node : undefined),
  };
}

function keyOf(checker: ts.TypeChecker, name: ts.PropertyName): string | undefined {
  if (!ts.isComputedPropertyName(name)) return name.text;
  const type = checker.getTypeAtLocation(name.expression);
  return type.isStringLiteral() ? type.value : undefined;
}

function viewOfLiteral(checker: ts.TypeChecker, literal: ts.ObjectLiteralExpression, path: ts.Node[]): ObjectView {
  const entries = new Map<string, Entry>();
  const literals = [literal];
  const doubts: ObjectView["doubt"][] = [];
  for (const node of literal.properties) {
    if (ts.isSpreadAssignment(node)) {
      const spread = viewOf(checker, node.expression, path);
      for (const [key, entry] of spread.entries) entries.set(key, entry);
      literals.push(...spread.literals);
      doubts.push(spread.doubt);
      continue;
    }
    const key = keyOf(checker, node.name);
    if (key === undefined) doubts.push(() => node.name);
    else entries.set(key, { name: node.name, node, view: () => viewOf(checker, node) });
  }
  return { node: literal, literal, literals, entries, doubt: (key) => doubts.map((doubt) => doubt(key)).find(Boolean) };
}

/** Follows names and casts to an object literal. Of anything else, such as a call, only the type is known. */
export function viewOf(checker: ts.TypeChecker, start: ts.Node, outer: readonly ts.Node[] = []): ObjectView {
  const path = [...outer];
  let last = start;
  for (let node: ts.Node | undefined = start; node && !path.includes(node); node = follow(checker, node)) {
    if (ts.isSourceFile(node) || node.getSourceFile().isDeclarationFile) break;
    path.push(node);
    if (ts.isObjectLiteralExpression(node)) return viewOfLiteral(checker, node, path);
    last = node;
  }
  return viewOfType(checker, checker.getTypeAtLocation(last), last);
}

/** The declaration of what the file exports as `resolvers`. */
export function exportedResolvers(checker: ts.TypeChecker, file: ts.SourceFile): ts.Node | undefined {
  const module = checker.getSymbolAtLocation(file);
  return valueOfSymbol(checker, module && checker.tryGetMemberInModuleExports("resolvers", module));
}
