// Prints what a package exports as TypeScript, without anything that users cannot depend on.
// A type that is not exported is written out wherever it is used, parameters and type parameters are numbered,
// and members are sorted. So a comment, a moved file or a renamed private type does not change the listing.
import { format } from "prettier";
import { ts } from "ts-morph";

interface Scope {
  /** The text to print for each parameter and type parameter. */
  readonly bindings: ReadonlyMap<ts.Symbol | undefined, string>;
  /** How many type parameters have been numbered in the enclosing scopes. */
  readonly typeParameterCount: number;
  /** The private types that are being written out, outermost first. */
  readonly expanding: readonly ts.Symbol[];
}

type ObjectDeclaration = ts.InterfaceDeclaration | ts.ClassDeclaration;
type Member = { name: string; text: string };

const TOP_SCOPE: Scope = { bindings: new Map(), typeParameterCount: 0, expanding: [] };

const compareText = (a: string, b: string) => Number(a > b) - Number(a < b);

function isObjectDeclaration(node: ts.Node): node is ObjectDeclaration {
  return ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node);
}

/** The type parameters that `infer` declares in the `extends` clause of a conditional type. */
function inferredIn(node: ts.Node): ts.TypeParameterDeclaration[] {
  return ts.isInferTypeNode(node) ? [node.typeParameter] : node.getChildren().flatMap(inferredIn);
}

/** The sort is stable, so overloads keep their order. The line break makes Prettier print one member per line. */
function printMembers(members: Member[]) {
  const sorted = members.toSorted((a, b) => compareText(a.name, b.name));
  return `{\n${sorted.map(({ text }) => text).join("\n")}}`;
}

class SignaturePrinter {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #publicNames = new Map<ts.Symbol, string>();

  constructor(files: string[]) {
    // Global types are printed by name, so TypeScript's own libraries need not be loaded.
    this.#program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
    this.#checker = this.#program.getTypeChecker();
    for (const file of files) for (const [name, symbol] of this.#exportsOf(file)) this.#publicNames.set(symbol, name);
  }

  printExports(file: string): string[] {
    return this.#exportsOf(file).map(([name, symbol]) =>
      symbol.declarations.map((declaration) => this.#printDeclaration(name, declaration)).join("\n"),
    );
  }

  #exportsOf(file: string): [string, ts.Symbol][] {
    return this.#checker
      .getExportsOfModule(this.#checker.getSymbolAtLocation(this.#program.getSourceFile(file)))
      .sort((a, b) => compareText(a.name, b.name))
      .map((symbol) => [symbol.name, this.#followImports(symbol)]);
  }

  #followImports(symbol: ts.Symbol): ts.Symbol {
    if (!(symbol.flags & ts.SymbolFlags.Alias) || !symbol.declarations) return symbol;
    const target = this.#checker.getAliasedSymbol(symbol);
    if (!target.declarations) throw new Error(`The import of ${symbol.name} cannot be resolved.`);
    return target;
  }

  /** Returns undefined for a global. */
  #symbolOf(name: ts.Node): ts.Symbol | undefined {
    const symbol = this.#checker.getSymbolAtLocation(name);
    return symbol?.declarations && this.#followImports(symbol);
  }

  #libraryOf(symbol: ts.Symbol): string | undefined {
    const file = symbol.declarations[0].getSourceFile();
    if (!this.#program.isSourceFileFromExternalLibrary(file)) return undefined;
    return /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file.fileName)?.[1];
  }

  #printDeclaration(name: string, node: ts.Declaration): string {
    if (ts.isVariableDeclaration(node))
      return `declare const ${name}: ${this.#print(node.type ?? node.initializer, TOP_SCOPE)};`;
    if (!ts.isFunctionDeclaration(node) && !ts.isTypeAliasDeclaration(node) && !isObjectDeclaration(node))
      throw new Error(`${name} is a ${ts.SyntaxKind[node.kind]}, which this listing cannot print yet.`);

