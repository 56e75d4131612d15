// Makes up the values that resolvers would return. Each depends only on its place, so every run gives the same.
import { type GraphQLSchema, isEnumType } from "graphql";
import { NameSuggester } from "../diagnostics/name-suggester.js";
import { isObject, isThenable } from "../runtime/type-guards.js";
import type { FieldDescription, TypeDescription } from "./project-description.js";

export type Values = Readonly<Record<string, () => unknown>>;
type Parts = Readonly<Record<string, unknown>>;

const LIST_LENGTH = 2;

/** FNV-1a, with a last step that spreads its low bits. */
function hashOf(place: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < place.length; index++) hash = Math.imul(hash ^ place.charCodeAt(index), 0x01000193);
  return (hash ^ (hash >>> 15)) >>> 0;
}

const BUILT_IN_VALUES = new Map<string, (hash: number, label: string) => unknown>([
  ["ID", (hash) => hash.toString(36)],
  ["String", (hash, label) => `${label} ${hash % 1000}`],
  ["Int", (hash) => 1 + (hash % 100)],
  ["Float", (hash) => 1 + (hash % 400) / 4],
  ["Boolean", (hash) => hash % 2 === 0],
]);

function isLiteral(value: unknown): value is Parts {
  return isObject(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? {}) === null;
}

export class MockValues {
  #schema: GraphQLSchema | undefined;
  readonly #types: ReadonlyMap<string, TypeDescription>;
  readonly #values: ReadonlyMap<string, () => unknown>;
  /** What each function returned when it was checked. It is used first, so that no call goes unseen. */
  readonly #firstResults = new Map<string, unknown>();
  readonly #made = new WeakMap<object, { readonly place: string; readonly parts: Parts }>();

  constructor(types: ReadonlyMap<string, TypeDescription>, values: Values) {
    this.#types = types;
    this.#values = new Map(Object.entries(values));
    for (const [name, make] of this.#values) {
      const type = types.get(name);
      if (!type && !BUILT_IN_VALUES.has(name)) throw unknownName(`"values" names the type ${name}`, name, types.keys());
      if (typeof make !== "function") throw new TypeError(`values.${name} must be a function, as in ${name}: () => …`);
      const result = make();
      if (isThenable(result)) throw new TypeError(`values.${name} must return its value, and not a promise.`);
      if (type?.kind === "object" && !type.hasModel && isObject(result)) this.#checkParts(type, result);
      this.#firstResults.set(name, result);
    }
  }

  /** The built schema knows the enums' internal values, and what an audience can see. */
  useSchema(schema: GraphQLSchema): void {
    this.#schema = schema;
  }

  /** The place of a value that was made here. */
  placeOf(value: unknown): string | undefined {
    return isObject(value) ? this.#made.get(value)?.place : undefined;
  }

  /** What the test gave for a field that takes a resolver. */
  givenFor(type: TypeDescription, field: FieldDescription, parent: unknown): unknown {
    const parts = type.hasModel
      ? parent
      : (isObject(parent) && this.#made.get(parent)?.parts) || this.#given(type.name);
    if (!isObject(parts)) return undefined;
    const key = [field.property, field.name].find(
      (name) => name in parts && !(name in Object.prototype && !Object.hasOwn(parts, name)),
    );
    const value = key === undefined ? undefined : parts[key];
    return typeof value === "function" ? value.bind(parts) : value;
  }

  /** A field's value. `given` is the part of it that the test supplies. */
  ofField(
    { type, listDepth, name }: Pick<FieldDescription, "type" | "listDepth" | "name">,
    place: string,
    given?: unknown,
  ): unknown {
    if (given === null || given instanceof Error) return given;
    if (listDepth === 0) return this.#ofType(type, name, place, given);
    const items = given === undefined ? Array.from({ length: LIST_LENGTH }) : Array.from(given as Iterable<unknown>);
    return items.map((item, index) =>
      this.ofField({ type, listDepth: listDepth - 1, name }, `${place}.${index}`, item),
    );
  }

  #given(name: string): unknown {
    const first = this.#firstResults.get(name);
    return this.#firstResults.delete(name) ? first : this.#values.get(name)?.();
  }

  #ofType(name: string, label: string, place: string, given: unknown): unknown {
    const type = this.#types.get(name);
    if (type?.kind === "object" && !type.hasModel) return this.#object(type, place, given);
    const value = given ?? this.#given(name);
    if (type?.kind === "interface" || type?.kind === "union") return this.#member(type, label, place, value);
    if (value !== undefined) return value;
    const hash = hashOf(place);
    const builtIn = BUILT_IN_VALUES.get(name);
    if (builtIn) return builtIn(hash, label);
    if (type?.kind === "enum") {
      const built = this.#schema?.getType(name);
      const choices = isEnumType(built) ? built.getValues().map((member) => member.value) : type.members;
      return choices[hash % choices.length];
    }
    const what = type?.hasModel ? "it has a model" : "it is a custom scalar";
    throw new Error(
      `createTestSchema cannot make up a ${name}, because ${what}. Give one: values: { ${name}: () => … }`,
    );
  }

  #member(type: TypeDescription, label: string, place: string, given: unknown): unknown {
    if (type.hasModel && given !== undefined) return given;
    const visible = type.members.filter((name) => this.#schema?.getType(name));
    const canBeMade = visible.filter((name) => !this.#types.get(name)?.hasModel || this.#values.has(name));
    const choices = canBeMade.length > 0 ? canBeMade : type.members;
    const name = String((isObject(given) && given.__typename) || choices[hashOf(place) % choices.length]);
    if (!type.members.includes(name))
      throw unknownName(`A value of ${type.name} has the __typename ${name}`, name, type.members);
    const isOnlyName = isObject(given) && Object.keys(given).every((key) => key === "__typename");
    const value = this.#ofType(name, label, place, isOnlyName ? undefined : given);
    if (isObject(value) && value.__typename === undefined) Reflect.defineProperty(value, "__typename", { value: name });
    return value;
  }

  #checkParts({ name, fields }: TypeDescription, parts: Parts): void {
    const known = ["__typename", ...fields.flatMap((field) => [field.property, field.name])];
    const unknown = Object.keys(parts).find((key) => !known.includes(key));
    if (unknown !== undefined)
      throw unknownName(`A value in "values" has the field ${name}.${unknown}`, unknown, known.slice(1));
  }

  /** A field is made when it is first read, because types refer to each other. */
  #object(type: TypeDescription, place: string, given: unknown): unknown {
    if (given !== undefined && (!isLiteral(given) || this.#made.has(given))) return given;
    const parts = { ...(this.#given(type.name) as Parts | undefined), ...given };
    this.#checkParts(type, parts);
    const value = Object.defineProperty({}, "__typename", { value: type.name, writable: true, configurable: true });
    this.#made.set(value, { place, parts });
    for (const field of type.fields.filter(({ isData }) => isData)) {
      const store = (made: unknown): unknown => {
        Object.defineProperty(value, field.property, { value: made, writable: true });
        return made;
      };
      const get = (): unknown =>
        store(this.ofField(field, `${place}.${field.name}`, this.givenFor(type, field, value)));
      Object.defineProperty(value, field.property, { get, set: store, enumerable: true, configurable: true });
    }
    return value;
  }
}

function unknownName(start: string, name: string, known: Iterable<string>): Error {
  const names = [...new Set(known)];
  const fallback = names.length <= 20 ? `There are: ${names.join(", ")}.` : "";
  return new Error(
    `${start}, which the schema does not have. ${new NameSuggester().hint(name, names, fallback)}`.trimEnd(),
  );
}
