import type { PageField, PagePlan } from "./plan.js";

/** What `createdAt`, `created_at` and `CREATED_AT` have in common. */
export function lettersOf(name: string): string {
  return name.replaceAll("_", "").toLowerCase();
}

function untyped(name: string, property = name): PageField {
  return { name, property, kind: "unknown" };
}

/** Finds the fields that arguments name: in the plan or, without a schema, among the rows' properties. */
export class Fields {
  readonly #plan: PagePlan | undefined;
  readonly #properties: () => Iterable<string>;

  constructor(plan: PagePlan | undefined, properties: () => Iterable<string> = () => []) {
    this.#plan = plan;
    this.#properties = properties;
  }

  inFilter(name: string): PageField {
    return this.#plan ? (this.#plan.fields.get(name) ?? this.#refuse("filter", name)) : this.#guess(name, name);
  }

  /** `name` is as in `CREATED_AT`. */
  inOrder(name: string): PageField {
    if (this.#plan) return this.#plan.orders.get(name) ?? this.#refuse("order", name);
    const camelCase = name.toLowerCase().replace(/(?<=[^_])_+(.)/g, (_, letter: string) => letter.toUpperCase());
    return this.#guess(name, camelCase);
  }

  /** A key is named by its property, and need not be in the schema. */
  asKey(property = this.#plan ? this.#plan.id : "id"): PageField {
    if (property === undefined) {
      throw new Error(
        `${this.#plan?.typeName}.id is guarded, but cursors would show it. Name a property that clients may see with the option \`key\`.`,
      );
    }
    const fields = [...(this.#plan?.fields.values() ?? [])];
    return fields.find((field) => field.property === property) ?? untyped(property);
  }

  #guess(name: string, usual: string): PageField {
    const properties = [...this.#properties()];
    const alike = properties.includes(usual) ? usual : properties.find((key) => lettersOf(key) === lettersOf(name));
    return untyped(usual, alike);
  }

  #refuse(verb: string, name: string): never {
    throw new Error(
      `Cannot ${verb} ${this.#plan?.typeName} by "${name}", which gqlx did not derive. Apply it in the resolver, and take it out of the arguments.`,
    );
  }
}
