import { valueFromASTUntyped } from "graphql";
import type { Composition } from "../../../model/composition.js";
import { deprecationOf, directiveOn, isAbstract, isNonNull, isRequired } from "../../../model/elements.js";
import type { Element, InputValue, Literal, SchemaType, TypeRef } from "../../../model/schema.js";
import { compareText } from "../../../util/collections.js";
import { scopesOf } from "../../auth/scopes.js";
import type { Branch, SelectedField, Selection } from "../model.js";
import { printSelection } from "../selections.js";
import { anyOneOf, type Json, objectOf, paragraphs } from "./json.js";
import { BUILT_IN_SCHEMAS, scalarSchema } from "./scalars.js";

export function notesOn(element: Element, more?: string | false): Json {
  const deprecation = deprecationOf(element);
  return {
    description: paragraphs(element.description, more, deprecation !== undefined && `Deprecated: ${deprecation}`),
    deprecated: deprecation === undefined ? undefined : true,
  };
}

export function nonNull(type: TypeRef): TypeRef {
  return { ...type, nonNull: [true, ...type.nonNull.slice(1)] };
}

function orNull(schema: Json): Json {
  return typeof schema.type === "string"
    ? { ...schema, type: [schema.type, "null"] }
    : { anyOf: [schema, { type: "null" }] };
}

function wrapped(named: Json, { nonNull: levels }: TypeRef): Json {
  return levels.reduceRight((inner, isRequired, level) => {
    const schema = level === levels.length - 1 ? inner : { type: "array", items: inner };
    return isRequired ? schema : orNull(schema);
  }, named);
}

/** GraphQL lets one value stand for a list, and a number for an ID. JSON Schema does not. */
function defaultOf(literal: Literal, { name, nonNull: levels }: TypeRef, level = 0): unknown {
  if (literal.kind === "NullValue") return null;
  if (level < levels.length - 1) {
    const items = literal.kind === "ListValue" ? literal.values : [literal];
    return items.map((item) => defaultOf(item, { name, nonNull: levels } as TypeRef, level + 1));
  }
  return name === "ID" && literal.kind === "IntValue" ? literal.value : valueFromASTUntyped(literal);
}

/** Writes JSON Schemas, and collects the components that they refer to. */
export class Schemas {
  readonly #composition: Composition;
  readonly #names = new Map<string, string>();
  readonly #components = new Map<string, Json>();
  /** Filled in last, so that a long chain of input types needs no deep recursion. */
  readonly #pending: (() => void)[] = [];

  constructor(composition: Composition) {
    this.#composition = composition;
  }

  components(): Json {
    for (const write of this.#pending) write();
    return Object.fromEntries([...this.#components].sort(([a], [b]) => compareText(a, b)));
  }

  /** A reference to the component with this identity. The name of a GraphQL type is kept for that type. */
  component(identity: string, wanted: string, write: () => Json, type?: SchemaType): Json {
    let name = this.#names.get(identity);
    if (name === undefined) {
      const isTaken = (candidate: string): boolean =>
        this.#components.has(candidate) || (this.#composition.types.has(candidate) && candidate !== type?.name);
      let free = wanted;
      for (let suffix = 2; isTaken(free); suffix++) free = `${wanted}${suffix}`;
      name = free;
      this.#names.set(identity, free);
      this.#components.set(free, {});
      this.#pending.push(() => this.#components.set(free, write()));
    }
    return { $ref: `#/components/schemas/${name}` };
  }

  input({ type, defaultValue }: Pick<InputValue, "type" | "defaultValue">): Json {
    return { ...wrapped(this.#named(type.name), type), default: defaultValue && defaultOf(defaultValue, type) };
  }

  /**
   * Generators make a property with a `default` a required one, so a body's defaults are told in words.
   * Each is an example too, or Scalar would send "" in its place.
   */
  inputObject(values: readonly InputValue[]): Json {
    const required = values.filter(isRequired).map(({ name }) => name);
    const properties = values.map((value) => {
      const { default: usual, ...schema } = this.input(value);
      const note = usual !== undefined && `By default \`${JSON.stringify(usual)}\`.`;
      return [value.name, { ...schema, ...notesOn(value, note), examples: note ? [usual] : undefined }];
    });
    return {
      type: "object",
      required: required.length > 0 ? required : undefined,
      properties: Object.fromEntries(properties),
      additionalProperties: false,
    };
  }

  /** A written selection is a component named `writtenName`, or stands in place without one. */
  result(type: TypeRef, selection: Selection | undefined, writtenName?: string): Json {
    if (!selection) return wrapped(this.#named(type.name), type);
    const write = (): Json => this.#selected(selection);
    if (selection.isWritten)
      return wrapped(writtenName ? this.component(`written ${writtenName}`, writtenName, write) : write(), type);
    const identity = `${type.name} ${printSelection(selection)}`;
    return wrapped(this.component(identity, type.name, write, selection.type), type);
  }

  branch({ type, fields }: Branch): Json {
    const properties = fields.map((selected) => [selected.key, this.#property(selected, type)]);
    return { title: type.name, description: type.description, ...objectOf(Object.fromEntries(properties)) };
  }

  #selected({ type, branches }: Selection): Json {
    const schema = anyOneOf(branches.map((branch) => this.branch(branch)));
    return isAbstract(type) ? { description: type.description, ...schema } : schema;
  }

  #property({ field, selection }: SelectedField, parent: SchemaType): Json {
    if (!field) return { type: "string", const: parent.name };
    const scopes = scopesOf(this.#composition).get(field);
    const caller = scopes?.length
      ? `a caller with ${scopes.map((scope) => `\`${scope}\``).join(" and ")}`
      : "a signed-in caller";
    const guard = scopes && `Only for ${caller}.${isNonNull(field.type) ? "" : " Others get null."}`;
    return { ...this.result(field.type, selection), ...notesOn(field, guard) };
  }

  #named(name: string): Json {
    const type = this.#composition.types.get(name);
    const builtIn = BUILT_IN_SCHEMAS.get(name);
    return builtIn || !type ? (builtIn ?? {}) : this.component(name, name, () => this.#definition(type), type);
  }

  #definition(type: SchemaType): Json {
    const { kind, description, values, inputFields } = type;
    if (kind === "scalar") return scalarSchema(this.#composition, type);
    if (kind === "enum") {
      const lines = values.flatMap((value) => {
        const note = notesOn(value).description;
        return note ? `- \`${value.name}\`: ${String(note).replace(/\n+/g, " ")}` : [];
      });
      const names = values.map(({ name }) => name);
      return { description: paragraphs(description, lines.join("\n")), type: "string", enum: names };
    }
    if (!directiveOn(type, "oneOf")) return { description, ...this.inputObject(inputFields) };
    const choices = inputFields.map((field) => this.inputObject([{ ...field, type: nonNull(field.type) }]));
    return { description, ...anyOneOf(choices) };
  }
}
