// Finds each place where the user's code refers to something in Codegen's files, also through re-exports.
import { resolve } from "node:path";
import { ts } from "ts-morph";
import { resolveAlias } from "../../scaffold/static-object.js";
import type { Meaning, TypesOutput } from "./codegen-names.js";

export type Binding = ts.ImportSpecifier | ts.NamespaceImport;

export interface Reference {
  /** The name, with the namespaces before it. */
  readonly node: ts.Node;
  /** The name that Codegen exports. */
  readonly name: string;
  readonly meaning: Meaning | undefined;
  /** Undefined if the name is not imported, as in `export { User } from`. */
  readonly binding: Binding | undefined;
}

export interface FileReferences {
  readonly file: ts.SourceFile;
  readonly references: readonly Reference[];
  /** The imports that have no other use than those references. */
  readonly bindings: readonly Binding[];
  /** Each `export * from` one of Codegen's files. */
  readonly starExports: readonly ts.ExportDeclaration[];
}

export function descendantsOf(root: ts.Node): ts.Node[] {
  const nodes = [root];
  for (const node of nodes) ts.forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}

export function bindingsIn({ importClause }: ts.ImportDeclaration): readonly Binding[] {
  const bindings = importClause?.namedBindings;
  return !bindings ? [] : ts.isNamespaceImport(bindings) ? [bindings] : bindings.elements;
}

export function bindingsOf({ statements }: ts.SourceFile): Binding[] {
  return statements.filter(ts.isImportDeclaration).flatMap(bindingsIn);
}

/** The symbol in scope that an identifier stands for. */
export function symbolOf(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return checker.getShorthandAssignmentValueSymbol(parent);
  if (ts.isExportSpecifier(parent) && !parent.parent.parent.moduleSpecifier)
    return checker.getExportSpecifierLocalTargetSymbol(parent);
  return checker.getSymbolAtLocation(node);
}

export class ReferenceFinder {
  readonly #checker: ts.TypeChecker;
  readonly #files: TypesOutput["files"];

  constructor(checker: ts.TypeChecker, files: TypesOutput["files"]) {
    this.#checker = checker;
    this.#files = files;
  }

  find(file: ts.SourceFile): FileReferences {
    const checker = this.#checker;
    const candidates = bindingsOf(file).filter(
      (binding) => ts.isNamespaceImport(binding) || this.#exportBehind(checker.getSymbolAtLocation(binding.name)),
    );
    const bySymbol = new Map(candidates.map((binding) => [checker.getSymbolAtLocation(binding.name), binding]));
    const names = new Set(candidates.map(({ name }) => name.text));
    const references: Reference[] = [];
    const usedOtherwise = new Set<Binding>();
    for (const node of descendantsOf(file)) {
      if (ts.isImportTypeNode(node) || (ts.isExportSpecifier(node) && node.parent.parent.moduleSpecifier)) {
        const name = ts.isImportTypeNode(node) ? (node.qualifier ?? node) : node.name;
        const found = this.#exportBehind(checker.getSymbolAtLocation(name));
        if (found) references.push({ ...found, node, binding: undefined });
      }
      if (!ts.isIdentifier(node) || !names.has(node.text) || ts.findAncestor(node, ts.isImportDeclaration)) continue;
      const binding = bySymbol.get(symbolOf(checker, node));
      const reference = binding && this.#follow(node, binding);
      if (reference) references.push(reference);
      else if (binding) usedOtherwise.add(binding);
    }
    const isFromCodegen = (binding: Binding): boolean =>
      references.some((reference) => reference.binding === binding) ||
      this.#exportBehind(checker.getSymbolAtLocation(binding.name)) !== undefined;
    return {
      file,
      references: references.sort((a, b) => a.node.pos - b.node.pos),
      bindings: candidates.filter((binding) => !usedOtherwise.has(binding) && isFromCodegen(binding)),
      starExports: file.statements
        .filter(ts.isExportDeclaration)
        .filter(
          ({ exportClause, moduleSpecifier }) =>
            !exportClause && moduleSpecifier && this.#exportBehind(checker.getSymbolAtLocation(moduleSpecifier)),
        ),
    };
  }

  /** Steps through namespaces, as in `Types.User`, to the name that one of Codegen's files exports. */
  #follow(start: ts.Identifier, binding: Binding): Reference | undefined {
    let node: ts.Node = start;
    for (;;) {
      const symbol = symbolOf(this.#checker, node);
      const isNamespace = (resolveAlias(this.#checker, symbol)?.flags ?? 0) & ts.SymbolFlags.Module;
      const { parent } = node;
      const isLeftSide =
        (ts.isQualifiedName(parent) && parent.left === node) ||
        (ts.isPropertyAccessExpression(parent) && parent.expression === node);
      if (!isNamespace || !isLeftSide) {
        const found = this.#exportBehind(symbol);
        return found && { ...found, node, binding };
      }
      node = parent;
    }
  }

  /** Stops at Codegen's file, even if that only re-exports the name, as it does for an enum in `enumValues`. */
  #exportBehind(start: ts.Symbol | undefined): Pick<Reference, "name" | "meaning"> | undefined {
    const chain = new Set(start && [start]);
    for (const symbol of chain) {
      const path = symbol.declarations?.[0]?.getSourceFile().fileName;
      const lookUp = path && this.#files.get(resolve(path));
      if (lookUp) return { name: symbol.name, meaning: lookUp(symbol.name) };
      const next = symbol.flags & ts.SymbolFlags.Alias && this.#checker.getImmediateAliasedSymbol(symbol);
      if (next) chain.add(next);
    }
    return undefined;
  }
}
