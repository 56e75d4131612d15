// Finds the entries of an object in a user's resolver map, as far as that is possible without running the code.
import { ts } from "ts-morph";
import { requiredProperties } from "./requirements.js";

interface Entry {
  /** The node of the entry's name, or undefined if the entry is known only from a type. */
  readonly name: ts.Node | undefined;
  /** The entry's declaration. */
  readonly node: ts.Node;
  value(): StaticObject;
}

export interface StaticObject {
  readonly node: ts.Node;
  /** The object literal to which entries can be added, if there is one. */
  readonly literal: ts.ObjectLiteralExpression | undefined;
  /** `literal` and the literals that are spread into it. */
  readonly literals: readonly ts.ObjectLiteralExpression[];
  readonly entries: ReadonlyMap<string, Entry>;
  /** The node that may supply this key at run time, although the key is not in `entries`. */
  possibleSourceOf(key: string): ts.Node | undefined;
}

/** Follows imports and re-exports to the symbol that they stand for. */
export function resolveAlias(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): ts.Symbol | undefined {
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

function valueOfSymbol(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): ts.Node | undefined {
  return resolveAlias(checker, symbol)?.valueDeclaration;
}

/** Parentheses, a cast, `satisfies` or `!`: syntax that does not change the value. */
export function isWrapper(
  node: ts.Node,
): node is ts.ParenthesizedExpression | ts.AssertionExpression | ts.SatisfiesExpression | ts.NonNullExpression {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node)
  );
}

/** Follows a name or a cast one step towards the expression that defines the value. */
function follow(checker: ts.TypeChecker, node: ts.Node): ts.Node | undefined {
  if (isWrapper(node) || ts.isExportAssignment(node)) return node.expression;
  if (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node)) return node.initializer;
  if (ts.isShorthandPropertyAssignment(node))
    return valueOfSymbol(checker, checker.getShorthandAssignmentValueSymbol(node));
  if (ts.isIdentifier(node)) return valueOfSymbol(checker, checker.getSymbolAtLocation(node));
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const declaration = valueOfSymbol(checker, checker.getSymbolAtLocation(node));
  return declaration && !ts.isPropertySignature(declaration) ? declaration : undefined;
}

function analyzeType(checker: ts.TypeChecker, type: ts.Type, node: ts.Node): StaticObject {
  const entries = requiredProperties(type).map((property): [string, Entry] => [
    property.name,
    { name: undefined, node, value: () => analyzeType(checker, checker.getTypeOfSymbol(property), node) },
  ]);
  const mayHaveKey = (part: ts.Type, key: string): boolean =>
    Boolean(part.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive)) ||
    part.getStringIndexType() !== undefined ||
    part.getProperties().some(({ name }) => name === key);
  return {
    node,
    literal: undefined,
    literals: [],
    entries: new Map(entries),
    possibleSourceOf: (key) =>
      (type.isUnion() ? type.types : [type]).some((part) => mayHaveKey(part, key)) ? node : undefined,
  };
}

function keyOf(checker: ts.TypeChecker, name: ts.PropertyName): string | undefined {
  if (!ts.isComputedPropertyName(name)) return name.text;
  const type = checker.getTypeAtLocation(name.expression);
  return type.isStringLiteral() ? type.value : undefined;
}

function analyzeLiteral(checker: ts.TypeChecker, literal: ts.ObjectLiteralExpression, path: ts.Node[]): StaticObject {
  const entries = new Map<string, Entry>();
  const literals = [literal];
  const possibleSources: StaticObject["possibleSourceOf"][] = [];
  for (const node of literal.properties) {
    if (ts.isSpreadAssignment(node)) {
      const spread = analyzeObject(checker, node.expression, path);
      for (const [key, entry] of spread.entries) entries.set(key, entry);
      literals.push(...spread.literals);
      possibleSources.push(spread.possibleSourceOf);
      continue;
    }
    const key = keyOf(checker, node.name);
    if (key === undefined) possibleSources.push(() => node.name);
    else entries.set(key, { name: node.name, node, value: () => analyzeObject(checker, node) });
  }
  return {
    node: literal,
    literal,
    literals,
    entries,
    possibleSourceOf: (key) => possibleSources.map((possibleSourceOf) => possibleSourceOf(key)).find(Boolean),
  };
}

/** Follows names and casts to an object literal. For any other expression, such as a call, it uses the type. */
export function analyzeObject(checker: ts.TypeChecker, start: ts.Node, outer: readonly ts.Node[] = []): StaticObject {
  const path = [...outer];
  let last = start;
  for (let node: ts.Node | undefined = start; node && !path.includes(node); node = follow(checker, node)) {
    if (ts.isSourceFile(node) || node.getSourceFile().isDeclarationFile) break;
    path.push(node);
    if (ts.isObjectLiteralExpression(node)) return analyzeLiteral(checker, node, path);
    last = node;
  }
  return analyzeType(checker, checker.getTypeAtLocation(last), last);
}

/** The declaration of what the file exports as `resolvers`. */
export function exportedResolvers(checker: ts.TypeChecker, file: ts.SourceFile): ts.Node | undefined {
  const module = checker.getSymbolAtLocation(file);
  return valueOfSymbol(checker, module && checker.tryGetMemberInModuleExports("resolvers", module));
}
