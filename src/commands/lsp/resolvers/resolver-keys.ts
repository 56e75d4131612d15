// Finds the keys of resolver maps with TypeScript, as `gqlx scaffold` does. TypeScript is slow to load, so this file is
// imported only when a request needs it.
import { resolve } from "node:path";
import { ts } from "ts-morph";
import type { SourceText } from "../../../diagnostics/location.js";
import type { EntryFile } from "../../../features/resolvers/find-files.js";
import type { SchemaType } from "../../../model/schema.js";
import type { FileSource } from "../../../project/files/file-source.js";
import type { Reader } from "../../../project/files/reader.js";
import { getOrCreate } from "../../../util/collections.js";
import { analyzeObject, exportedResolvers, isWrapper, type StaticObject } from "../../scaffold/static-object.js";
import { isInstalled, Workspace } from "../../scaffold/workspace.js";
import type { SchemaLookup } from "../model/schema-lookup.js";
import type { Referent } from "../syntax/name.js";
import type { ResolverKey } from "./resolver-key.js";

/** `Resolvers["User"]`, or Codegen's `UserResolvers`, and the field in brackets after either. */
const RESOLVER_TYPE = /\b(?:Resolvers\[["'](\w+)["']\]|(\w+)Resolvers\b)(?:<[^>]*>)?>?(?:\[["'](\w+)["']\])?/;

/** Keys are found without any types, so the compiler need not load packages and generated files. */
function withoutLibraries(reader: Reader): FileSource {
  const { source } = reader;
  const isLeftOut = (path: string): boolean => isInstalled(reader.realPath(path)) || reader.isGenerated(path);
  return {
    kindOf(path) {
      const kind = source.kindOf(path);
      return kind === "file" && isLeftOut(path) ? undefined : kind;
    },
    list: (folder) => source.list(folder),
    read: (path, maxBytes) => source.read(path, maxBytes),
    sizeOf: (path) => source.sizeOf(path),
    realPath: (path) => source.realPath(path),
  };
}

function annotationOf({ type, initializer }: ts.VariableDeclaration): string {
  return (
    (type ?? (initializer && ts.isSatisfiesExpression(initializer) ? initializer.type : undefined))?.getText() ?? ""
  );
}

function isDeclaredAsResolvers(literal: ts.Node): boolean {
  const { parent } = literal;
  if (isWrapper(parent))
    return /Resolvers\b/.test("type" in parent ? parent.type.getText() : "") || isDeclaredAsResolvers(parent);
  if (ts.isArrayLiteralExpression(parent)) return isDeclaredAsResolvers(parent);
  if (ts.isVariableDeclaration(parent)) return /resolvers\b/i.test(`${parent.name.getText()} ${annotationOf(parent)}`);
  return ts.isPropertyAssignment(parent) && parent.name.getText() === "resolvers";
}

class KeyFinder {
  readonly #checker: ts.TypeChecker;
  readonly #schema: SchemaLookup;
  readonly #reader: Reader;
  readonly #keys = new Map<string, ResolverKey>();
  readonly #texts = new Map<ts.SourceFile, SourceText | undefined>();

  constructor(checker: ts.TypeChecker, schema: SchemaLookup, reader: Reader) {
    this.#checker = checker;
    this.#schema = schema;
    this.#reader = reader;
  }

  get keys(): ResolverKey[] {
    return [...this.#keys.values()];
  }

  readEntryFile(file: ts.SourceFile, { type: typeName, field }: EntryFile): void {
    const module = this.#checker.getSymbolAtLocation(file);
    const symbol = module && this.#checker.tryGetMemberInModuleExports(field ?? typeName, module);
    const name = ts.getNameOfDeclaration(symbol?.declarations?.[0]);
    const type = this.#schema.type(typeName);
    if (!name || !type) return;
    const referent: Referent = field
      ? { kind: "field", owner: type.name, name: field }
      : { kind: "type", owner: "", name: type.name };
    this.#add(name, referent, { namesFile: true, isUsedAsVariable: this.#isUsedElsewhere(name) });
    if (!field) this.#readEntry(type, analyzeObject(this.#checker, name));
  }

  readFile(file: ts.SourceFile): void {
    const exported = exportedResolvers(this.#checker, file);
    if (exported) this.#readMap(analyzeObject(this.#checker, exported), true);
    const visit = (node: ts.Node): void => {
      if (ts.isObjectLiteralExpression(node) && node.properties.some(({ name }) => this.#typeNamed(name)))
        this.#readMap(analyzeObject(this.#checker, node), isDeclaredAsResolvers(node));
      else if (ts.isVariableDeclaration(node)) this.#readAnnotated(node);
      else if (ts.isIndexedAccessTypeNode(node)) this.#readIndexedType(node);
      ts.forEachChild(node, visit);
    };
    visit(file);
  }

  #typeNamed(name: ts.PropertyName | undefined): SchemaType | undefined {
    return name && !ts.isComputedPropertyName(name) ? this.#schema.type(name.text) : undefined;
  }

  /** An object that only looks like a resolver map counts for the types whose fields it has as functions. */
  #readMap(map: StaticObject, isCertain: boolean): void {
    for (const [key, entry] of map.entries) {
      const type = this.#schema.type(key);
      if (type?.name !== key) continue;
      const object = entry.value();
      const resolves = ({ name }: { name: string }): boolean => {
        const node = object.entries.get(name)?.node;
        const value = node && ts.isPropertyAssignment(node) ? node.initializer : node;
        return (
          value !== undefined && (ts.isFunctionLike(value) || ts.isCallExpression(value) || type.root !== undefined)
        );
      };
      if (!isCertain && !type.fields.some(resolves)) continue;
      this.#add(entry.name ?? this.#declaredName(map, key), { kind: "type", owner: "", name: key });
      this.#readEntry(type, object);
    }
  }

  #readEntry(type: SchemaType, object: StaticObject): void {
    if (type.kind === "scalar") return;
    const kind = type.kind === "enum" ? "value" : "field";
    for (const [name, entry] of object.entries)
      if (!name.startsWith("__"))
        this.#add(entry.name ?? this.#declaredName(object, name), { kind, owner: type.name, name });
  }

  /** For an instance of a class, or the result of a function. */
  #declaredName({ node }: StaticObject, key: string): ts.Node | undefined {
    return ts.getNameOfDeclaration(this.#checker.getTypeAtLocation(node).getProperty(key)?.valueDeclaration);
  }

  #annotatedType(text: string): [type: SchemaType | undefined, field: string | undefined] {
    const [, indexed, prefixed, field] = RESOLVER_TYPE.exec(text) ?? [];
    return [this.#schema.type(indexed ?? prefixed ?? ""), field];
  }

  #readAnnotated(node: ts.VariableDeclaration): void {
    const [type, field] = this.#annotatedType(annotationOf(node));
    if (type && !field) this.#readEntry(type, analyzeObject(this.#checker, node));
  }

  #readIndexedType({ objectType, indexType }: ts.IndexedAccessTypeNode): void {
    const literal = ts.isLiteralTypeNode(indexType) && ts.isStringLiteral(indexType.literal) && indexType.literal;
    if (!literal) return;
    const [type, field] = this.#annotatedType(objectType.getText());
    const name = literal.text;
    if (objectType.getText() === "Resolvers") this.#add(literal, { kind: "type", owner: "", name }, { isInType: true });
    else if (type && !field) this.#add(literal, { kind: "field", owner: type.name, name }, { isInType: true });
  }

  #isUsedElsewhere(name: ts.Node): boolean {
    const symbol = this.#checker.getSymbolAtLocation(name);
    const uses = (node: ts.Node): boolean | undefined =>
      ts.isIdentifier(node) && node !== name && node.text === name.getText()
        ? ts.isShorthandPropertyAssignment(node.parent) || this.#checker.getSymbolAtLocation(node) === symbol
        : ts.forEachChild(node, uses);
    return !ts.isExportSpecifier(name.parent) && uses(name.getSourceFile()) === true;
  }

  #add(node: ts.Node | undefined, referent: Referent, more: Partial<ResolverKey> = {}): void {
    if (!node) return;
    const file = node.getSourceFile();
    const source = getOrCreate(this.#texts, file, () => this.#reader.text(resolve(file.fileName)));
    if (!source) return;
    // The compiler's text keeps its line endings.
    const inSource = (offset: number): number =>
      file.text.length === source.body.length ? offset : file.text.slice(0, offset).replaceAll("\r\n", "\n").length;
    const key = ts.isComputedPropertyName(node) ? node.expression : node;
    const quote = ts.isStringLiteralLike(key) ? 1 : 0;
    const span = { source, start: inSource(key.getStart() + quote), end: inSource(key.end - quote) };
    const { parent } = node;
    const isBareExport = ts.isExportSpecifier(parent) && !parent.propertyName;
    const form = ts.isShorthandPropertyAssignment(parent) ? "shorthand" : isBareExport ? "export" : "plain";
    const id = `${referent.owner}.${referent.name} ${span.start} ${source.path}`;
    this.#keys.set(id, { ...referent, role: "use", span, form, ...more });
  }
}

/** The keys in these files, and in the objects that they import. */
export function findResolverKeys(
  reader: Reader,
  schema: SchemaLookup,
  paths: readonly string[],
  entryFiles: readonly EntryFile[],
): ResolverKey[] {
  const workspace = new Workspace(reader.cwd, [], withoutLibraries(reader));
  const tsconfig = workspace.tsconfigs.of(paths[0] ?? reader.cwd);
  const options = { ...tsconfig.options, noLib: true, types: [], allowJs: true };
  const program = workspace.program({ ...tsconfig, options }, paths);
  const finder = new KeyFinder(program.getTypeChecker(), schema, reader);
  for (const file of program.getSourceFiles()) {
    const path = resolve(file.fileName);
    if (paths.includes(path) || /resolver/i.test(reader.display(path) + file.text)) finder.readFile(file);
    const entryFile = entryFiles.find((entry) => entry.path === path);
    if (entryFile) finder.readEntryFile(file, entryFile);
  }
  return finder.keys;
}
