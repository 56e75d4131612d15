import { ts } from "ts-morph";
import { getOrCreate } from "../../../util/collections.js";
import { upperFirst } from "../../../util/letter-case.js";
import type { Insertion } from "../../scaffold/code-file.js";
import { removal } from "../unused-code.js";
import { type Binding, bindingsIn, descendantsOf } from "./references.js";

interface DeclaredType {
  readonly local: string;
  /** What follows the name. */
  readonly lines: readonly string[];
  readonly place: "start" | "end";
}

/** The changes to one file. Everything between them keeps its bytes. */
export class FileEditor {
  readonly file: ts.SourceFile;
  /** The quote that the file's imports use. */
  readonly quote: string;
  /** Empty if the file's imports end without one. */
  readonly semicolon: string;
  readonly #changes: Insertion[] = [];
  readonly #dropped = new Set<Binding>();
  /** The local names by exported name, for each start of an import statement. */
  readonly #imports = new Map<string, { readonly isType: boolean; readonly names: Map<string, string> }>();
  /** The local names of `import type * as`, by specifier. */
  readonly #namespaces = new Map<string, string>();
  /** By their preferred names. */
  readonly #types = new Map<string, DeclaredType>();
  #declared: Map<ts.Node, string> | undefined;

  constructor(file: ts.SourceFile) {
    this.file = file;
    this.quote = file.statements.find(ts.isImportDeclaration)?.moduleSpecifier.getText().charAt(0) ?? '"';
    this.semicolon = file.statements.findLast(ts.isImportDeclaration)?.getText().endsWith(";") === false ? "" : ";";
  }

  replace(node: ts.Node, text: string): void {
    this.replaceRange(node.getStart(), node.end, text);
  }

  replaceRange(at: number, end: number, text: string): void {
    this.#changes.push({ at, end, text });
  }

  /** Removes a statement, or an item of a list with its comma. */
  remove(node: ts.Node): void {
    const { text } = this.file;
    const comma = /^\s*,/.exec(text.slice(node.end))?.[0] ?? "";
    const change = removal(text, node.getStart(), node.end + comma.length);
    const spaces = change.at === node.getStart() && comma ? (/^ */.exec(text.slice(change.end))?.[0].length ?? 0) : 0;
    const blankLine = change.at === 0 ? (/^\r?\n/.exec(text.slice(change.end))?.[0].length ?? 0) : 0;
    this.#changes.push({ ...change, end: (change.end ?? 0) + spaces + blankLine });
  }

  /** Call it before `importName`, which may then use the same local name. */
  dropImport(binding: Binding): void {
    this.#dropped.add(binding);
  }

  /** Returns the local name, which is `preferred` unless the file already has that name. */
  importName(specifier: string, exported: string, isType: boolean, preferred = exported, prefix = "Own"): string {
    const asValue = this.#imports.get(specifier)?.names.get(exported);
    if (asValue) return asValue;
    // An enum that is also used as a value needs one import, without `type`.
    const typeNames = this.#imports.get(`type ${specifier}`)?.names;
    const asType = isType ? undefined : typeNames?.get(exported);
    if (asType) typeNames?.delete(exported);
    const { names } = getOrCreate(this.#imports, `${isType ? "type " : ""}${specifier}`, () => ({
      isType,
      names: new Map(),
    }));
    return getOrCreate(names, exported, () => asType ?? this.#freeName(preferred, prefix));
  }

  importNamespace(specifier: string, preferred: string): string {
    return getOrCreate(this.#namespaces, specifier, () => this.#freeName(preferred, "Own"));
  }

  /** Declares a type once, after the imports or at the end of the file, and returns its name. */
  declareType(preferred: string, lines: readonly string[], place: DeclaredType["place"] = "start"): string {
    return getOrCreate(this.#types, preferred, () => ({ local: this.#freeName(preferred, "Own"), lines, place })).local;
  }

  changes(): Insertion[] {
    const { file, quote, semicolon } = this;
    const declarations = file.statements.filter(ts.isImportDeclaration);
    const affected = declarations.filter((declaration) =>
      bindingsIn(declaration).some((binding) => this.#dropped.has(binding)),
    );
    const anchor = affected.at(-1) ?? declarations.at(-1);
    const newline = file.text.includes("\r\n") ? "\r\n" : "\n";
    const added = [...this.#imports]
      .filter(([, { names }]) => names.size > 0)
      .map(([key, { isType, names }]) => {
        const list = [...names]
          .sort()
          .map(([exported, local]) => (exported === local ? local : `${exported} as ${local}`));
        return `import ${isType ? "type " : ""}{ ${list.join(", ")} } from ${quote}${key.replace(/^type /, "")}${quote}${semicolon}`;
      });
    for (const [specifier, local] of this.#namespaces)
      added.push(`import type * as ${local} from ${quote}${specifier}${quote}${semicolon}`);
    for (const declaration of affected) {
      const bindings = bindingsIn(declaration);
      const dropped = bindings.filter((binding) => this.#dropped.has(binding));
      if (dropped.length < bindings.length || declaration.importClause?.name) this.#removeBindings(bindings, dropped);
      else if (declaration !== anchor || added.length === 0) this.remove(declaration);
      else this.replace(declaration, added.splice(0).join(newline));
    }
    const lineEndOf = (node: ts.Node | undefined): number =>
      node ? node.end + (/^[^\r\n]*/.exec(file.text.slice(node.end))?.[0].length ?? 0) : 0;
    const lineEnd = lineEndOf(anchor);
    if (added.length > 0)
      this.replaceRange(lineEnd, lineEnd, anchor ? newline + added.join(newline) : added.join(newline) + newline);
    for (const { local, lines, place } of this.#types.values()) {
      const at = place === "start" ? lineEndOf(declarations.at(-1)) : file.text.trimEnd().length;
      this.replaceRange(at, at, `${newline}${newline}type ${local}${lines.join(newline)}${semicolon}`);
    }
    return this.#changes;
  }

  #freeName(preferred: string, prefix: string): string {
    let local = preferred;
    while (this.#isTaken(local)) local = prefix + upperFirst(local);
    return local;
  }

  #removeBindings(bindings: readonly Binding[], dropped: readonly Binding[]): void {
    const lastKept = bindings.findLast((binding) => !dropped.includes(binding));
    const tail = lastKept ? bindings.slice(bindings.indexOf(lastKept) + 1) : [];
    for (const binding of dropped.filter((other) => !tail.includes(other))) {
      if (ts.isNamespaceImport(binding)) this.replace(binding, "{}");
      else this.remove(binding);
    }
    // The last names go with the comma before them.
    if (lastKept && tail.length > 0) this.replaceRange(lastKept.end, tail.at(-1)?.end ?? lastKept.end, "");
  }

  #isTaken(name: string): boolean {
    this.#declared ??= new Map(
      descendantsOf(this.file).flatMap((node) => {
        const isMember =
          ts.isObjectLiteralElement(node) ||
          ts.isTypeElement(node) ||
          ts.isClassElement(node) ||
          ts.isPropertyAccessExpression(node) ||
          ts.isExportSpecifier(node);
        const id = !isMember && "name" in node ? (node.name as ts.Node | undefined) : undefined;
        return id && ts.isIdentifier(id) ? [[node, id.text] as const] : [];
      }),
    );
    const isImported = [...[...this.#imports.values()].map(({ names }) => names), this.#namespaces].some((names) =>
      [...names.values()].includes(name),
    );
    return (
      isImported || [...this.#declared].some(([node, text]) => text === name && !this.#dropped.has(node as Binding))
    );
  }
}
