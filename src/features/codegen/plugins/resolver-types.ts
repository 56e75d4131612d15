// The output of Codegen's `typescript-resolvers` plugin: the type of each resolver map.
import { isAbstract, isNonNull } from "../../../model/elements.js";
import type { DirectiveDefinition, Field, SchemaType } from "../../../model/schema.js";
import { Entities, FEDERATION_DIRECTIVES } from "./entities.js";
import { enumLiteral } from "./enum-types.js";
import { objectType, type PluginContext } from "./plugin-context.js";
import {
  ENUM_SIGNATURE,
  federationHelpers,
  OMIT,
  REQUIRE_FIELDS,
  resolverHelpers,
  resolversObject,
} from "./resolver-helpers.js";
import { ResolverValues } from "./resolver-values.js";

class ResolverTypesWriter {
  /** The helper types that the declarations so far use. */
  readonly helpers = new Set<string>();
  readonly #context: PluginContext;
  readonly #entities: Entities;
  readonly #contextType: string;
  readonly #fieldContexts: ReadonlyMap<string, string>;
  readonly #directiveContexts: ReadonlyMap<string, string>;
  readonly #members: ReadonlySet<string>;
  readonly #isBefore5: boolean;
  readonly #optionalMark: string;
  /** The lines of the type `Resolvers`. */
  readonly #entries: string[] = [];

  constructor(context: PluginContext, entities: Entities) {
    const { options, imports, schema } = context;
    const typesByName = (list: readonly string[] = []): Map<string, string> =>
      new Map(
        list.map((item) => [item.replace(/#.*/s, ""), imports.typeOf(item.replace(/^.*?#/, ""), "FieldContext")]),
      );
    this.#context = context;
    this.#entities = entities;
    this.#contextType = imports.typeOf(options.contextType ?? "any", "ContextType");
    this.#fieldContexts = typesByName(options.fieldContextTypes);
    this.#directiveContexts = typesByName(options.directiveContextTypes);
    this.#members = new Set([...schema.types.values()].flatMap(({ members }) => members.map(({ name }) => name)));
    this.#isBefore5 = context.version.isBefore(5);
    this.#optionalMark = context.avoidsOptional("resolvers") ? "" : "?";
  }

  declarationOf(type: SchemaType): string[] {
    if (type.kind === "input") return [];
    if (type.kind === "scalar") return this.#scalar(type);
    if (type.kind === "enum") return this.#enum(type);
    const lines = isAbstract(type) ? this.#abstractLines(type) : this.#objectLines(type);
    if (lines.length === 0) return [];
    const { naming, options } = this.#context;
    const name = naming.resolvers(type.name);
    const parent = `${naming.type("ResolversParentTypes")}["${type.name}"]`;
    const generics = [
      `ContextType = ${this.#contextType}`,
      `ParentType ${options.allowParentTypeOverride ? "" : `extends ${parent} `}= ${parent}`,
    ];
    if (!this.#isBefore5 && this.#entities.isResolvable(type)) {
      const reference = `${naming.type("FederationReferenceTypes")}["${type.name}"]`;
      generics.push(`FederationReferenceType extends ${reference} = ${reference}`);
    }
    this.#addEntry(type, `${name}<ContextType>`);
    return [`export type ${name}<${generics.join(", ")}> = ${resolversObject(this.#context, objectType(lines))};\n`];
  }

  /** Call it after `declarationOf` has seen every type. */
  allResolvers(): string {
    return this.#mapWithContext(this.#context.naming.allResolvers(), this.#entries);
  }

  directives(definitions: readonly DirectiveDefinition[]): string[] {
    const { naming } = this.#context;
    const declarations = definitions.map(({ name, args }) => {
      const argsName = naming.type(`${name}DirectiveArgs`);
      const generics = `Result, Parent, ContextType = ${this.#contextType}, Args = ${argsName}`;
      return `export type ${argsName} = ${this.#context.argumentsShape(args, "Maybe")};
export type ${naming.type(`${name}DirectiveResolver`)}<${generics}> = DirectiveResolverFn<Result, Parent, ContextType, Args>;\n`;
    });
    const lines = definitions.map(
      ({ name }) =>
        `  ${name}${this.#optionalMark}: ${naming.type(`${name}DirectiveResolver`)}<any, any, ContextType>;\n`,
    );
    return lines.length > 0 ? [...declarations, this.#mapWithContext(naming.type("DirectiveResolvers"), lines)] : [];
  }

  #mapWithContext(name: string, lines: readonly string[]): string {
    return `export type ${name}<ContextType = ${this.#contextType}> = ${resolversObject(this.#context, objectType(lines))};\n`;
  }

  #addEntry({ name }: SchemaType, type: string): void {
    this.#entries.push(`  ${name}${this.#optionalMark}: ${type};\n`);
  }

  #resultOf(name: string): string {
    return `${this.#context.naming.type("ResolversTypes")}["${name}"]`;
  }

  #scalar(type: SchemaType): string[] {
    const { imports, naming, options } = this.#context;
    if (options.federation && type.name === "_FieldSet") return [];
    this.#addEntry(type, imports.fromGraphql("GraphQLScalarType"));
    const base = `${imports.fromGraphql("GraphQLScalarTypeConfig")}<${this.#resultOf(type.name)}, any>`;
    return [`export interface ${naming.scalarConfig(type.name)} extends ${base} {\n  name: "${type.name}";\n}\n`];
  }