    const scope = this.#enter(node, TOP_SCOPE);
    const list = (nodes: readonly ts.Node[]) => nodes.map((inner) => this.#print(inner, scope)).join(", ");
    const head = node.typeParameters ? `${name}<${list(node.typeParameters)}>` : name;
    if (ts.isFunctionDeclaration(node))
      return `declare function ${head}(${list(node.parameters)}): ${this.#print(node.type, scope)};`;
    if (ts.isTypeAliasDeclaration(node)) return `type ${head} = ${this.#print(node.type, scope)};`;

    const { bases, members } = this.#flatten(node, scope);
    const body = printMembers(members);
    if (ts.isInterfaceDeclaration(node))
      return bases.length > 0 ? `type ${head} = ${[...bases, body].join(" & ")};` : `interface ${head} ${body}`;
    const abstract = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract ? "abstract" : "";
    return `declare ${abstract} class ${head} ${bases.map((base) => `extends ${base}`).join("")} ${body}`;
  }

  /** Numbers the parameters and type parameters that this node declares. */
  #enter(node: ts.Node, outer: Scope): Scope {
    const bindings = new Map(outer.bindings);
    let { typeParameterCount } = outer;
    let typeParameters: readonly ts.TypeParameterDeclaration[] = [];
    if (ts.isConditionalTypeNode(node)) typeParameters = inferredIn(node.extendsType);
    else if (ts.isMappedTypeNode(node)) typeParameters = [node.typeParameter];
    else if (ts.isFunctionLike(node) || ts.isTypeAliasDeclaration(node) || isObjectDeclaration(node))
      typeParameters = node.typeParameters ?? [];
    for (const { name } of typeParameters) bindings.set(this.#symbolOf(name), `T${++typeParameterCount}`);
    if (ts.isFunctionLike(node))
      for (const [index, { name }] of node.parameters.entries())
        if (ts.isIdentifier(name)) bindings.set(this.#symbolOf(name), this.#parameterName(name, index));
    return { ...outer, bindings, typeParameterCount };
  }

  #parameterName(name: ts.Node, index: number): string {
    return name.getText() === "this" ? "this" : `arg${index + 1}`;
  }

  #print(node: ts.Node, outer: Scope): string {
    const scope = this.#enter(node, outer);
    const print = (inner: ts.Node) => this.#print(inner, scope);

