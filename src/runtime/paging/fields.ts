import type { PageField, PagePlan } from "./plan.js";

/** Gives the same result for `createdAt`, `created_at` and `CREATED_AT`. */
export function normalizeName(name: string): string {
  return name.replaceAll("_", "").toLowerCase();
}

function untypedField(name: string, property = name): PageField {
  return { name, property, kind: "unknown" };
}

/** Looks up the fields that paging arguments name: in the plan or, without a schema, among the rows' properties. */
export class FieldLookup {
  readonly #plan: PagePlan | undefined;
  readonly #properties: () => Iterable<string>;

  constructor(plan: PagePlan | undefined, properties: () => Iterable<string> = () => []) {
    this.#plan = plan;
    this.#properties = properties;
  }

  inFilter(name: string): PageField {
    return this.#plan
      ? (this.#plan.fields.get(name) ?? this.#throwUnknownField("filter", name))
      : this.#guess(name, name);
  }

  /** `name` is an `orderBy` value without its direction, such as `CREATED_AT`. */
  inOrder(name: string): PageField {
    if (this.#plan) return this.#plan.orders.get(name) ?? this.#throwUnknownField("order", name);
    const camelCase = name.toLowerCase().replace(/(?<=[^_])_+(.)/g, (_, letter: string) => letter.toUpperCase());
    return this.#guess(name, camelCase);
  }

  /** A key is named by its property, and need not be in the schema. */
  asKey(property = this.#plan ? this.#plan.id : "id"): PageField {
    if (property === undefined) {
      throw new Error(
        `${this.#plan?.typeName}.id is protected, but cursors would reveal it. ` +
          "Set the `key` option to a property that clients may see.",
      );
    }
    const fields = [...(this.#plan?.fields.values() ?? [])];
    return fields.find((field) => field.property === property) ?? untypedField(property);
  }

  #guess(name: string, defaultName: string): PageField {
    const properties = [...this.#properties()];
    const property = properties.includes(defaultName)
      ? defaultName
      : properties.find((key) => normalizeName(key) === normalizeName(name));
    return untypedField(defaultName, property);
  }

  #throwUnknownField(verb: string, name: string): never {
    throw new Error(
      `Cannot ${verb} ${this.#plan?.typeName} by "${name}", which gqlx did not generate. ` +
        "Handle it in the resolver, and remove it from the arguments that you pass on.",
    );
  }
}
