// `ResolversTypes` and `ResolversParentTypes`: what a resolver may return for each type, and what its parent is.
import { isAbstract, isNonNull } from "../../../model/elements.js";
import type { SchemaType } from "../../../model/schema.js";
import { append } from "../../../util/collections.js";
import type { Entities } from "./entities.js";
import { NestedAbstractTypes } from "./nested-abstract-types.js";
import { objectType, type PluginContext } from "./plugin-context.js";
import { emptyObjectOf, resolversObject } from "./resolver-helpers.js";

type Table = "ResolversTypes" | "ResolversParentTypes";

/** In a mapper, this stands for the type that the schema gives. */
const PLACEHOLDER = "{T}";

function isTemplate(mapper: string | undefined): mapper is string {
  return mapper?.includes(PLACEHOLDER) ?? false;
}

function fill(template: string | undefined, type: string): string {
  return isTemplate(template) ? template.replaceAll(PLACEHOLDER, () => type) : type;
}

export class ResolverValues {
  /** True once a type uses the helper `Omit`. */
  needsOmit = false;
  readonly #context: PluginContext;
  readonly #entities: Entities;
  readonly #mappers: ReadonlyMap<string, string>;
  readonly #defaultMapper: string | undefined;
  readonly #rootValue: string;
  readonly #leadingToMapper: ReadonlySet<string>;
  readonly #nestedAbstractTypes: NestedAbstractTypes;
  /** The kinds of abstract type whose table of members is in use. */
  readonly #memberTables = new Set<SchemaType["kind"]>();

