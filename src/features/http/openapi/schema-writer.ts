import { valueFromASTUntyped } from "graphql";
import type { Composition } from "../../../model/composition.js";
import { deprecationOf, directiveOn, isAbstract, isNonNull, isRequired } from "../../../model/elements.js";
import type { Element, InputValue, Literal, SchemaType, TypeRef } from "../../../model/schema.js";
import { compareText } from "../../../util/collections.js";
import { scopesOf } from "../../auth/scopes.js";
import type { Branch, SelectedField, Selection } from "../model.js";
import { printSelection } from "../print-selection.js";
import { type Json, objectOf, oneOf } from "./json.js";
import { paragraphs } from "./markdown.js";
import { BUILT_IN_SCHEMAS, scalarSchema } from "./scalar-schemas.js";

export function documentationOf(element: Element, extraNote?: string | false): Json {
  const deprecation = deprecationOf(element);
  return {
    description: paragraphs(element.description, extraNote, deprecation !== undefined && `Deprecated: ${deprecation}`),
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

export function wrapInLists(named: Json, { nonNull: levels }: TypeRef): Json {
  return levels.reduceRight((inner, isRequired, level) => {
    const schema = level === levels.length - 1 ? inner : { type: "array", items: inner };
    return isRequired ? schema : orNull(schema);
  }, named);
}

/**
 * Converts a default value to JSON. GraphQL coerces a single value to a list, and a number to an ID, but JSON Schema
 * does not, so that is done here.
 */
function defaultOf(literal: Literal, type: TypeRef, level = 0): unknown {
  const { name, nonNull: levels } = type;
  if (literal.kind === "NullValue") return null;
  if (level < levels.length - 1) {
    const items = literal.kind === "ListValue" ? literal.values : [literal];
    return items.map((item) => defaultOf(item, type, level + 1));
  }
  return name === "ID" && literal.kind === "IntValue" ? literal.value : valueFromASTUntyped(literal);
}

/** Writes JSON Schemas, and collects the components that they refer to. */
export class SchemaWriter {
  readonly #composition: Composition;
  readonly #names = new Map<string, string>();
  readonly #components = new Map<string, Json>();
  /** Components are written at the end, so that a long chain of input types does not cause deep recursion. */
  readonly #pending: (() => void)[] = [];

  constructor(composition: Composition) {
    this.#composition = composition;
  }

  components(): Json {
    for (const write of this.#pending) write();
    return Object.fromEntries([...this.#components].sort(([a], [b]) => compareText(a, b)));
  }

  /**
   * Returns a reference to the component with this `identity`, and queues the component on first use. Only the
   * component for a GraphQL `type` may take that type's name; any other gets a numeric suffix.
   */
  component(identity: string, preferredName: string, write: () => Json, type?: SchemaType): Json {
    let name = this.#names.get(identity);
    if (name === undefined) {
      const isTaken = (candidate: string): boolean =>
        this.#components.has(candidate) || (this.#composition.types.has(candidate) && candidate !== type?.name);
      let freeName = preferredName;
      for (let suffix = 2; isTaken(freeName); suffix++) freeName = `${preferredName}${suffix}`;
      name = freeName;
      this.#names.set(identity, freeName);
      this.#components.set(freeName, {});
      this.#pending.push(() => this.#components.set(freeName, write()));
    }
    return { $ref: `#/components/schemas/${name}` };
  }

  input({ type, defaultValue }: Pick<InputValue, "type" | "defaultValue">): Json {
    return { ...wrapInLists(this.#named(type.name), type), default: defaultValue && defaultOf(defaultValue, type) };
  }

  /**
   * Client generators treat a property with a `default` as required, so defaults in a body go in the description. Each
   * default is also given as an example, because Scalar's API client would otherwise send "".
   */
  inputObject(values: readonly InputValue[]): Json {
    const required = values.filter(isRequired).map(({ name }) => name);
    const properties = values.map((value) => {
      const { default: defaultValue, ...schema } = this.input(value);
      const note = defaultValue !== undefined && `By default \`${JSON.stringify(defaultValue)}\`.`;
      return [value.name, { ...schema, ...documentationOf(value, note), examples: note ? [defaultValue] : undefined }];
    });
    return {
      type: "object",
      required: required.length > 0 ? required : undefined,
      properties: Object.fromEntries(properties),
      additionalProperties: false,
    };
  }

  /**
   * The schema of a field's result. An explicit selection becomes a component named `explicitName`, or is inlined if
   * there is no such name.
   */
  result(type: TypeRef, selection: Selection | undefined, explicitName?: string): Json {
    if (!selection) return wrapInLists(this.#named(type.name), type);
    const write = (): Json => this.#selected(selection);
    if (selection.isExplicit)
      return wrapInLists(explicitName ? this.component(`written ${explicitName}`, explicitName, write) : write(), type);
    const identity = `${type.name} ${printSelection(selection)}`;
    return wrapInLists(this.component(identity, type.name, write, selection.type), type);
  }

  branch({ type, fields }: Branch): Json {
    const properties = fields.map((selected) => [selected.key, this.#property(selected, type)]);
    return { title: type.name, description: type.description, ...objectOf(Object.fromEntries(properties)) };
  }

  #selected({ type, branches }: Selection): Json {
    const schema = oneOf(branches.map((branch) => this.branch(branch)));
    return isAbstract(type) ? { description: type.description, ...schema } : schema;
  }

  #property({ field, selection }: SelectedField, parent: SchemaType): Json {
    if (!field) return { type: "string", const: parent.name };
    const scopes = scopesOf(this.#composition).get(field);
    const caller = scopes?.length
      ? `a caller with ${scopes.map((scope) => `\`${scope}\``).join(" and ")}`
      : "a signed-in caller";
    const guardNote = scopes && `Only for ${caller}.${isNonNull(field.type) ? "" : " Others get null."}`;
    return { ...this.result(field.type, selection), ...documentationOf(field, guardNote) };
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
        const note = documentationOf(value).description;
        return note ? `- \`${value.name}\`: ${String(note).replace(/\n+/g, " ")}` : [];
      });
      const names = values.map(({ name }) => name);
      return { description: paragraphs(description, lines.join("\n")), type: "string", enum: names };
    }
    if (!directiveOn(type, "oneOf")) return { description, ...this.inputObject(inputFields) };
    const choices = inputFields.map((field) => this.inputObject([{ ...field, type: nonNull(field.type) }]));
    return { description, ...oneOf(choices) };
  }
}
