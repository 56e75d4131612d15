import { type GraphQLSchema, getNamedType, isInputObjectType } from "graphql";
import type { DefaultCopier } from "./default-copier.js";
import type { InputValue } from "./defaults.js";

type Values = Record<string, unknown>;
export type MapArguments = (values: Values) => Values;

function mapNested(value: unknown, map: MapArguments | undefined): unknown {
  if (!map || value === null || value === undefined) return value;
  return Array.isArray(value) ? value.map((item) => mapNested(item, map)) : map(value as Values);
}

/**
 * Gives arguments, and the input objects inside them, the shape that their generated types describe. It renames members
 * as `@property` asks, and fills in the defaults of members that are hidden from the audience.
 */
export class ArgumentMapper {
  readonly #properties: ReadonlyMap<string, string>;
  readonly #defaults: DefaultCopier;
  /** The mapper of each input type that needs one, for its own fields or for a nested input type. */
  readonly #byType = new Map<string, MapArguments>();

  constructor(
    schema: GraphQLSchema,
    fullSchema: GraphQLSchema,
    properties: ReadonlyMap<string, string>,
    defaults: DefaultCopier,
  ) {
    this.#defaults = defaults;
    this.#properties = properties;
    const inputs = Object.values(fullSchema.getTypeMap()).filter(isInputObjectType);
    for (let previousSize = -1; previousSize < this.#byType.size; ) {
      previousSize = this.#byType.size;
      for (const type of inputs.filter(({ name }) => !this.#byType.has(name))) {
        const audienceType = schema.getType(type.name);
        const visibleMembers = Object.values((isInputObjectType(audienceType) ? audienceType : type).getFields());
        const map = this.mapperFor(Object.values(type.getFields()), visibleMembers, (name) => `${type.name}.${name}`);
        if (map) this.#byType.set(type.name, map);
      }
    }
  }

  /** Returns undefined if the values need no mapping. `visibleMembers` are the members in the audience's schema. */
  mapperFor(
    members: readonly InputValue[],
    visibleMembers: readonly InputValue[],
    coordinateOf: (name: string) => string,
  ): MapArguments | undefined {
    if (members.length === 0) return undefined;
    const steps = members.map((member) => ({
      name: member.name,
      property: this.#properties.get(coordinateOf(member.name)) ?? member.name,
      typeName: getNamedType(member.type).name,
      hiddenDefault:
        visibleMembers.length === members.length || visibleMembers.some(({ name }) => name === member.name)
          ? undefined
          : this.#defaults.forDefault(member),
    }));
    // An absent `constructor` must read as undefined, but graphql 16 gives some objects a prototype.
    const hidesBuiltIn = steps.some(({ property }) => property in Object.prototype);
    if (
      !hidesBuiltIn &&
      steps.every(
        ({ name, property, typeName, hiddenDefault }) =>
          name === property && hiddenDefault === undefined && !this.#byType.has(typeName),
      )
    )
      return undefined;
    return (values) => {
      const mapped: Values = !hidesBuiltIn && Object.getPrototypeOf(values) ? {} : Object.create(null);
      for (const { name, property, typeName, hiddenDefault } of steps) {
        const isGiven = Object.hasOwn(values, name);
        if (isGiven || hiddenDefault)
          mapped[property] = mapNested(isGiven ? values[name] : hiddenDefault?.(), this.#byType.get(typeName));
      }
      return mapped;
    };
  }
}
