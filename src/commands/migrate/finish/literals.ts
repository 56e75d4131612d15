// Reads resolver maps from the user's object literals, through variables, imports and spreads.
import { ts } from "ts-morph";
import type { Composition } from "../../../model/composition.js";
import type { Module } from "../../../project/modules.js";
import { isWrapper, resolveAlias } from "../../scaffold/static-object.js";
import { symbolOf } from "./references.js";

/** One resolver, or a whole entry of a scalar or an enum. */
export interface Supplied {
  readonly type: string;
  readonly key: string | undefined;
  readonly property: ts.ObjectLiteralElementLike;
}

export function withoutWrappers(node: ts.Expression): ts.Expression {
  return isWrapper(node) ? withoutWrappers(node.expression) : node;
}

export function keyOf({ name }: ts.ObjectLiteralElementLike): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined;
}

export function initializerOf(property: ts.ObjectLiteralElementLike): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(property)) return property.name;
  return ts.isPropertyAssignment(property) ? property.initializer : undefined;
}

export class Literals {
  readonly #checker: ts.TypeChecker;
  readonly #types: Composition["types"];

  constructor(checker: ts.TypeChecker, types: Composition["types"]) {
    this.#checker = checker;
    this.#types = types;
  }

  /** The expression that a name was initialized with, or else the expression itself. */
  resolve(start: ts.Expression): ts.Expression {
    const chain = new Set([withoutWrappers(start)]);
    for (const node of chain) {
      if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) break;
      const declaration = resolveAlias(this.#checker, symbolOf(this.#checker, node))?.declarations?.[0];
      const value =
        declaration &&
        (ts.isVariableDeclaration(declaration)
          ? declaration.initializer
          : ts.isExportAssignment(declaration) && declaration.expression);
      if (value) chain.add(withoutWrappers(value));
    }
    return [...chain].at(-1) ?? start;
  }

  /** The literal, and those that are spread into it. Empty if the expression does not lead to an object literal. */
  partsOf(expression: ts.Expression | undefined): ts.ObjectLiteralExpression[] {
    const literals = new Set([expression && this.resolve(expression)]);
    for (const node of literals) {
      for (const property of node && ts.isObjectLiteralExpression(node) ? node.properties : [])
        if (ts.isSpreadAssignment(property)) literals.add(this.resolve(property.expression));
    }
    return [...literals].filter((node) => node !== undefined && ts.isObjectLiteralExpression(node));
  }

  /** What one type's entry supplies. */
  inEntry(type: string, expression: ts.Expression | undefined): Supplied[] {
    const properties = this.partsOf(expression).flatMap((literal) => [...literal.properties]);
    return properties.flatMap((property) => (keyOf(property) ? { type, key: keyOf(property), property } : []));
  }

  /** What a whole resolver map supplies. */
  inMap(expression: ts.Expression | undefined): Supplied[] {
    return this.inEntry("", expression).flatMap(({ key: type = "", property }) => {
      const { kind } = this.#types.get(type) ?? {};
      return kind === "scalar" || kind === "enum"
        ? { type, key: undefined, property }
        : this.inEntry(type, initializerOf(property));
    });
  }

  /**
   * The types that get an `__isTypeOf` from one type's entry, or from a whole map. The compiler is asked, because a
   * helper function often returns the entry.
   */
  typesWithTypeTest(type: string | undefined, expression: ts.Expression | undefined): string[] {
    const checker = this.#checker;
    const hasTypeTest = (entry: ts.Type): boolean => {
      const property = entry.getProperty("__isTypeOf");
      return property !== undefined && !(property.flags & ts.SymbolFlags.Optional);
    };
    const value = expression && checker.getTypeAtLocation(this.resolve(expression));
    if (type !== undefined) return value && hasTypeTest(value) ? [type] : [];
    const entries = value?.getProperties() ?? [];
    return entries.flatMap((entry) => (hasTypeTest(checker.getTypeOfSymbol(entry)) ? entry.name : []));
  }

  /** The module that declares what is supplied. Undefined if the schema does not have it. */
  moduleOf({ type: name, key }: Supplied): Module | undefined {
    const type = this.#types.get(name);
    return key === undefined || key.startsWith("__") || type?.values.some((value) => value.name === key)
      ? type?.module
      : type?.fields.find((field) => field.name === key)?.module;
  }

  modulesOf(supplied: readonly Supplied[]): Module[] {
    return [...new Set(supplied.flatMap((item) => this.moduleOf(item) ?? []))];
  }
}
