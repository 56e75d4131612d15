import { markerOn } from "../../model/elements.js";
import { canImport } from "../../model/module-dependencies.js";
import { needOf, type ResolverEntry } from "../../model/module-slices.js";
import type { Field, SchemaType, TypeRef } from "../../model/schema.js";
import type { Module } from "../../project/modules.js";
import { mayFitAnError, thrownType } from "../errors/result-types.js";
import type { ModuleEmitContext } from "./context.js";
import { HELPER_NAMES, Helpers } from "./helper-types.js";
import { ImportScope } from "./import-scope.js";
import { docOf, mapEntry, stringLiteral, union } from "./syntax.js";
import { needsTypename, TypeWriter } from "./type-writer.js";

/** A module's `resolvers.ts`: the types `Resolvers` and `Args`. */
export class ResolversFile {
  readonly #context: ModuleEmitContext;
  readonly #module: Module;
  readonly #scope = new ImportScope(["Resolvers", "Args", ...HELPER_NAMES]);
  readonly #helpers = new Helpers();
  readonly #writer: TypeWriter;
  readonly #parents: string[] = [];
  readonly #namedResults = new Map<string, string>();

  constructor(context: ModuleEmitContext, module: Module) {
    this.#context = context;
    this.#module = module;
    this.#writer = new TypeWriter(context, module, this.#scope);
  }

  emit(resolverEntries: readonly ResolverEntry[]): string {
    const resolvers = `/** This module's resolver map. */\nexport type Resolvers = ${this.#resolverMap(resolverEntries)};\n`;
    const args = `/** What each resolver receives as its arguments, by type and field. */\nexport type Args = ${this.#argsMap(resolverEntries)};\n`;
    const audienceSchemas = this.#writer.narrowedTypes.blocks();
    const helpers = this.#helpers.blocks(
      (name) => (name === "Context" ? this.#contextType() : this.#graphql(name)),
      (name) => this.#scope.global(name),
    );
    return this.#scope.file([resolvers, args, ...this.#parents, ...audienceSchemas, ...helpers]);
  }

