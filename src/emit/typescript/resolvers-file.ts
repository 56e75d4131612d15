import { type ResolverEntry, resolverNeedOf } from "../../model/module-slices.js";
import type { Field, SchemaType } from "../../model/schema.js";
import type { Module } from "../../project/modules.js";
import { mayAcceptAnError, thrownType } from "../errors/result-types.js";
import { AbstractTypeWriter } from "./abstract-types.js";
import type { ModuleEmitContext } from "./context.js";
import { STRICT_NO_DATA } from "./helper-definitions.js";
import type { HelperTypes } from "./helper-types.js";
import { ImportScope } from "./import-scope.js";
import { docOf, mapEntry, stringLiteral } from "./syntax.js";
import { TypeWriter } from "./type-writer.js";

/** Counting is a recursive type, and the compiler allows at most 1,000 steps. */
const MAX_COUNTED_ENUM_VALUES = 500;

/** Scalars and enums have no resolver function, so a module with only those needs no context. */
export function needsContext(resolverEntries: readonly ResolverEntry[]): boolean {
  return resolverEntries.some(({ type }) => type.kind !== "scalar" && type.kind !== "enum");
}

/** Only a module that resolves a member of an interface or a union exports `SharedResolvers`. */
export function hasSharedResolvers(resolverEntries: readonly ResolverEntry[]): boolean {
  return resolverEntries.some(({ type }) => type.memberOf.length > 0);
}

/** Writes a module's `resolvers.ts`: the type of each resolver, in `Resolvers`, and its arguments, in `Args`. */
export class ResolversFile {
  readonly #context: ModuleEmitContext;
  readonly #module: Module;
  readonly #scope = new ImportScope(["Resolvers", "SomeResolvers", "SharedResolvers", "Args", "ResolverContext"]);
  readonly #helpers: HelperTypes;
  readonly #isStrict: boolean;
  readonly #writer: TypeWriter;
  readonly #abstractTypes: AbstractTypeWriter;
  readonly #namedResults = new Map<string, string>();

  constructor(context: ModuleEmitContext, module: Module) {
    this.#context = context;
    this.#module = module;
    this.#writer = new TypeWriter(context, module, this.#scope);
    this.#abstractTypes = new AbstractTypeWriter(context.composition, module, this.#scope, this.#writer);
    this.#helpers = this.#writer.helpers;
    this.#isStrict = context.composition.project.config.strict;
  }