  #enum(type: SchemaType): string[] {
    const context = this.#context;
    const configured = context.enumValuesOf(type.name);
    if (!configured && !Object.hasOwn(context.options.mappers ?? {}, type.name)) return [];
    const name = context.naming.resolvers(type.name);
    this.#addEntry(type, name);
    if (typeof configured === "object") {
      const internals = new Map(Object.entries(configured));
      const lines = type.values.map((value) => {
        const internal = internals.get(value.name);
        const mark = internal || context.version.isBefore(4, 4, 1) ? "" : this.#optionalMark;
        return `  ${value.name}${mark}: ${enumLiteral(internal ?? value.name)};\n`;
      });
      return [`export type ${name} = ${objectType(lines)};\n`];
    }
    this.helpers.add(ENUM_SIGNATURE);
    const names = objectType(type.values.map((value) => `  ${value.name}${this.#optionalMark}: any;\n`));
    return [`export type ${name} = EnumResolverSignature<${names}, ${this.#resultOf(type.name)}>;\n`];
  }

  #internalName(name: string): string {
    return (this.#context.options.internalResolversPrefix ?? "__") + name;
  }

  #abstractLines(type: SchemaType): string[] {
    const { options } = this.#context;
    const names = type.members.map(({ name }) => `"${name}"`).join(" | ") || "null";
    const key = this.#internalName("resolveType") + (options.optionalResolveType ? "?" : "");
    const hasFields = this.#isBefore5 ? !options.onlyResolveTypeForInterfaces : options.addInterfaceFieldResolverTypes;
    return [
      `  ${key}: TypeResolveFn<${names}, ParentType, ContextType>;\n`,
      ...(this.#isBefore5 ? [] : this.#referenceLines(type)),
      ...(hasFields ? this.#fieldLines(type) : []),
    ];
  }

  #objectLines(type: SchemaType): string[] {
    const fields = this.#fieldLines(type);
    if (
      fields.length === 0 &&
      !this.#isBefore5 &&
      (this.#entities.isExternal(type) || !this.#entities.isResolvable(type))
    )
      return [];
    const lines = [...this.#referenceLines(type), ...fields];
    if (!type.root && (this.#isBefore5 || this.#members.has(type.name)))
      lines.push(`  ${this.#internalName("isTypeOf")}?: IsTypeOfResolverFn<ParentType, ContextType>;\n`);
    return lines;
  }

  #referenceLines(type: SchemaType): string[] {
    const entities = this.#entities;
    const isAlwaysThere =
      this.#isBefore5 && !this.#context.options.generateInternalResolversIfNeeded?.__resolveReference;
    if (!(isAlwaysThere ? entities.hasKey(type) : entities.isResolvable(type))) return [];
    const result = this.#context.wrapped(this.#resultOf(type.name), { nonNull: [false] });
    const reference = entities.isResolvable(type) ? entities.keyType(type, "ParentType") : "ParentType";
    const generics = this.#isBefore5
      ? `${result}, ${reference}`
      : `${result} | FederationReferenceType, FederationReferenceType`;
    return [`  __resolveReference${this.#optionalMark}: ReferenceResolver<${generics}, ContextType>;\n`];
  }

  #fieldLines(type: SchemaType): string[] {
    const entities = this.#entities;
    const isEntity = type.kind === "object" && entities.hasKey(type);
    const isInOtherSubgraph = (field: Field): boolean =>
      this.#isBefore5
        ? isEntity && entities.isExternal(field)
        : entities.isExternal(field) || entities.isExternal(type);
    const receivesKey =
      this.#isBefore5 &&
      isEntity &&
      entities.isResolvable(type) &&
      type.fields.some((field) => entities.isExternal(field));
    const mark = this.#context.avoidsOptional(type.root ?? "resolvers") ? "" : "?";
    return type.fields
      .filter((field) => !isInOtherSubgraph(field) || entities.isProvided(type, field))
      .map((field) => {
        const result = this.#context.wrapped(this.#resultOf(field.type.name), field.type);
        const start =
          type.root === "subscription" ? `SubscriptionResolver<${result}, "${field.name}"` : `Resolver<${result}`;
        const parent = receivesKey ? entities.keyType(type, "ParentType", field) : "ParentType";
        const args = field.args.length > 0 ? `, ${this.#argumentsOf(type, field)}` : "";
        return `  ${field.name}${mark}: ${start}, ${parent}, ${this.#contextOf(type, field)}${args}>;\n`;
      });
  }

  #contextOf(type: SchemaType, field: Field): string {
    let context = this.#fieldContexts.get(`${type.name}.${field.name}`) ?? "ContextType";
    for (const { name } of field.directives) {
      const wrapper = this.#directiveContexts.get(name);
      if (wrapper) context = `${wrapper}<${context}>`;
    }
    return context;
  }

  #argumentsOf(type: SchemaType, field: Field): string {
    const name = this.#context.base(this.#context.naming.args(type.name, field.name));
    const present = field.args.filter((arg) => arg.defaultValue || isNonNull(arg.type));
    const { options, version } = this.#context;
    const isExact =
      this.#context.avoidsOptional("inputValue") && !(version.isBefore(4) && options.avoidOptionals === true);
    if (present.length === 0) return isExact ? name : `Partial<${name}>`;
    this.helpers.add(REQUIRE_FIELDS);
    return `RequireFields<${name}, ${present.map((arg) => `"${arg.name}"`).join(" | ")}>`;
  }
}

