// Classifies the uses of `Resolvers` and `UserResolvers`: which part of a resolver map each one types.
import { ts } from "ts-morph";
import { initializerOf, type Literals, type Supplied, withoutWrappers } from "./literals.js";
import type { Reference } from "./references.js";

export interface ResolverUse {
  /** The whole type to replace, such as `NonNullable<QueryResolvers["user"]>`. */
  readonly node: ts.Node;
  /** Undefined for a whole map. */
  readonly type: string | undefined;
  readonly field: string | undefined;
  /** The variable that the type annotates, if it is the whole annotation. */
  readonly variable: ts.VariableDeclaration | undefined;
  /** The expression that has this type. */
  readonly value: ts.Expression | undefined;
  readonly supplied: readonly Supplied[];
  /** The types that it gives an `__isTypeOf`. */
  readonly typeTests: readonly string[];
}

export function literalIndexOf(node: ts.Node): string | undefined {
  const { parent } = node;
  const index = ts.isIndexedAccessTypeNode(parent) && parent.objectType === node ? parent.indexType : undefined;
  return index && ts.isLiteralTypeNode(index) && ts.isStringLiteral(index.literal) ? index.literal.text : undefined;
}

function wrapperOf(node: ts.Node): string | undefined {
  const { parent } = node;
  return ts.isTypeReferenceNode(parent) && parent.typeArguments?.[0] === node ? parent.typeName.getText() : undefined;
}

function typedValueOf(node: ts.Node): ts.Expression | undefined {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) return parent.initializer;
  return ts.isSatisfiesExpression(parent) || ts.isAsExpression(parent) ? parent.expression : undefined;
}

/** Whether a call supplies the value or one of its entries. Only then is the compiler needed, which takes time. */
function hasCall(value: ts.Expression | undefined, depth = 0): boolean {
  const node = value && withoutWrappers(value);
  if (!node || !ts.isObjectLiteralExpression(node)) return node !== undefined && ts.isCallExpression(node);
  return node.properties.some((property) =>
    ts.isSpreadAssignment(property)
      ? hasCall(property.expression, depth)
      : depth === 0 && hasCall(initializerOf(property), 1),
  );
}

/** Undefined if the reference is not a type, as in `export { Resolvers }`. */
export function resolverUseOf({ node: name, meaning }: Reference, literals: Literals): ResolverUse | undefined {
  if (!ts.isTypeReferenceNode(name.parent) || (meaning?.kind !== "allResolvers" && meaning?.kind !== "typeResolvers"))
    return undefined;
  const path = meaning.kind === "typeResolvers" ? [meaning.type] : [];
  let node: ts.Node = name.parent;
  for (;;) {
    const index = path.length < 2 ? literalIndexOf(node) : undefined;
    if (index !== undefined) path.push(index);
    else if (wrapperOf(node) !== "NonNullable" && !(wrapperOf(node) === "Required" && literalIndexOf(node.parent)))
      break;
    node = node.parent;
  }
  // On a map, these only say which resolvers it has, which gqlx's types already check.
  let outer = node;
  while (
    path.length < 2 &&
    (/^(Pick|Omit|Partial|Required)$/.test(wrapperOf(outer) ?? "") ||
      (path.length === 0 && ts.isIntersectionTypeNode(outer.parent)))
  )
    outer = outer.parent;
  // `BoatResolvers | FerryResolvers` types a map that both share.
  if (path.length === 1 && ts.isUnionTypeNode(outer.parent)) outer = outer.parent;
  if (typedValueOf(outer)) node = outer;

  const [type, field] = path;
  const value = typedValueOf(node);
  const supplied =
    field !== undefined ? [] : type === undefined ? literals.inMap(value) : literals.inEntry(type, value);
  return {
    node,
    type,
    field,
    variable: ts.isVariableDeclaration(node.parent) ? node.parent : undefined,
    value,
    supplied,
    typeTests: [
      ...supplied.flatMap((item) => (item.key === "__isTypeOf" ? item.type : [])),
      ...(field === undefined && hasCall(value) ? literals.typesWithTypeTest(type, value) : []),
    ],
  };
}
