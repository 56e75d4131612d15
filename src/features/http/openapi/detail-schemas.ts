// The JSON Schemas of errors' details. They must match `publicDetails` in runtime/errors/details.ts, which copies
// properties and runs no resolver or serializer. So a type's details are not the same as its result.
import { Diagnostics } from "../../../diagnostics/collector.js";
import { detailShapes } from "../../../emit/errors/detail-shapes.js";
import { createEmitContext } from "../../../emit/typescript/context.js";
import type { Composition } from "../../../model/composition.js";
import { isAbstract, isList } from "../../../model/elements.js";
import type { DeclaredError } from "../../../model/errors.js";
import type { Field, SchemaType, TypeRef } from "../../../model/schema.js";
import type { DetailsShape } from "../../../runtime/errors/details.js";
import { findStronglyConnectedComponents } from "../../../util/graphs.js";
import { auth } from "../../auth/feature.js";
import { type Json, objectOf, oneOf } from "./json.js";
import { BUILT_IN_SCHEMAS } from "./scalar-schemas.js";
import { documentationOf, type SchemaWriter, wrapInLists } from "./schema-writer.js";

/** A schema, and a value that matches it. */
export interface Sampled {
  readonly schema: Json;
  readonly example: unknown;
}

/** What `JSON.stringify` makes of a value of each TypeScript type. A bigint has become a string by then. */
const UNSERIALIZED: ReadonlyMap<string, Sampled> = new Map([
  ["string", { schema: { type: "string" }, example: "text" }],
  ["number", { schema: { type: "number" }, example: 1 }],
  ["boolean", { schema: { type: "boolean" }, example: true }],
  ["bigint", { schema: { type: "string" }, example: "1" }],
  ["Date", { schema: { type: "string", format: "date-time" }, example: "2030-01-01T00:00:00.000Z" }],
  ["null", { schema: { type: "null" }, example: null }],
]);
const BUILT_IN_EXAMPLES: Readonly<Record<string, unknown>> = {
  String: "text",
  ID: "1",
  Int: 1,
  Float: 1.5,
  Boolean: true,
};
const ANYTHING: Sampled = { schema: {}, example: null };

/** The shapes that the runtime uses for all details of a project, whatever the audience. */
class Shapes {
  readonly byType: Readonly<Record<string, DetailsShape>>;
  /** For each type that can contain itself, the types in that cycle. */
  readonly cycles = new Map<string, readonly string[]>();

  constructor(whole: Composition) {
    const roots = [...whole.catalogs.values()].flatMap(({ errors }) => errors.flatMap(({ details }) => details ?? []));
    this.byType = detailShapes(createEmitContext(whole, [auth], new Diagnostics()), roots);
    const containedIn = (name: string): readonly string[] => {
      const shape = this.byType[name] ?? { members: [] };
      return "members" in shape ? shape.members : Object.values(shape.fields).flatMap(([, inner]) => inner ?? []);
    };
    for (const cycle of findStronglyConnectedComponents(Object.keys(this.byType), containedIn))
      for (const name of cycle) this.cycles.set(name, cycle);
  }
}

/** Writes the schemas of details for one document. */
export class DetailSchemas {
  readonly #whole: Composition;
  readonly #visible: Composition;
  readonly #schemas: SchemaWriter;
  #shapes: Shapes | undefined;

  /** `visible` is the audience's schema, or the whole schema again. */
  constructor(whole: Composition, visible: Composition, schemas: SchemaWriter) {
    this.#whole = whole;
    this.#visible = visible;
    this.#schemas = schemas;
  }

  /** Undefined if the error has no details. */
  of({ catalog, key }: DeclaredError): Sampled | undefined {
    // An audience's copy of the error lacks a details type that the audience cannot see, but `{}` is still sent.
    const type = this.#whole.catalogs.get(catalog)?.errors.find((error) => error.key === key)?.details;
    if (!type) return undefined;
    if (type.hidden || !this.#visible.types.has(type.name)) return { schema: { type: "object" }, example: {} };
    return { schema: this.#composite(type), example: this.#exampleOf(type) };
  }

  get #allShapes(): Shapes {
    this.#shapes ??= new Shapes(this.#whole);
    return this.#shapes;
  }

  #sentFields({ name, fields }: SchemaType): Field[] {
    const shape = this.#allShapes.byType[name];
    return shape && "fields" in shape ? fields.filter((field) => Object.hasOwn(shape.fields, field.name)) : [];
  }

