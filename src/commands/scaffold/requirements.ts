// Works out which resolvers a module must implement.
import { join } from "node:path";
import { ts } from "ts-morph";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import type { ResolverEntry } from "../../model/module-slices.js";
import type { InputValue, Literal, ResolverNeed, SchemaType } from "../../model/schema.js";
import type { Module } from "../../project/modules.js";

/** What a resolver map must contain for one type. A scalar has no keys. */
export interface Requirement {
  readonly type: SchemaType;
  readonly keys: readonly string[];
  /** For a scalar, whether the schema has a default value of this type. */
  readonly isInDefault?: boolean;
}

export function coordinatesOf(requirements: readonly Requirement[]): string[] {
  return requirements.flatMap(({ type, keys }) =>
    keys.length > 0 ? keys.map((key) => `${type.name}.${key}`) : type.name,
  );
}

/** Every key that the type's entry may have. */
export function keysOf({ type, fields, typeResolver, referenceResolver }: ResolverEntry): Map<string, ResolverNeed> {
  if (type.kind === "enum") return new Map(type.values.map(({ name }) => [name, typeResolver]));
  const keys = fields.map(({ name, resolver }) => [name, resolver] as const);
  if (referenceResolver !== "none") keys.unshift(["__resolveReference", referenceResolver]);
  return new Map(typeResolver === "none" || type.kind === "scalar" ? keys : [["__resolveType", typeResolver], ...keys]);
}

export function dependsOnModel(resolverEntry: ResolverEntry): boolean {
  return [...keysOf(resolverEntry).values()].includes("unless-model");
}

/** Detects the special `any` that the compiler uses for a type that it cannot resolve. */
function isUnresolved(type: ts.Type): boolean {
  return "intrinsicName" in type && (type.intrinsicName === "error" || type.intrinsicName === "unresolved");
}

function hasUnresolvedBase(checker: ts.TypeChecker, type: ts.Type, seen = new Set<ts.Type>()): boolean {
  if (seen.has(type)) return false;
  seen.add(type);
  const bases = (type.getSymbol()?.declarations ?? [])
    .flatMap((node) => (ts.isInterfaceDeclaration(node) || ts.isClassLike(node) ? (node.heritageClauses ?? []) : []))
    .flatMap(({ token, types }) => (token === ts.SyntaxKind.ExtendsKeyword ? types : []))
    .map((node) => checker.getTypeAtLocation(node));
  const parts = [...bases, ...(type.isUnionOrIntersection() ? type.types : []), ...(type.aliasTypeArguments ?? [])];
  return parts.some((part) => isUnresolved(part) || hasUnresolvedBase(checker, part, seen));
}

export function requiredProperties(type: ts.Type): ts.Symbol[] {
  return type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
}

function exportedType(program: ts.Program, path: string, name: string): ts.Type | undefined {
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(path);
  const module = file && checker.getSymbolAtLocation(file);
  const symbol = module && checker.tryGetMemberInModuleExports(name, module);
  return symbol && checker.getDeclaredTypeOfSymbol(symbol);
}

/**
 * Returns the keys that the generated `Resolvers` requires for the type, or a description of the part of its model that
 * cannot be resolved.
 */
function requiredKeysFromCompiler(
  program: ts.Program,
  module: Module,
  { type, fields }: ResolverEntry,
): Set<string> | string {
  const checker = program.getTypeChecker();
  const model = exportedType(program, join(type.module.output, "types.ts"), type.name);
  const resolvers = exportedType(program, join(module.output, "resolvers.ts"), "Resolvers");
  if (!model || !resolvers || isUnresolved(model)) return "the model";
  if (hasUnresolvedBase(checker, model)) return "a base type of the model";
  for (const field of fields) {
    const property = field.resolver === "unless-model" && model.getProperty(field.property);
    if (property && isUnresolved(checker.getTypeOfSymbol(property)))
      return `the property ${quoted(field.property)} in the model`;
  }
  const entry = requiredProperties(resolvers).find(({ name }) => name === type.name);
  return new Set(entry ? requiredProperties(checker.getTypeOfSymbol(entry)).map(({ name }) => name) : []);
}

/**
 * Without a program, or if a model cannot be resolved, the result has only the resolvers that are required for any
 * model.
 */
export function requirementsOf(
  module: Module,
  resolverEntries: readonly ResolverEntry[],
  inDefaults: ReadonlySet<string>,
  program: ts.Program | undefined,
  diagnostics: Diagnostics,
): Requirement[] {
  return resolverEntries.flatMap((resolverEntry) => {
    const { type } = resolverEntry;
    if (type.kind === "scalar")
      return resolverEntry.typeResolver === "required"
        ? { type, keys: [], isInDefault: inDefaults.has(type.name) }
        : [];
    const result =
      program && dependsOnModel(resolverEntry) ? requiredKeysFromCompiler(program, module, resolverEntry) : undefined;
    if (typeof result === "string") {
      diagnostics.error("unresolved-model", {
        message: `TypeScript cannot resolve ${result} of ${quoted(type.name)}, so it is unknown which fields need a resolver.`,
        at: type.model?.span ?? type.span,
        hint: "Check the export's name, and install or generate what its file imports; `tsc` shows the cause. Then scaffold again.",
      });
    }
    const keys = [...keysOf(resolverEntry)].flatMap(([key, need]) =>
      need === "required" || (need === "unless-model" && typeof result === "object" && result.has(key)) ? key : [],
    );
    return keys.length > 0 ? { type, keys } : [];
  });
}

/** The names of the types that occur in default values. createSchema parses those values at startup. */
export function typesInDefaults({ types, directives }: Composition): Set<string> {
  const names = new Set<string>();
  function visit(name: string, value: Literal): void {
    if (value.kind === "NullValue") return;
    names.add(name);
    if (value.kind === "ListValue") for (const item of value.values) visit(name, item);
    if (value.kind !== "ObjectValue") return;
    for (const entry of value.fields) {
      const field = types.get(name)?.inputFields.find((candidate) => candidate.name === entry.name.value);
      if (field) visit(field.type.name, entry.value);
    }
  }
  const inputs: InputValue[] = [
    ...[...directives.values()].flatMap(({ args }) => args),
    ...[...types.values()].flatMap(({ fields, inputFields }) => [
      ...inputFields,
      ...fields.flatMap(({ args }) => args),
    ]),
  ];
  for (const { type, defaultValue } of inputs) if (defaultValue) visit(type.name, defaultValue);
  return names;
}
