import {
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLSchema,
  getArgumentValues,
  getNamedType,
  isInputObjectType,
} from "graphql";

type Values = Record<string, unknown>;
type Member = GraphQLArgument | GraphQLInputField;
export type Adapt = (values: Values) => Values;

/** graphql 16 and 17 keep defaults in different ways, and both apply them here. */
function defaultOf(member: Member): unknown {
  return getArgumentValues({ args: [member] } as never, { arguments: [] } as never)[member.name];
}

function adaptInside(value: unknown, adapt: Adapt | undefined): unknown {
  if (!adapt || value === null || value === undefined) return value;
  return Array.isArray(value) ? value.map((item) => adaptInside(item, adapt)) : adapt(value as Values);
}

/**
 * Makes arguments, and the input objects inside them, arrive as their types say: under the names that
 * `@property` asks for, and with the defaults of the members that the audience's schema lacks.
 */
export class Arrivals {
  readonly #properties: ReadonlyMap<string, string>;
  readonly #isIdle: boolean;
  /** By input type, for those that need it at any depth. */
  readonly #byType = new Map<string, Adapt>();

  constructor(schema: GraphQLSchema, whole: GraphQLSchema, properties: ReadonlyMap<string, string>) {
    this.#properties = properties;
    this.#isIdle = properties.size === 0 && schema === whole;
    if (this.#isIdle) return;
    const inputs = Object.values(whole.getTypeMap()).filter(isInputObjectType);
    for (let known = -1; known < this.#byType.size; ) {
      known = this.#byType.size;
      for (const type of inputs.filter(({ name }) => !this.#byType.has(name))) {
        const own = schema.getType(type.name);
        const shown = Object.values((isInputObjectType(own) ? own : type).getFields());
        const adapt = this.of(Object.values(type.getFields()), shown, (name) => `${type.name}.${name}`);
        if (adapt) this.#byType.set(type.name, adapt);
      }
    }
  }

  /** Nothing if these values arrive right already. `shown` are the members that the audience has. */
  of(members: readonly Member[], shown: readonly Member[], coordinateOf: (name: string) => string): Adapt | undefined {
    if (this.#isIdle) return undefined;
    const steps = members.map((member) => ({
      name: member.name,
      property: this.#properties.get(coordinateOf(member.name)) ?? member.name,
      typeName: getNamedType(member.type).name,
      fallback:
        shown.length === members.length || shown.some(({ name }) => name === member.name)
          ? undefined
          : defaultOf(member),
    }));
    if (
      steps.every(
        ({ name, property, typeName, fallback }) =>
          name === property && fallback === undefined && !this.#byType.has(typeName),
      )
    )
      return undefined;
    return (values) => {
      // graphql leaves out the prototype so that an absent `constructor` reads as undefined.
      const adapted: Values = Object.getPrototypeOf(values) ? {} : Object.create(null);
      for (const { name, property, typeName, fallback } of steps) {
        const isGiven = Object.hasOwn(values, name);
        if (isGiven || fallback !== undefined)
          adapted[property] = adaptInside(isGiven ? values[name] : fallback, this.#byType.get(typeName));
      }
      return adapted;
    };
  }
}
