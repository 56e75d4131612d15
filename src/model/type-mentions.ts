import type { InputValue, SchemaType, TypeMention } from "./schema.js";

export function typesOf(values: readonly InputValue[]): TypeMention[] {
  return values.map(({ type }) => type);
}

/** Every mention of a type in these members. The results are not copies, so renaming one also changes its member. */
export function mentionsIn({
  fields,
  inputFields,
  interfaces,
  members,
}: Pick<SchemaType, "fields" | "inputFields" | "interfaces" | "members">): TypeMention[] {
  const inFields: TypeMention[] = [];
  fields.forEach(({ args, type }) => {
    if (args.length > 0) for (const arg of args) inFields.push(arg.type);
    inFields.push(type);
  });
  return inFields.concat(typesOf(inputFields), interfaces, members);
}
