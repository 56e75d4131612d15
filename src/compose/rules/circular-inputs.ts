import { quoted } from "../../diagnostics/wording.js";
import { isList, isNonNull, membersByName } from "../../model/elements.js";
import type { InputValue, Literal, SchemaType } from "../../model/schema.js";
import { findCycles } from "../../util/graphs.js";
import type { RuleContext } from "./rule.js";

const MAX_STEPS_SHOWN = 10;

export function circularInputs({ types, diagnostics }: RuleContext): void {
  const inputs = [...types.values()].filter(({ kind }) => kind === "input");
  const inputNamed = (name: string): SchemaType[] => {
    const type = types.get(name);
    return type?.kind === "input" ? [type] : [];
  };

  /** The input types of all the objects inside a literal. */
  function inputsIn(literal: Literal | undefined, typeName: string): SchemaType[] {
    if (literal?.kind === "ListValue") return literal.values.flatMap((item) => inputsIn(item, typeName));
    if (literal?.kind !== "ObjectValue") return [];
    return inputNamed(typeName).flatMap((type) => [
      type,
      ...literal.fields.flatMap(({ name, value }) =>
        inputsIn(value, membersByName(type.inputFields).get(name.value)?.type.name ?? ""),
      ),
    ]);
  }

  function report(targetsOf: (field: InputValue) => SchemaType[], reason: string, hint: string): void {
    const starts = inputs.filter(({ inputFields }) => inputFields.some((field) => targetsOf(field).length > 0));
    const cycles = findCycles(starts, (type) =>
      type.inputFields.flatMap((field) => targetsOf(field).map((target) => [{ type, field }, target] as const)),
    );
    for (const [{ type, field }, ...rest] of cycles) {
      diagnostics.error("circular-input", {
        message: `${quoted(type.name)} ${reason} ${quoted(field.name)}.`,
        at: field.span,
        related: rest
          .slice(0, MAX_STEPS_SHOWN)
          .map((step) => [`The cycle continues through ${step.type.name}.${step.field.name}.`, step.field.span]),
        hint,
      });
    }
  }

  report(
    ({ type }) => (isNonNull(type) && !isList(type) ? inputNamed(type.name) : []),
    "can never be given a value: it requires itself through",
    "Make one field of the cycle nullable.",
  );
  // graphql 16 overflows the stack while building such a schema, even if the default value itself is finite.
  report(
    ({ type, defaultValue }) => inputsIn(defaultValue, type.name),
    "cannot be built: it contains itself in the default value of",
    "Remove one default from the cycle.",
  );
}