function entityTables(context: PluginContext, entities: Entities): string[] {
  const { naming, schema, version } = context;
  const types = [...schema.types.values()];
  if (version.isBefore(5)) return types.some((type) => entities.hasKey(type)) ? [federationHelpers(context)] : [];
  const resolvable = types.filter((type) => entities.isResolvable(type));
  const table = (name: string, typeOf: (type: SchemaType) => string): string => {
    const lines = resolvable.map((type) => `  ${type.name}: ${typeOf(type)};\n`);
    return `export type ${naming.type(name)} = ${resolversObject(context, objectType(lines))};\n`;
  };
  if (resolvable.length === 0) return [];
  return [
    federationHelpers(context),
    table("FederationTypes", ({ name }) => context.named(name, "output")),
    table("FederationReferenceTypes", (type) =>
      entities.referenceType(type, `${naming.type("FederationTypes")}["${type.name}"]`),
    ),
  ];
}

export function writeResolverTypes(context: PluginContext): string[] {
  const { schema, options } = context;
  const entities = new Entities(schema, options.federation ?? false);
  const values = new ResolverValues(context, entities);
  const writer = new ResolverTypesWriter(context, entities);
  const directives = schema.directives.filter(
    ({ name }) => !options.federation || !FEDERATION_DIRECTIVES.includes(name),
  );
  const declarations = [
    ...values.declarations(),
    ...[...schema.types.values()].flatMap((type) => writer.declarationOf(type)),
    writer.allResolvers(),
    ...writer.directives(directives),
  ];
  return [
    ...declarations,
    ...entityTables(context, entities),
    ...resolverHelpers(context),
    ...(values.needsOmit ? [OMIT] : []),
    ...writer.helpers,
  ];
}
