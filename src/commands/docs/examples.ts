// Makes up a valid operation for a root field, and an answer of the right shape.
import type { Composition } from "../../model/composition.js";
import { deprecationOf, directiveOn, isAbstract, isRequired, publicFields } from "../../model/elements.js";
import { printType } from "../../model/print.js";
import type { Field, InputValue, SchemaType, TypeRef } from "../../model/schema.js";

const MAX_LEAF_FIELDS = 5;
/** How many levels of objects an example shows. The `edges` and `node` of a page do not count. */
const MAX_DEPTH = 2;
/** An argument with more values than this is left to a variable. */
const MAX_INPUT_VALUES = 40;

export interface Example {
  readonly operation: string;
  readonly answer: string;
}

/** A part of an operation, and what it answers. */
interface Selection {
  readonly lines: readonly string[];
  readonly value: unknown;
}

/** The name of a scalar or a field, and a value that suits it. */
const SAMPLES: readonly (readonly [RegExp, string | number | boolean])[] = [
  [/^ID$/, "1"],
  [/^(Int|Long|BigInt)$|[a-z]Int$/, 1],
  [/^Float$|[a-z]Float$/, 1.5],
  [/^Boolean$/, true],
  [/DateTime|Timestamp|Instant/i, "2025-01-31T12:00:00Z"],
  [/^(Local)?(Date|Day)$/, "2025-01-31"],
  [/^UUID$/i, "00000000-0000-4000-8000-000000000001"],
  [/^email(Address)?$|Email$/i, "user@example.com"],
  [/^ur[il]$|Ur[il]$|UR[IL]$/, "https://example.com/"],
];

function scalarSample(type: string, fieldName: string): unknown {
  const name = type === "String" ? fieldName : type;
  const sample = SAMPLES.find(
    ([pattern, value]) => pattern.test(name) && (type !== "String" || typeof value === "string"),
  );
  return sample?.[1] ?? (type === "String" ? fieldName : `<${type}>`);
}

function inLists<Value>({ nonNull }: TypeRef, value: Value, wrap: (inner: Value) => Value): Value {
  return nonNull.slice(1).reduce(wrap, value);
}

function preferCurrent<Member extends Field | SchemaType["values"][number]>(
  members: readonly Member[],
): readonly Member[] {
  const current = members.filter((member) => deprecationOf(member) === undefined);
  return current.length > 0 ? current : members;
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

class ExampleWriter {
  readonly variables: string[] = [];
  readonly #types: Composition["types"];
  #inputValuesLeft = 0;

  constructor({ types }: Composition) {
    this.#types = types;
  }

  field(field: Field, depth: number): Selection {
    const args = field.args.filter((arg) => isRequired(arg) || (arg.name === "first" && arg.type.name === "Int"));
    const call = field.name + (args.length > 0 ? `(${args.map((arg) => this.#argument(arg)).join(", ")})` : "");
    const type = this.#compositeOf(field);
    const inner = type && this.#selection(type, depth);
    const leaf = this.#enumValue(field.type.name) ?? scalarSample(field.type.name, field.name);
    return {
      lines: inner ? [`${call} {`, ...indented(inner.lines), "}"] : [call],
      value: { [field.name]: inLists(field.type, inner ? inner.value : leaf, (value) => [value]) },
    };
  }

  #compositeOf({ type: { name } }: Field): SchemaType | undefined {
    const type = this.#types.get(name);
    return type && (type.kind === "object" || isAbstract(type)) ? type : undefined;
  }

  #enumValue(name: string): string | undefined {
    return preferCurrent(this.#types.get(name)?.values ?? [])[0]?.name;
  }

  #selection(type: SchemaType, depth: number): Selection {
    const member = isAbstract(type) ? this.#types.get(type.members[0]?.name ?? "") : undefined;
    const typename = { lines: ["__typename"], value: { __typename: (member ?? type).name } };
    const own = this.#chosenFields(type.kind === "union" ? member : type, depth);
    const lines = own.flatMap((part) => part.lines);
    const value = Object.assign({}, ...own.map((part) => part.value));
    // No value can have an abstract type without members.
    if (isAbstract(type) && !member) return { lines: typename.lines, value: null };
    if (own.length === 0) return typename;
    if (!member) return { lines, value };
    const fields = type.kind === "union" ? [`... on ${member.name} {`, ...indented(lines), "}"] : lines;
    return { lines: [...typename.lines, ...fields], value: { ...typename.value, ...value } };
  }

  #chosenFields(type: SchemaType | undefined, depth: number): Selection[] {
    const usable = preferCurrent(type ? publicFields(type) : []).filter(({ args }) => !args.some(isRequired));
    const leaves = usable.filter((field) => !this.#compositeOf(field)).slice(0, MAX_LEAF_FIELDS);
    const objects = usable.filter((field) => this.#compositeOf(field));
    const items = ["nodes", "node", "edges"].flatMap((name) => objects.find((field) => field.name === name) ?? [])[0];
    // A fraction, so that a `node` of its own type ends too.
    const [nested, step] = items ? [items, 0.4] : [objects[0], 1];
    const parts = leaves.map((field) => this.field(field, depth));
    return nested && (depth + step <= MAX_DEPTH || (leaves.length === 0 && depth < MAX_DEPTH + 1))
      ? [...parts, this.field(nested, depth + step)]
      : parts;
  }

  #argument(arg: InputValue): string {
    this.#inputValuesLeft = MAX_INPUT_VALUES;
    const literal = this.#literal(arg);
    if (this.#inputValuesLeft >= 0) return `${arg.name}: ${literal}`;
    this.variables.push(`$${arg.name}: ${printType(arg.type)}`);
    return `${arg.name}: $${arg.name}`;
  }

  #literal({ name, type: ref }: InputValue): string {
    if (--this.#inputValuesLeft < 0) return "";
    const type = this.#types.get(ref.name);
    const single =
      type?.kind === "input"
        ? this.#inputObject(type)
        : (this.#enumValue(ref.name) ?? JSON.stringify(scalarSample(ref.name, name)));
    return inLists(ref, single, (inner) => `[${inner}]`);
  }

  #inputObject(type: SchemaType): string {
    const required = type.inputFields.filter(isRequired);
    const plain = type.inputFields.find((field) => this.#types.get(field.type.name)?.kind !== "input");
    const single = plain ?? (directiveOn(type, "oneOf") && type.inputFields[0]);
    const fields = required.length > 0 || !single ? required : [single];
    return fields.length > 0
      ? `{ ${fields.map((field) => `${field.name}: ${this.#literal(field)}`).join(", ")} }`
      : "{}";
  }
}

export function exampleOf(composition: Composition, root: SchemaType, field: Field): Example {
  const writer = new ExampleWriter(composition);
  const { lines, value } = writer.field(field, 1);
  const variables = writer.variables.length > 0 ? ` (${writer.variables.join(", ")})` : "";
  return {
    operation: [`${root.root}${variables} {`, ...indented(lines), "}"].join("\n"),
    answer: JSON.stringify({ data: value }, null, 2),
  };
}
