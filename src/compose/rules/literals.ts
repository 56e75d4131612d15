import type { Diagnostics } from "../../diagnostics/collector.js";
import { listOf, quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { BUILT_IN_SCALARS, directiveOn, isRequired, membersByName, spanOf } from "../../model/elements.js";
import { printLiteral, printWrittenType } from "../../model/print.js";
import type { InputValue, Literal, SchemaType, TypeRef } from "../../model/schema.js";

type ObjectLiteral = Extract<Literal, { kind: "ObjectValue" }>;

const BUILT_INS: Readonly<Record<string, { readonly kinds: readonly string[]; readonly hint: string }>> = {
  Int: { kinds: ["IntValue"], hint: "Write a whole number from -2147483648 to 2147483647, without quotes." },
  Float: { kinds: ["IntValue", "FloatValue"], hint: "Write a finite number, without quotes." },
  String: { kinds: ["StringValue"], hint: "Write a string in double quotes." },
  Boolean: { kinds: ["BooleanValue"], hint: "Write true or false, without quotes." },
  ID: { kinds: ["StringValue", "IntValue"], hint: "Write a string or a whole number." },
};
const MAX_QUOTE_LENGTH = 40;
const MAX_CHOICES_SHOWN = 8;

export function fitsBuiltIn(literal: Literal, name: string): boolean {
  if (!BUILT_INS[name]?.kinds.includes(literal.kind)) return false;
  const number = "value" in literal ? Number(literal.value) : 0;
  return name === "Int" ? number === (number | 0) : name !== "Float" || Number.isFinite(number);
}

/** Checks written values against their types, which graphql 16 does not do for SDL. */
export class LiteralChecker {
  readonly #types: Composition["types"];
  readonly #diagnostics: Diagnostics;
  readonly #severity: "error" | "warn";

  constructor(types: Composition["types"], diagnostics: Diagnostics, severity: "error" | "warn" = "error") {
    this.#types = types;
    this.#diagnostics = diagnostics;
    this.#severity = severity;
  }

  check(literal: Literal, type: TypeRef, level = 0): void {
    const named = BUILT_IN_SCALARS.has(type.name) ? undefined : this.#types.get(type.name);
    const reportMismatch = (hint: string): void => {
      const text = printLiteral(literal);
      const shown = text.length > MAX_QUOTE_LENGTH || text.includes("\n") ? "This value" : `\`${text}\``;
      this.#report(
        literal,
        `${shown} does not fit the type \`${printWrittenType({ ...type, nonNull: type.nonNull.slice(level) })}\`.`,
        hint,
      );
    };
    if (literal.kind === "NullValue") {
      if (type.nonNull[level]) reportMismatch("Give a value, or make the type nullable.");
    } else if (level < type.nonNull.length - 1) {
      // GraphQL accepts a single value as a list of one.
      for (const item of literal.kind === "ListValue" ? literal.values : [literal]) this.check(item, type, level + 1);
    } else if (BUILT_IN_SCALARS.has(type.name)) {
      if (!fitsBuiltIn(literal, type.name)) reportMismatch(BUILT_INS[type.name]?.hint ?? "");
    } else if (named?.kind === "enum") {
      if (literal.kind !== "EnumValue" || !membersByName(named.values).has(literal.value))
        reportMismatch(this.#enumHint(literal, named));
    } else if (named?.kind === "input") {
      if (literal.kind === "ObjectValue") this.#checkObject(literal, named);
      else reportMismatch("Write an object: { field: value }.");
    } else {
      this.#checkKeys(literal);
    }
  }

  #enumHint(literal: Literal, { values }: SchemaType): string {
    const names = membersByName(values);
    const written = "value" in literal ? String(literal.value) : "";
    if (names.has(written)) return `Write it without quotes: ${written}.`;
    const choices =
      values.length <= MAX_CHOICES_SHOWN
        ? `Write ${listOf([...names.keys()], "or")}.`
        : "Write one of the enum's values.";
    return this.#diagnostics.suggester.hint(written, names.keys(), choices);
  }

  /** A custom scalar takes any value, but no object in it may repeat a key. */
  #checkKeys(literal: Literal): void {
    if (literal.kind === "ListValue") for (const item of literal.values) this.#checkKeys(item);
    if (literal.kind === "ObjectValue")
      for (const { value } of this.#uniqueFields(literal).values()) this.#checkKeys(value);
  }

  #uniqueFields(literal: ObjectLiteral): Map<string, ObjectLiteral["fields"][number]> {
    const given = new Map<string, ObjectLiteral["fields"][number]>();
    for (const field of literal.fields) {
      if (given.has(field.name.value))
        this.#report(field.name, `${quoted(field.name.value)} is given twice.`, "Keep one of the two.");
      else given.set(field.name.value, field);
    }
    return given;
  }

  #checkObject(literal: ObjectLiteral, type: SchemaType): void {
    const fields: ReadonlyMap<string, InputValue> = membersByName(type.inputFields);
    const given = this.#uniqueFields(literal);
    const accountedFor = new Set(given.keys());
    for (const [name, written] of given) {
      const field = fields.get(name);
      if (field) {
        this.check(written.value, field.type);
        continue;
      }
      const suggestion = this.#diagnostics.suggester.closest(name, fields.keys());
      if (suggestion) accountedFor.add(suggestion);
      this.#report(
        written.name,
        `${quoted(type.name)} has no field ${quoted(name)}.`,
        suggestion ? `Did you mean ${quoted(suggestion)}?` : "Remove it.",
      );
    }
    for (const field of type.inputFields) {
      if (!isRequired(field) || accountedFor.has(field.name)) continue;
      this.#report(
        literal,
        `This value lacks the required field ${quoted(`${type.name}.${field.name}`)}.`,
        `Add a value for \`${field.name}: ${printWrittenType(field.type)}\`.`,
      );
    }
    if (directiveOn(type, "oneOf") && (given.size !== 1 || literal.fields[0]?.value.kind === "NullValue")) {
      this.#report(
        literal,
        `${quoted(type.name)} is @oneOf, so its value has exactly one field.`,
        "Give one field, and not as null.",
      );
    }
  }

  #report(node: { readonly loc?: unknown }, message: string, hint: string): void {
    this.#diagnostics[this.#severity]("invalid-value", { message, at: spanOf(node), hint });
  }
}
