import { isAbstract, isNonNull } from "../../model/elements.js";
import { canImport, providerOf } from "../../model/module-imports.js";
import type { Field, InputValue, SchemaType, SelectedField, TypeLink, TypeRef } from "../../model/schema.js";
import type { Module } from "../../project/modules.js";
import type { TypeScriptType } from "../../project/type-reference.js";
import { getOrCreate } from "../../util/collections.js";
import type { ModuleEmitContext } from "./context.js";
import { HelperTypes } from "./helper-types.js";
import type { ImportScope } from "./import-scope.js";
import { NarrowedTypes } from "./narrowed-types.js";
import type { Importer } from "./specifiers.js";
import { mayIncludeNull } from "./strict-values.js";
import { docOf, keyOf, propertyKey, stringLiteral } from "./syntax.js";
import { writeUserType } from "./user-types.js";

const BUILT_INS = new Map([
  ["String", "string"],
  ["ID", "string"],
  ["Int", "number"],
  ["Float", "number"],
  ["Boolean", "boolean"],
]);

/** Wraps a named type in its lists, with `| null` at each nullable level. `isNullable` is for the outermost level. */
function wrapInLists(named: string, nonNull: readonly boolean[], isNullable: boolean, isReadonly: boolean): string {
  let text = named;
  for (let level = nonNull.length - 1; level > 0; level--) {
    const item = nonNull[level] ? text : `${text} | null`;
    text = `${isReadonly ? "readonly " : ""}${item.includes(" ") ? `(${item})` : item}[]`;
  }
  return isNullable ? `${text} | null` : text;
}

function firstOfEachProperty(fields: readonly Field[]): Field[] {
  const first = new Map<string, Field>();
  for (const field of fields) if (!first.has(field.property)) first.set(field.property, field);
  return [...first.values()];
}

/** Whether values of this member need a `__typename`. */
export function needsTypename(abstract: SchemaType, member: TypeLink): boolean {
  return abstract.resolveType !== "required" || member.module !== abstract.module;
}

/** Writes schema types as TypeScript from one module's point of view, and adds the imports that they need. */
export class TypeWriter {
  readonly narrowedTypes: NarrowedTypes;
  readonly helpers: HelperTypes;
  readonly #isStrict: boolean;
  readonly #context: ModuleEmitContext;
  readonly #module: Module;
  readonly #scope: ImportScope;
  readonly #importer: Importer;
  readonly #names: Map<string, string>;
  readonly #specifiers = new Map<Module, string>();