  emit(resolverEntries: readonly ResolverEntry[]): string {
    const resolvers = `/** This module's resolver map. */\nexport type Resolvers = ${this.#resolverMap(resolverEntries)};\n`;
    const args = `/** What each resolver receives as its arguments, by type and field. */\nexport type Args = ${this.#argsMap(resolverEntries)};\n`;
    const partialMaps = this.#partialMaps(resolverEntries);
    const narrowedTypes = this.#writer.narrowedTypes.blocks();
    const { context } = this.#module;
    const contextType =
      context && needsContext(resolverEntries) ? this.#writer.external(context, "Context") : undefined;
    const contextExport = contextType
      ? `/** The context that this module's resolvers need. */\nexport type ResolverContext = ${contextType};\n`
      : "";
    const contextName = context && "parts" in context && contextType ? "ResolverContext" : contextType;
    const helpers = this.#helpers.blocks((name) =>
      name === "Context" ? (contextName ?? "unknown") : this.#importFromGraphql(name),
    );
    return this.#scope.file([
      resolvers,
      partialMaps,
      args,
      contextExport,
      ...this.#abstractTypes.parentTypes,
      ...narrowedTypes,
      ...helpers,
    ]);
  }

  #partialMaps(resolverEntries: readonly ResolverEntry[]): string {
    const global = (name: string): string => this.#scope.global(name);
    const whole = resolverEntries.flatMap(({ type }) =>
      type.kind === "scalar" || type.kind === "enum" ? `"${type.name}"` : [],
    );
    const entry = `${whole.length > 0 ? `Type extends ${whole.join(" | ")} ? Resolvers[Type] : ` : ""}${global("Partial")}<Resolvers[Type]>`;
    const some = `/** A part of the resolver map, for \`satisfies\`. \`createSchema\` takes a list of such parts. */
export type SomeResolvers = { [Type in keyof Resolvers]?: ${entry} };\n`;
    if (!hasSharedResolvers(resolverEntries)) return some;
    const entries = `${global("NonNullable")}<Resolvers[Type]>`;
    return `${some}
/** Resolvers that fit each of these types, for \`satisfies\`. Spread them into the types' entries. */
export type SharedResolvers<Type extends keyof Resolvers> = {
  [Field in keyof ${entries}]?: ${this.#helpers.use("Together")}<${global("NonNullable")}<${entries}[Field]>>;
};\n`;
  }

  #importFromGraphql(name: string): string {
    return this.#scope.importType("graphql", name);
  }

  #resolverMap(resolverEntries: readonly ResolverEntry[]): string {
    const [modelIndependent, modelDependent] = [[] as string[], [] as string[]];
    for (const resolverEntry of resolverEntries) {
      const need = resolverNeedOf(resolverEntry);
      const entry = `  ${mapEntry(resolverEntry.type.name, this.#entry(resolverEntry), need)};\n`;
      (need === "unless-model" ? modelDependent : modelIndependent).push(entry);
    }
    const parts = [];
    if (modelIndependent.length > 0) parts.push(`{\n${modelIndependent.join("")}}`);
    if (modelDependent.length > 0) parts.push(`${this.#helpers.use("WhereNeeded")}<{\n${modelDependent.join("")}}>`);
    return parts.join(" & ") || `${this.#scope.global("Record")}<string, never>`;
  }

  #entry({ type, fields, typeResolver, referenceResolver }: ResolverEntry): string {
    if (type.kind === "scalar") return this.#scalarEntry(type);
    if (type.kind === "enum") return this.#enumEntry(type);
    const parent = fields.length > 0 ? this.#parentOf(type) : "";
    const resolverOf = (field: Field): string => this.#fieldResolver(type, parent, field);
    const special =
      type.memberOf.length > 0 && type.module === this.#module ? [this.#abstractTypes.typeTest(type)] : [];
    const referenceTypes =
      referenceResolver === "none" ? "" : `<${this.#referenceOf(type)}, ${this.#writer.named(type.name)}>`;
    if (referenceResolver === "required" || referenceResolver === "optional")
      special.push(
        `    ${mapEntry("__resolveReference", this.#helpers.use("ReferenceResolver") + referenceTypes, referenceResolver)};\n`,
      );
    if (
      typeResolver === "none" &&
      referenceResolver !== "unless-model" &&
      !fields.some(({ resolver }) => resolver === "unless-model")
    )
      return `{\n${fields.map(resolverOf).join("")}${special.join("")}  }`;

    const [modelIndependent, modelDependent, properties] = [special, [] as string[], [] as string[]];
    if (typeResolver !== "none")
      (typeResolver === "unless-model" ? modelDependent : modelIndependent).push(
        this.#abstractTypes.typeResolver(type),
      );
    if (typeResolver === "unless-model")
      properties.push(`__resolveType: ${this.#abstractTypes.typenameProperty(type)}`);
    for (const field of fields) {
      const isModelDependent = field.resolver === "unless-model";
      (isModelDependent ? modelDependent : modelIndependent).push(resolverOf(field));
      if (isModelDependent && field.property !== field.name)
        properties.push(`${field.name}: ${stringLiteral(field.property)}`);
    }
    const parts = modelIndependent.length > 0 ? [`{\n${modelIndependent.join("")}  }`] : [];
    if (modelDependent.length > 0) {
      const renames =
        properties.length > 0 ? `, {\n${properties.map((property) => `    ${property};\n`).join("")}  }` : "";
      parts.push(
        `${this.#helpers.use("ForModel")}<${this.#writer.named(type.name)}, {\n${modelDependent.join("")}  }${renames}>`,
      );
    }
    if (referenceResolver === "unless-model") parts.push(this.#helpers.use("ForReference") + referenceTypes);
    if (this.#isStrict && type.model && typeResolver !== "none") parts.push(...this.#abstractTypes.typenameCheck(type));
    return parts.length > 1 ? `${this.#helpers.use("Flat")}<${parts.join(" & ")}>` : parts.join("");
  }

  #referenceOf({ name, entity }: SchemaType): string {
    return (
      entity?.keys.map((key) => this.#writer.selectionShape(key, "input", [`__typename: "${name}"`])).join(" | ") ??
      "never"
    );
  }

  #scalarEntry({ name }: SchemaType): string {
    const scalarClass = this.#importFromGraphql("GraphQLScalarType");
    if (!this.#isStrict || !this.#context.composition.scalars.has(name)) return scalarClass;
    // A parser may return undefined, which graphql takes as a refusal.
    return `${scalarClass}<${this.#writer.input({ name, nonNull: [true] })} | undefined, unknown>`;
  }

  #enumEntry({ name, values }: SchemaType): string {
    const model = this.#writer.named(name);
    const map = `{\n${values.map((value) => `${docOf(value, "    ")}    ${value.name}: ${model};\n`).join("")}  }`;
    if (!this.#isStrict || values.length > MAX_COUNTED_ENUM_VALUES) return map;
    return `${map} & ${this.#helpers.use("CoversModel")}<${model}, ${values.length}>`;
  }

  #fieldResolver(type: SchemaType, ownParent: string, field: Field): string {
    const parent = field.requires
      ? `${this.#helpers.use("WithFields")}<${ownParent}, ${this.#writer.selectionShape(field.requires, "input")}>`
      : ownParent;
    const throws = this.#context.composition.throws.get(field);
    const errors =
      throws?.catalogs.length || throws?.errors.length ? thrownType(throws, this.#helpers.use("Thrown")) : "";
    const result = this.#result(field, errors);
    const args = field.args.length > 0 ? `, Args["${type.name}"]["${field.name}"]` : "";
    const resolver =
      type.root === "subscription"
        ? this.#subscriber(field, result, args, errors)
        : `${this.#helpers.use(errors ? "ResolverWithErrors" : "Resolver")}<${parent}, ${result}${args}>`;
    return `${docOf(field, "    ")}    ${mapEntry(field.name, resolver, field.resolver)};\n`;
  }

  #subscriber(field: Field, result: string, args: string, errors: string): string {
    const start = `${this.#helpers.use("Subscriber")}<"${field.name}", ${result}`;
    if (!errors) return `${start}${args}>`;
    // The errors are the fourth type argument, so the third cannot be left out.
    const argsOrNone = args || `, ${this.#helpers.use("NoArgs")}`;
    return `${start}${argsOrNone}, ${errors}>`;
  }

  /**
   * The type that a resolver may return. It is looser than the value's type, because graphql awaits and coerces the
   * result. A list item may be an error too.
   */
  #result({ type: { name, nonNull }, provides }: Field, errors: string): string {
    let text = this.#namedResults.get(name) ?? this.#namedResult(name);
    if (provides) text += ` & ${this.#writer.selectionShape(provides, "output")}`;
    if (this.#isStrict && nonNull.at(-1)) text = this.#writer.withoutNull(name, text);
    for (let level = nonNull.length - 1; level >= 0; level--) {
      if (level < nonNull.length - 1) text = `${this.#helpers.use("List")}<${text}>`;
      if (!nonNull[level]) text = `${this.#helpers.use("Maybe")}<${text}>`;
      if (errors) text += ` | ${errors}`;
    }
    return text;
  }

  #namedResult(name: string): string {
    const { composition } = this.#context;
    let text = name === "ID" ? "string | number" : this.#writer.named(name);
    const type = composition.types.get(name);
    if (type?.root && this.#isStrict) text = `(${STRICT_NO_DATA})`;
    if (mayAcceptAnError(composition, type)) text = `${this.#helpers.use("NotError")}<${text}>`;
    this.#namedResults.set(name, text);
    return text;
  }

  #parentOf(type: SchemaType): string {
    if (type.root) return "unknown";
    return type.kind === "object" ? this.#writer.named(type.name) : this.#abstractTypes.parentOf(type);
  }

  #argsMap(resolverEntries: readonly ResolverEntry[]): string {
    const entries = resolverEntries.flatMap(({ type, fields }) => {
      const lines = fields
        .filter((field) => !field.isData)
        .map(
          ({ name, args }) =>
            `    ${name}: ${args.length > 0 ? this.#writer.inputShape(args, "    ") : this.#helpers.use("NoArgs")};\n`,
        );
      return lines.length > 0 ? `  ${type.name}: {\n${lines.join("")}  };\n` : [];
    });
    return entries.length > 0 ? `{\n${entries.join("")}}` : this.#helpers.use("NoArgs");
  }
}
