import type { InputValue, SchemaType, TypeName } from "./schema.js";

export function typesOf(values: readonly InputValue[]): TypeName[] {
  return values.map(({ type }) => type);
}

/** Each mention of a type in these members. They are the members' own objects, so renaming one renames it there. */
export function mentionsIn({
  fields,
  inputFields,
  interfaces,
  members,
}: Pick<SchemaType, "fields" | "inputFields" | "interfaces" | "members">): TypeName[] {
  const inFields: TypeName[] = [];
  fields.forEach(({ args, type }) => {
    if (args.length > 0) for (const arg of args) inFields.push(arg.type);
    inFields.push(type);
  });
  return inFields.concat(typesOf(inputFields), interfaces, members);
}
