import type { Composition } from "../../model/composition.js";
import type { InputValue, Literal } from "../../model/schema.js";

/** The named types of which some default holds a value. createSchema parses those values when it starts. */
export function typesInDefaults({ types, directives }: Composition): Set<string> {
  const names = new Set<string>();
  function visit(name: string, value: Literal): void {
    if (value.kind === "NullValue") return;
    names.add(name);
    if (value.kind === "ListValue") for (const item of value.values) visit(name, item);
    if (value.kind !== "ObjectValue") return;
    for (const entry of value.fields) {
      const field = types.get(name)?.inputFields.find((candidate) => candidate.name === entry.name.value);
      if (field) visit(field.type.name, entry.value);
    }
  }
  const inputs: InputValue[] = [
    ...[...directives.values()].flatMap(({ args }) => args),
    ...[...types.values()].flatMap(({ fields, inputFields }) => [
      ...inputFields,
      ...fields.flatMap(({ args }) => args),
    ]),
  ];
  for (const { type, defaultValue } of inputs) if (defaultValue) visit(type.name, defaultValue);
  return names;
}