  #compositeOf({ type }: Field): SchemaType | undefined {
    return Object.hasOwn(this.#allShapes.byType, type.name) ? this.#whole.types.get(type.name) : undefined;
  }

  /** The field's type, made nullable wherever the runtime may send null in spite of a `!`. */
  #sentType(parent: SchemaType, field: Field): TypeRef {
    const { name, nonNull } = field.type;
    // A model may lack the property, and a function or a promise is not evaluated.
    if (parent.model || field.isLazy) return { ...field.type, nonNull: nonNull.map(() => false) };
    const type = this.#compositeOf(field);
    const { cycles } = this.#allShapes;
    const isCyclic = name === parent.name || (cycles.has(name) && cycles.get(name) === cycles.get(parent.name));
    // A value that contains itself is cut off, and so is a member that is restricted or has no `__typename`.
    if (isCyclic || (type && isAbstract(type))) return { ...field.type, nonNull: [...nonNull.slice(0, -1), false] };
    return field.type;
  }

  #leaf(parent: SchemaType, { type: reference }: Field): Sampled {
    const { name } = reference;
    const output = this.#whole.scalars.get(name)?.output;
    const builtIn = BUILT_IN_SCHEMAS.get(name);
    if (name === "ID" && parent.model) return { schema: { type: ["string", "number"] }, example: "1" };
    if (builtIn && !output) return { schema: builtIn, example: BUILT_IN_EXAMPLES[name] };
    const type = this.#whole.types.get(name);
    if (type?.kind === "enum" && !type.model)
      return {
        schema: this.#schemas.result({ ...reference, nonNull: [true] }, undefined),
        example: type.values[0]?.name,
      };
    const choices =
      output?.kind === "global" ? output.text.split("|").map((text) => UNSERIALIZED.get(text.trim())) : [];
    const [first] = choices;
    if (!first || choices.includes(undefined)) return ANYTHING;
    return choices.length > 1 ? { ...first, schema: { anyOf: choices.map((choice) => choice?.schema) } } : first;
  }

  #exampleOf(type: SchemaType): unknown {
    const entries = this.#sentFields(type).map((field) => {
      const inner = this.#compositeOf(field);
      if (isList(field.type)) return [field.name, []];
      if (!inner) return [field.name, this.#leaf(type, field).example];
      return [field.name, this.#sentType(type, field).nonNull[0] ? this.#exampleOf(inner) : null];
    });
    return Object.fromEntries(entries);
  }

  #definition(type: SchemaType): Json {
    const shape = this.#allShapes.byType[type.name];
    if (shape && "members" in shape) {
      const members = shape.members.flatMap((name) => this.#whole.types.get(name) ?? []);
      const tagged = (member: SchemaType): Json => ({
        title: member.name,
        allOf: [objectOf({ __typename: { type: "string", const: member.name } }), this.#composite(member)],
      });
      return oneOf(members.map(tagged));
    }
    const properties = this.#sentFields(type).map((field) => {
      const inner = this.#compositeOf(field);
      const named = inner ? this.#composite(inner) : this.#leaf(type, field).schema;
      return [field.name, { ...wrapInLists(named, this.#sentType(type, field)), ...documentationOf(field) }];
    });
    return objectOf(Object.fromEntries(properties));
  }

  #composite(type: SchemaType): Json {
    // The type's own name stays free for its use as a result.
    const name = type.name.endsWith("Details") ? type.name.replace(/Details$/, "ErrorDetails") : `${type.name}Details`;
    const write = (): Json => ({
      description: this.#visible.types.get(type.name)?.description,
      ...this.#definition(type),
    });
    return this.#schemas.component(`details ${type.name}`, name, write);
  }
}