  /** `declared` has the local name of each type that the file itself declares. */
  constructor(
    context: ModuleEmitContext,
    module: Module,
    scope: ImportScope,
    declared: ReadonlyMap<string, string> = new Map(),
  ) {
    this.#context = context;
    this.#module = module;
    this.#scope = scope;
    this.#importer = context.specifiers.importerOf(module);
    this.#names = new Map(declared);
    for (const [name, type] of BUILT_INS) this.#names.set(name, type);
    this.#isStrict = context.composition.project.config.strict;
    this.helpers = new HelperTypes(scope, this.#isStrict);
    this.narrowedTypes = new NarrowedTypes(context, module, scope, this);
  }

  /** A type that the config or a marker names. */
  external(type: TypeScriptType, preferredName?: string): string {
    const file = { specifiers: this.#context.specifiers, importer: this.#importer, scope: this.#scope };
    return writeUserType(file, type, preferredName);
  }

  /** The TypeScript type for a value of the named schema type. */
  named(name: string): string {
    let local = this.#names.get(name);
    if (local === undefined) {
      const type = this.#typeNamed(name);
      local = type.root ? "object" : (this.narrowedTypes.nameOf(type) ?? this.imported(type, name));
      this.#names.set(name, local);
    }
    return local;
  }

  /** For an error catalog, the string literals that resolvers use for its values. Otherwise undefined. */
  codesOf({ name }: SchemaType): string[] | undefined {
    const errors = this.#context.composition.catalogs.get(name)?.errors;
    return errors && [...new Set(errors.map(({ code }) => stringLiteral(code)))];
  }

  /** The type of a data field's property. */
  value({ name, nonNull }: TypeRef, provides?: readonly SelectedField[]): string {
    const named = provides ? `${this.named(name)} & ${this.selectionShape(provides, "output")}` : this.named(name);
    return wrapInLists(
      this.#isStrict && nonNull.at(-1) ? this.withoutNull(name, named) : named,
      nonNull,
      !nonNull[0],
      true,
    );
  }

  /** Narrows `text`, the type for the named schema type, if that is a scalar or an enum whose TypeScript type may include null. */
  withoutNull(name: string, text: string): string {
    const { composition } = this.#context;
    const mayBeNull = !BUILT_INS.has(name) && mayIncludeNull(composition, composition.types.get(name));
    return mayBeNull ? `${this.helpers.use("NotNull")}<${text}>` : text;
  }

  /** What follows a data field's key. Under `strict` a nullable one must be given, so that it cannot be forgotten. */
  #propertySignature(type: TypeRef, propertyType: string): string {
    return isNonNull(type) ? `: ${propertyType}` : `${this.#isStrict ? "" : "?"}: ${propertyType} | undefined`;
  }

  /** The type of an argument or an input field, as a resolver receives it. */
  input({ name, nonNull }: Pick<TypeRef, "name" | "nonNull">, isNullable = !nonNull[0]): string {
    const builtIn = BUILT_INS.get(name);
    if (builtIn) return wrapInLists(builtIn, nonNull, isNullable, false);
    const { composition } = this.#context;
    const type = this.#typeNamed(name);
    let named: string;
    if (canImport(composition, this.#module, type)) {
      const scalar = type.kind === "scalar" ? composition.scalars.get(name) : undefined;
      named = this.named(name) + (scalar?.input !== scalar?.output ? ".Input" : "");
    } else if (type.kind === "enum" && !type.model) {
      named = (this.codesOf(type) ?? type.values.map((value) => stringLiteral(value.name))).join(" | ");
    } else {
      return isNullable ? "unknown" : `${this.#scope.global("NonNullable")}<unknown>`;
    }
    return wrapInLists(named, nonNull, isNullable, false);
  }

  /** An object type with these data fields. */
  dataShape(fields: readonly Field[], moreProperties: readonly string[] = []): string {
    const hasRenames = fields.some(({ name, property }) => name !== property);
    const lines = (hasRenames ? firstOfEachProperty(fields) : fields).map((field) => {
      const value = this.value(field.type, field.provides);
      const propertyType = field.isLazy
        ? `${value} | (() => ${value} | ${this.#scope.global("PromiseLike")}<${value}>)`
        : value;
      return `${docOf(field, "  ")}  ${keyOf(field)}${this.#propertySignature(field.type, propertyType)};\n`;
    });
    for (const property of moreProperties) lines.push(`  ${property};\n`);
    return `{\n${lines.join("")}}`;
  }

  /** An object type with the fields of a field set, as a resolver receives them or as it returns them. */
  selectionShape(
    fields: readonly SelectedField[],
    direction: "input" | "output",
    moreProperties: readonly string[] = [],
  ): string {
    const properties = fields.map(({ property, type, isConditional, fields: inner }) => {
      const named = this.#context.composition.types.get(type.name);
      const tag = direction === "input" && named && isAbstract(named) ? ["__typename?: string"] : [];
      const leaf = (): string => (direction === "input" ? this.input(type) : this.value(type));
      const isComposite = named?.kind === "object" || tag.length > 0 || inner.length > 0;
      const text = isComposite
        ? wrapInLists(
            this.selectionShape(inner, direction, tag),
            type.nonNull,
            !isNonNull(type),
            direction === "output",
          )
        : leaf();
      return `${propertyKey(property)}${isConditional ? "?" : ""}: ${text}`;
    });
    return `{ ${[...moreProperties, ...properties].join("; ")} }`;
  }

  /** An object type with these arguments or input fields. Those with a default value are always present. */
  inputShape(values: readonly InputValue[], indent = ""): string {
    const inner = `${indent}  `;
    const lines = values.map((value) => {
      const separator = isNonNull(value.type) || value.defaultValue ? ": " : "?: ";
      return `${docOf(value, inner)}${inner}${keyOf(value)}${separator}${this.input(value.type)};\n`;
    });
    return `{\n${lines.join("")}${indent}}`;
  }

  /** The branches of the TypeScript union for these members of an interface or a union. */
  branches(abstract: SchemaType, links: readonly TypeLink[], areAllMembers = true): string[] {
    const isOnlyBranch = areAllMembers && links.length === 1;
    return links.map((link) => {
      const type = this.#typeNamed(link.name);
      const tag = `__typename${needsTypename(abstract, link) ? "" : "?"}: ${stringLiteral(link.name)}`;
      if (type.root) return `{ ${tag} }`;
      if (!canImport(this.#context.composition, this.#module, type))
        return `{ ${[tag, ...this.interfaceProperties(abstract, type)].join("; ")} }`;
      const tagged = `{ ${tag} } & ${this.named(link.name)}`;
      return isOnlyBranch ? tagged : `(${tagged})`;
    });
  }

  /** The properties that an interface guarantees for an implementer which this module cannot import. */
  interfaceProperties(abstract: SchemaType, member: SchemaType): string[] {
    const memberProperties = new Map(
      member.model ? [] : member.fields.filter((field) => field.isData).map((field) => [field.name, field.property]),
    );
    const properties = new Map<string, string>();
    for (const { name, type, isData } of abstract.fields) {
      const property = isData ? memberProperties.get(name) : undefined;
      const named = this.#context.composition.types.get(type.name);
      if (property === undefined || (named && !canImport(this.#context.composition, this.#module, named))) continue;
      properties.set(property, propertyKey(property) + this.#propertySignature(type, this.value(type)));
    }
    return [...properties.values()];
  }

  #typeNamed(name: string): SchemaType {
    const type = this.#context.composition.types.get(name);
    if (!type) throw new Error(`The validated schema has no type ${name}.`);
    return type;
  }

  /** Imports the type from its owner's `types.ts`, without narrowing it. */
  imported(type: SchemaType, preferredName: string): string {
    const { composition, specifiers } = this.#context;
    const owner = providerOf(composition.project, type, this.#module);
    const specifier = getOrCreate(this.#specifiers, owner, () => specifiers.ofModule(this.#importer, owner, "types"));
    return this.#scope.importType(specifier, type.name, preferredName);
  }
}