  constructor(context: PluginContext, entities: Entities) {
    const { options, imports } = context;
    this.#context = context;
    this.#entities = entities;
    this.#mappers = new Map(
      Object.entries(options.mappers ?? {}).map(([name, text]) => [
        name,
        imports.typeOf(text, name, options.mapperTypeSuffix),
      ]),
    );
    this.#defaultMapper = options.defaultMapper && imports.typeOf(options.defaultMapper, "DefaultMapperType");
    this.#rootValue = imports.typeOf(options.rootValueType ?? emptyObjectOf(context), "RootValueType");
    this.#leadingToMapper = this.#findTypesLeadingToMapper();
    this.#nestedAbstractTypes = new NestedAbstractTypes(context.schema);
  }

  declarations(): string[] {
    const { schema, naming } = this.#context;
    const names = [...schema.builtInScalars, ...schema.types.keys()];
    const declare = (doc: string, table: Table, listed: readonly string[]): string => {
      const lines = listed.map((name) => `  ${name}: ${this.#entry(table, name)};\n`);
      return `/** ${doc} */\nexport type ${naming.type(table)} = ${resolversObject(this.#context, objectType(lines))};\n`;
    };
    const parents = names.filter((name) => schema.types.get(name)?.kind !== "enum");
    return [
      declare("What a resolver may return for each type.", "ResolversTypes", names),
      declare("The parent that each type's resolvers receive.", "ResolversParentTypes", parents),
      ...(["union", "interface"] as const)
        .filter((kind) => this.#memberTables.has(kind))
        .map((kind) => this.#memberTable(kind)),
    ];
  }

  /** The mapped types, and those from which a chain of fields leads to a mapped type that is not a scalar. */
  #findTypesLeadingToMapper(): Set<string> {
    const found = new Set([...this.#mappers.keys()].filter((name) => !this.#context.isScalar(name)));
    const users = new Map<string, string[]>();
    for (const type of found.size > 0 ? this.#context.schema.types.values() : [])
      for (const field of type.fields) append(users, field.type.name, type.name);
    for (const name of found) for (const user of users.get(name) ?? []) found.add(user);
    return found;
  }

  #entry(table: Table, name: string): string {
    const { schema, version } = this.#context;
    const wrap = (text: string): string => (table === "ResolversTypes" ? `ResolverTypeWrapper<${text}>` : text);
    const type = schema.types.get(name);
    const mapper = this.#mappers.get(name);
    const isReplaced = mapper !== undefined && !isTemplate(mapper);
    if (type?.root && (!isReplaced || version.isBefore(5))) return wrap(this.#rootValue);
    if (isReplaced) return wrap(mapper);
    if (version.isBefore(4) && mapper !== undefined) return wrap(fill(mapper, name));
    if (version.isBefore(4) && type?.kind === "interface") return this.#membersOf(table, type, wrap);

    const template = mapper === undefined && isTemplate(this.#defaultMapper) ? this.#defaultMapper : undefined;
    const unwrapped = (text: string): string => (template ? wrap(fill(template, text)) : text);
    if (type?.kind === "enum" && this.#context.enumValuesOf(name)) return unwrapped(this.#configuredEnum(name));
    if (this.#defaultMapper && !isTemplate(this.#defaultMapper)) return wrap(this.#defaultMapper);
    if (type && isAbstract(type)) {
      const members = this.#membersOf(table, type, wrap);
      return type.kind === "union" ? fill(template, members) : members;
    }
    const named = this.#context.named(name, "output");
    if (type?.kind === "enum" || type?.kind === "input") return unwrapped(named);
    if (type?.kind !== "object") return wrap(fill(template, named));

    const tableName = this.#context.naming.type(table);
    const value = this.#withResolvedFields(type, tableName, table === "ResolversParentTypes");
    if (mapper !== undefined) return wrap(fill(mapper, value));
    const hasReference = table === "ResolversParentTypes" && !version.isBefore(5) && this.#entities.isResolvable(type);
    const references = this.#context.naming.type("FederationReferenceTypes");
    return wrap(fill(template, hasReference ? `${value} | ${references}["${name}"]` : value));
  }

  #configuredEnum(name: string): string {
    const values = this.#context.enumValuesOf(name);
    if (typeof values === "string" && !this.#context.isImportedEnum(name)) return values;
    // From 4.4.1 on, Codegen has `null` here for an enum whose values are listed.
    return typeof values === "object" && !this.#context.version.isBefore(4, 4, 1)
      ? "null"
      : this.#context.named(name, "output");
  }

  #membersOf(table: Table, type: SchemaType, wrap: (text: string) => string): string {
    const { naming, version } = this.#context;
    if (version.isBefore(4))
      return type.members.map(({ name }) => `${naming.type(table)}["${name}"]`).join(" | ") || "never";
    this.#memberTables.add(type.kind);
    return wrap(`${this.#memberTableName(type.kind)}<${naming.type(table)}>["${type.name}"]`);
  }

  /** The object type, in which the fields that lead to a mapper or an abstract type take their types from `table`. */
  #withResolvedFields(type: SchemaType, table: string, skipsEnums = false): string {
    const context = this.#context;
    const isOld = context.version.isBefore(4);
    const looksDeeper = !context.options.avoidCheckingAbstractTypesRecursively && !isOld;
    const fields = type.fields.filter(({ type: { name } }) => {
      const target = context.schema.types.get(name);
      if (skipsEnums && target?.kind === "enum") return false;
      // This comes first, because every question changes the later answers.
      if (looksDeeper && target?.kind === "object" && this.#nestedAbstractTypes.areIn(target)) return true;
      const isResolved = target?.kind === "union" || (target?.kind === "interface" && !isOld);
      return isResolved || this.#mappers.has(name) || this.#leadingToMapper.has(name);
    });
    const named = context.named(type.name, "output");
    if (fields.length === 0) return named;
    this.needsOmit = true;
    const properties = fields.map((field) => {
      const mark = isNonNull(field.type) || context.avoidsOptional("resolvers") ? "" : "?";
      return `${field.name}${mark}: ${context.wrapped(`${table}["${field.type.name}"]`, field.type)}`;
    });
    return `Omit<${named}, ${fields.map(({ name }) => `"${name}"`).join(" | ")}> & { ${properties.join("; ")} }`;
  }

  #memberTableName(kind: SchemaType["kind"]): string {
    return this.#context.naming.type(kind === "union" ? "ResolversUnionTypes" : "ResolversInterfaceTypes");
  }

  #needsTypename({ kind, name }: SchemaType): boolean {
    const { resolversNonOptionalTypename: option = false } = this.#context.options;
    if (typeof option === "boolean") return option;
    const isOn = kind === "union" ? option.unionMember : option.interfaceImplementingType;
    return isOn === true && !option.excludeTypes?.includes(name);
  }

  #member(abstract: SchemaType, name: string): string {
    const type = this.#context.schema.types.get(name);
    const mapper = this.#mappers.get(name);
    const isReplaced = mapper !== undefined && !isTemplate(mapper);
    const value =
      isReplaced || !type ? mapper : fill(mapper ?? this.#defaultMapper, this.#withResolvedFields(type, "_RefType"));
    return `(${value}${this.#needsTypename(abstract) ? ` & { __typename: "${name}" }` : ""})`;
  }

  #memberTable(kind: "union" | "interface"): string {
    const lines = [...this.#context.schema.types.values()]
      .filter((type) => type.kind === kind)
      .map((type) => {
        const members = type.members.map(({ name }) => `\n    | ${this.#member(type, name)}`);
        return `  ${type.name}:${members.join("") || " never"};\n`;
      });
    const body = resolversObject(this.#context, objectType(lines));
    return `/** The members of each ${kind}. */\nexport type ${this.#memberTableName(kind)}<_RefType extends Record<string, unknown>> = ${body};\n`;
  }
}
