import { byName } from "../../collections.js";
import { isAbstract } from "../elements.js";
import type { DeclaredError, ErrorCatalog, Throws } from "../errors/model.js";
import type { Composition, DirectiveDefinition, Element, Field, InputValue, Link, SchemaType } from "../model.js";
import type { Limitable } from "./limits.js";

const IN_OPERATIONS = /^(QUERY|MUTATION|SUBSCRIPTION|FIELD|FRAGMENT_\w+|INLINE_FRAGMENT|VARIABLE_DEFINITION)$/;

/** Copies what one audience can reach, starting from the roots and the error catalogs. */
class ViewBuilder {
  readonly #whole: Composition;
  readonly #audience: string;
  readonly #reached = new Set<SchemaType>();
  /** The interfaces and unions that a field returns. Only those lead on to their members. */
  readonly #returned = new Set<SchemaType>();
  readonly #directives = new Set<DirectiveDefinition>();
  /** Each field of the view, by the field of the whole schema. */
  readonly #fields = new Map<Field, Field>();

  constructor(whole: Composition, audience: string) {
    this.#whole = whole;
    this.#audience = audience;
  }

  build(): Composition {
    const whole = this.#whole;
    const hasFields = (type: SchemaType | undefined): boolean =>
      type?.fields.some((field) => this.#sees(field)) ?? false;
    const roots = new Map(
      [...whole.roots].filter(([operation, { name }]) => operation === "query" || hasFields(this.#visible(name))),
    );
    for (const { name } of roots.values()) this.#reach(name);
    const catalogs = this.#catalogs();
    for (const directive of whole.directives.values()) {
      if (directive.locations.some((location) => IN_OPERATIONS.test(location))) this.#directives.add(directive);
    }
    const schemaBlock = whole.schemaBlock && this.#copy(whole.schemaBlock);

    const types = new Map<SchemaType, SchemaType>();
    const directives = new Map<DirectiveDefinition, DirectiveDefinition>();
    while (types.size < this.#reached.size || directives.size < this.#directives.size) {
      for (const type of this.#reached) if (!types.has(type)) types.set(type, this.#type(type));
      for (const directive of this.#directives) {
        if (!directives.has(directive)) directives.set(directive, { ...directive, args: this.#inputs(directive.args) });
      }
    }
    const typesByName = new Map([...types.values()].sort(byName).map((type) => [type.name, type]));
    for (const type of types.values()) {
      type.members = type.members.filter(({ name }) => typesByName.has(name));
      if (type.root && !roots.has(type.root)) type.root = undefined;
    }
    for (const error of [...catalogs.values()].flatMap(({ errors }) => errors)) {
      Object.assign(error, { details: error.details && typesByName.get(error.details.name) });
    }

    return {
      ...whole,
      audience: this.#audience,
      views: new Map(),
      roots,
      schemaBlock,
      types: typesByName,
      directives: new Map([...directives.values()].sort(byName).map((directive) => [directive.name, directive])),
      scalars: new Map([...whole.scalars].filter(([name]) => typesByName.has(name))),
      catalogs: new Map([...catalogs.values()].map((catalog) => [catalog.name, catalog])),
      throws: this.#byViewField(whole.throws, (throws) => throwsIn(throws, catalogs)),
      scopes: this.#byViewField(whole.scopes, (scopes) => scopes),
      ...this.#modulesOf(typesByName),
    };
  }

  #sees(target: Limitable): boolean {
    return this.#whole.limits.get(target)?.includes(this.#audience) ?? true;
  }

  #visible(name: string): SchemaType | undefined {
    const type = this.#whole.types.get(name);
    return type && !type.hidden && this.#sees(type) ? type : undefined;
  }

  #links(links: readonly Link[]): Link[] {
    return links.filter((link) => this.#sees(link) && this.#visible(link.name));
  }

  #reach(name: string, isResult = false): void {
    const type = this.#visible(name);
    if (!type) return;
    this.#reached.add(type);
    if (!isResult || !isAbstract(type) || this.#returned.has(type)) return;
    this.#returned.add(type);
    for (const member of this.#links(type.members)) this.#reach(member.name);
  }

  #copy<Item extends Element>(element: Item): Item {
    const directives = element.directives.filter((use) => this.#sees(use));
    for (const { name } of directives) {
      const definition = this.#whole.directives.get(name);
      if (definition) this.#directives.add(definition);
    }
    return { ...element, directives };
  }

  #inputs(values: readonly InputValue[]): InputValue[] {
    const seen = values.filter((value) => this.#sees(value));
    for (const { type } of seen) this.#reach(type.name);
    return seen.map((value) => this.#copy(value));
  }

  #type(type: SchemaType): SchemaType {
    const interfaces = this.#links(type.interfaces);
    for (const { name } of interfaces) this.#reach(name);
    const fields = type.fields
      .filter((field) => !field.hidden && this.#sees(field))
      .map((field) => {
        this.#reach(field.type.name, true);
        const copy = { ...this.#copy(field), args: this.#inputs(field.args), inheritedFrom: undefined };
        this.#fields.set(field, copy);
        return copy;
      });
    const values = type.values.filter((value) => this.#sees(value)).map((value) => this.#copy(value));
    return {
      ...this.#copy(type),
      interfaces,
      fields,
      values,
      inputFields: this.#inputs(type.inputFields),
      members: this.#links(type.members),
    };
  }

  #catalogs(): Map<ErrorCatalog, ErrorCatalog> {
    const copies = new Map<ErrorCatalog, ErrorCatalog>();
    for (const catalog of this.#whole.catalogs.values()) {
      if (catalog.type && !this.#sees(catalog.type)) continue;
      const errors = catalog.errors.filter(({ value }) => !value || this.#sees(value)).map((error) => ({ ...error }));
      if (errors.length === 0) continue;
      this.#reach(catalog.name);
      for (const { details } of errors) if (details) this.#reach(details.name);
      copies.set(catalog, { ...catalog, errors, includes: [] });
    }
    for (const [{ includes }, copy] of copies)
      copy.includes.push(...includes.flatMap((included) => catalogIn(included, copies)));
    return copies;
  }

  #byViewField<Value>(table: ReadonlyMap<Field, Value>, convert: (value: Value) => Value): Map<Field, Value> {
    return new Map(
      [...table].flatMap(([field, value]) => {
        const copy = this.#fields.get(field);
        return copy ? [[copy, convert(value)] as const] : [];
      }),
    );
  }

  /** A module of which the audience sees nothing is none of its business either. */
  #modulesOf(types: Composition["types"]): Pick<Composition, "modules" | "uses"> {
    const uses = new Map(this.#whole.modules.map((module) => [module, new Set<typeof module>()]));
    const seen = new Set<Element["module"]>();
    for (const type of types.values()) {
      if (!type.root) seen.add(type.module);
      const inputs = [...type.inputFields, ...type.fields.flatMap(({ args }) => args)];
      const links = [...type.interfaces, ...(type.kind === "union" ? type.members : [])];
      const mentions = [
        ...[...type.fields, ...inputs].map(({ module, type: { name } }) => ({ module, name })),
        ...links,
      ];
      for (const { module, name } of [...mentions, ...type.values.map(({ module }) => ({ module, name: type.name }))]) {
        seen.add(module);
        for (const used of [type, types.get(name)]) {
          if (used && !used.root && this.#whole.uses.get(module)?.has(used.module)) uses.get(module)?.add(used.module);
        }
      }
    }
    return { modules: this.#whole.modules.filter((module) => seen.has(module)), uses };
  }
}

/** The standard catalog is the same for every audience. */
function catalogIn(catalog: ErrorCatalog, copies: ReadonlyMap<ErrorCatalog, ErrorCatalog>): ErrorCatalog[] {
  const copy = catalog.type ? copies.get(catalog) : catalog;
  return copy ? [copy] : [];
}

function throwsIn({ catalogs, errors }: Throws, copies: ReadonlyMap<ErrorCatalog, ErrorCatalog>): Throws {
  const copyOf = (error: DeclaredError): DeclaredError[] =>
    error.value
      ? [...copies.values()].flatMap((copy) =>
          copy.name === error.catalog ? copy.errors.filter(({ key }) => key === error.key) : [],
        )
      : [error];
  return { catalogs: catalogs.flatMap((catalog) => catalogIn(catalog, copies)), errors: errors.flatMap(copyOf) };
}

/** The schema as one audience has it: a composition of its own, with nothing limited, hidden or out of reach. */
export function viewFor(whole: Composition, audience: string): Composition {
  return new ViewBuilder(whole, audience).build();
}
