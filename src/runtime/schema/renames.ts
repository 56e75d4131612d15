import {
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLSchema,
  getNamedType,
  isInputObjectType,
} from "graphql";

type Values = Record<string, unknown>;
export type Rename = (values: Values) => Values;

/** Gives arguments, and the input objects inside them, the property names that `@property` asks for. */
export class Renames {
  readonly #properties: ReadonlyMap<string, string>;
  /** By input type, for those that hold a renamed field at any depth. */
  readonly #byType = new Map<string, Rename>();

  constructor(schema: GraphQLSchema, properties: ReadonlyMap<string, string>) {
    this.#properties = properties;
    if (properties.size === 0) return;
    const inputs = Object.values(schema.getTypeMap()).filter(isInputObjectType);
    for (let known = -1; known < this.#byType.size; ) {
      known = this.#byType.size;
      for (const type of inputs) {
        const rename = this.#byType.has(type.name)
          ? undefined
          : this.of(Object.values(type.getFields()), (name) => `${type.name}.${name}`);
        if (rename) this.#byType.set(type.name, rename);
      }
    }
  }

  /** Nothing if these values arrive under the right names already. */
  of(
    members: readonly (GraphQLArgument | GraphQLInputField)[],
    coordinateOf: (name: string) => string,
  ): Rename | undefined {
    if (this.#properties.size === 0) return undefined;
    const steps = members.map(({ name, type }) => ({
      name,
      property: this.#properties.get(coordinateOf(name)) ?? name,
      typeName: getNamedType(type).name,
    }));
    if (steps.every(({ name, property, typeName }) => name === property && !this.#byType.has(typeName)))
      return undefined;
    return (values) => {
      // graphql leaves out the prototype so that an absent `constructor` reads as undefined.
      const renamed: Values = Object.getPrototypeOf(values) ? {} : Object.create(null);
      for (const { name, property, typeName } of steps) {
        if (Object.hasOwn(values, name)) renamed[property] = renameInside(values[name], this.#byType.get(typeName));
      }
      return renamed;
    };
  }
}

function renameInside(value: unknown, rename: Rename | undefined): unknown {
  if (!rename || value === null || value === undefined) return value;
  return Array.isArray(value) ? value.map((item) => renameInside(item, rename)) : rename(value as Values);
}