    if (ts.isTypeReferenceNode(node)) return this.#printReference(node.typeName, node.typeArguments, scope);
    if (ts.isImportTypeNode(node) && node.qualifier)
      return this.#printReference(node.qualifier, node.typeArguments, scope, node.isTypeOf);
    if (ts.isTypeQueryNode(node)) return this.#printReference(node.exprName, node.typeArguments, scope, true);
    if (ts.isTypeLiteralNode(node)) return printMembers(this.#membersOf(node, scope));
    if (ts.isUnionTypeNode(node)) return node.types.map(print).sort(compareText).join(" | ");
    if (ts.isNamedTupleMember(node))
      return `${node.dotDotDotToken ? "..." : ""}(${print(node.type)})${node.questionToken ? "?" : ""}`;
    if (ts.isIdentifier(node) && (ts.isTypeParameterDeclaration(node.parent) || ts.isTypePredicateNode(node.parent)))
      return scope.bindings.get(this.#symbolOf(node));
    if (ts.isParameter(node)) {
      const name = this.#parameterName(node.name, node.parent.parameters.indexOf(node));
      const type = node.type ? print(node.type) : "any";
      return `${node.dotDotDotToken ? "..." : ""}${name}${node.questionToken ? "?" : ""}: ${type}`;
    }
    if (ts.isToken(node)) return node.getText();
    const children = node.getChildren().filter((child) => !ts.isJSDoc(child));
    return children.map(print).join(" ");
  }

  #printReference(name: ts.Node, typeArguments: readonly ts.Node[] = [], scope: Scope, isValue = false): string {
    const symbol = this.#symbolOf(name);
    const args = typeArguments.map((argument) => this.#print(argument, scope));
    const named = (text: string) => `${isValue ? "typeof " : ""}${text}${args.length > 0 ? `<${args}>` : ""}`;
    if (!symbol) return named(name.getText());
    if (scope.bindings.has(symbol)) return named(scope.bindings.get(symbol));
    const library = this.#libraryOf(symbol);
    if (library) return named(`${library.replace(/\W/g, "_")}.${symbol.name}`);
    if (this.#publicNames.has(symbol)) return named(this.#publicNames.get(symbol));
    if (scope.expanding.includes(symbol)) return named(`Recursive${scope.expanding.indexOf(symbol) + 1}`);

    const declarations = symbol.declarations.filter(
      (node) => isValue !== (ts.isTypeAliasDeclaration(node) || isObjectDeclaration(node)),
    );
    if (declarations.length === 0) throw new Error(`This listing cannot write out ${symbol.name} yet.`);
    const inner = { ...scope, expanding: [...scope.expanding, symbol] };
    return `(${declarations.map((node) => `(${this.#expand(node, args, inner)})`).join(" & ")})`;
  }

  /** Writes out a private declaration. */
  #expand(node: ts.Declaration, args: string[], scope: Scope): string {
    if (ts.isVariableDeclaration(node)) return this.#print(node.type ?? node.initializer, scope);
    if (ts.isTypeAliasDeclaration(node)) return this.#print(node.type, this.#bindArguments(node, args, scope));
    if (!isObjectDeclaration(node)) throw new Error(`This listing cannot write out \`${node.getText()}\` yet.`);
    const { bases, members } = this.#flatten(node, this.#bindArguments(node, args, scope));
    return [...bases, printMembers(members)].join(" & ");
  }

  #bindArguments(node: ObjectDeclaration | ts.TypeAliasDeclaration, args: string[], outer: Scope): Scope {
    const bindings = new Map(outer.bindings);
    const scope = { ...outer, bindings };
    for (const [index, parameter] of (node.typeParameters ?? []).entries())
      bindings.set(this.#symbolOf(parameter.name), `(${args[index] ?? this.#print(parameter.default, scope)})`);
    return scope;
  }

  #membersOf(node: ObjectDeclaration | ts.TypeLiteralNode, scope: Scope): Member[] {
    return [...node.members].map((member) => ({
      name: member.name?.getText() ?? "",
      text: this.#print(member, scope),
    }));
  }

  /** A type's members, with those it inherits from the package's own types. `bases` are its other base types. */
  #flatten(node: ObjectDeclaration, scope: Scope): { bases: string[]; members: Member[] } {
    const bases: string[] = [];
    const own = this.#membersOf(node, scope);
    const members = [...own];
    const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    for (const { expression, typeArguments = [] } of clause?.types ?? []) {
      const symbol = this.#symbolOf(expression);
      if (!symbol || this.#libraryOf(symbol) || !symbol.declarations.every(isObjectDeclaration)) {
        bases.push(this.#printReference(expression, typeArguments, scope));
        continue;
      }
      const args = typeArguments.map((argument) => this.#print(argument, scope));
      for (const base of symbol.declarations) {
        const inherited = this.#flatten(base, this.#bindArguments(base, args, scope));
        bases.push(...inherited.bases);
        members.push(...inherited.members.filter(({ name }) => !name || !own.some((member) => member.name === name)));
      }
    }
    return { bases, members };
  }
}

/** `entries` gives the path of each entry point's declaration file, by the name that users import. */
export function listSignatures(entries: Record<string, string>): Promise<string> {
  const printer = new SignaturePrinter(Object.values(entries));
  const parts = Object.entries(entries).flatMap(([name, file]) => [`// ${name}`, ...printer.printExports(file)]);
  return format(parts.join("\n\n"), { parser: "typescript", printWidth: 120 });
}