  #contextType(): string {
    const { context } = this.#module;
    return context ? this.#writer.external(context, "Context") : "unknown";
  }

  #graphql(name: string): string {
    return this.#scope.importType("graphql", name);
  }

  #resolverMap(resolverEntries: readonly ResolverEntry[]): string {
    const [decided, undecided] = [[] as string[], [] as string[]];
    for (const resolverEntry of resolverEntries) {
      const need = needOf(resolverEntry);
      const entry = `  ${mapEntry(resolverEntry.type.name, this.#entry(resolverEntry), need)};\n`;
      (need === "unless-model" ? undecided : decided).push(entry);
    }
    const parts = [];
    if (decided.length > 0) parts.push(`{\n${decided.join("")}}`);
    if (undecided.length > 0) parts.push(`${this.#helpers.use("WhereNeeded")}<{\n${undecided.join("")}}>`);
    return parts.join(" & ") || `${this.#scope.global("Record")}<string, never>`;
  }

  #entry({ type, fields, typeResolver }: ResolverEntry): string {
    if (type.kind === "scalar") return this.#graphql("GraphQLScalarType");
    if (type.kind === "enum") {
      const model = this.#writer.named(type.name);
      return `{\n${type.values.map((value) => `${docOf(value, "    ")}    ${value.name}: ${model};\n`).join("")}  }`;
    }
    const parent = fields.length > 0 ? this.#parentOf(type) : "";
    const resolverOf = (field: Field): string => this.#fieldResolver(type, parent, field);
    if (typeResolver === "none" && !fields.some(({ resolver }) => resolver === "unless-model"))
      return `{\n${fields.map(resolverOf).join("")}  }`;

    const [decided, undecided, properties] = [[] as string[], [] as string[], [] as string[]];
    if (typeResolver !== "none") (typeResolver === "unless-model" ? undecided : decided).push(this.#typeResolver(type));
    if (typeResolver === "unless-model") properties.push('__resolveType: "__typename"');
    for (const field of fields) {
      const isUndecided = field.resolver === "unless-model";
      (isUndecided ? undecided : decided).push(resolverOf(field));
      if (isUndecided && field.property !== field.name)
        properties.push(`${field.name}: ${stringLiteral(field.property)}`);
    }
    const parts = decided.length > 0 ? [`{\n${decided.join("")}  }`] : [];
    if (undecided.length > 0) {
      const renames =
        properties.length > 0 ? `, {\n${properties.map((property) => `    ${property};\n`).join("")}  }` : "";
      parts.push(
        `${this.#helpers.use("ForModel")}<${this.#writer.named(type.name)}, {\n${undecided.join("")}  }${renames}>`,
      );
    }
    return parts.length > 1 ? `${this.#helpers.use("Flat")}<${parts.join(" & ")}>` : parts.join("");
  }

  #fieldResolver(type: SchemaType, parent: string, field: Field): string {
    const throws = this.#context.composition.throws.get(field);
    const errors =
      throws?.catalogs.length || throws?.errors.length ? thrownType(throws, this.#helpers.use("Thrown")) : "";
    const result = this.#result(field.type, errors);
    const args = field.args.length > 0 ? `, Args["${type.name}"]["${field.name}"]` : "";
    const resolver =
      type.root === "subscription"
        ? this.#subscriber(field, result, args, errors)
        : `${this.#helpers.use("Resolver")}<${parent}, ${result}${args}>`;
    return `${docOf(field, "    ")}    ${mapEntry(field.name, resolver, field.resolver)};\n`;
  }

  #subscriber(field: Field, result: string, args: string, errors: string): string {
    const start = `${this.#helpers.use("Subscriber")}<"${field.name}", ${result}`;
    if (!errors) return `${start}${args}>`;
    // The errors are the fourth type argument, so the third cannot be left out.
    const argsOrNone = args || `, ${this.#helpers.use("NoArgs")}`;
    return `${start}${argsOrNone}, ${errors}>`;
  }

  /** What a resolver may return: looser than a value, as graphql awaits and coerces it. An item of a list may be an error too. */
  #result({ name, nonNull }: TypeRef, errors: string): string {
    let text = this.#namedResults.get(name) ?? this.#namedResult(name);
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
    if (mayFitAnError(composition, composition.types.get(name))) text = `${this.#helpers.use("NotError")}<${text}>`;
    this.#namedResults.set(name, text);
    return text;
  }

  #typeResolver(type: SchemaType): string {
    // A value with a `__typename` never reaches the function.
    const untagged = type.members.filter((link) => !needsTypename(type, link));
    const isWhole = type.model || untagged.length === 0 || untagged.length === type.members.length;
    const value = isWhole ? this.#writer.named(type.name) : this.#writer.branches(type, untagged).join(" | ");
    const names = type.members.map(({ name }) => stringLiteral(name)).join(" | ") || "never";
    return `    __resolveType: ${this.#helpers.use("TypeResolver")}<${value}, ${names}>;\n`;
  }

  #parentOf(type: SchemaType): string {
    if (type.root) return "unknown";
    if (type.kind === "object" || type.model) return this.#writer.named(type.name);
    // An interface's resolvers run for its heirs, whose values carry no `__typename` when a field names them directly.
    const { composition } = this.#context;
    const heirs = type.members
      .flatMap(({ name }) => composition.types.get(name) ?? [])
      .filter((member) => markerOn(member, "inherit"));
    const values = heirs.map((heir) => {
      if (canImport(composition, this.#module, heir)) return this.#writer.named(heir.name);
      const data = this.#writer.sharedData(type, heir);
      return data.length > 0 ? `{ ${data.join("; ")} }` : "object";
    });
    const name = this.#scope.claim(`${type.name}Heir`);
    this.#parents.push(`type ${name} =${union([...new Set(values)])};\n`);
    return name;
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
