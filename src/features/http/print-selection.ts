import { isAbstract } from "../../model/elements.js";
import { type SelectedField, type Selection, TYPENAME } from "./model.js";

function printFields(fields: readonly SelectedField[]): string {
  const texts = fields.map(({ key, field, args, selection }) => {
    const name = field?.name ?? TYPENAME.key;
    return `${key === name ? "" : `${key}: `}${name}${args}${selection ? ` ${printSelection(selection)}` : ""}`;
  });
  return `{ ${texts.join(" ")} }`;
}

export function printSelection({ type, branches }: Selection): string {
  if (!isAbstract(type)) return printFields(branches[0]?.fields ?? []);
  const fragments = branches
    .filter(({ fields }) => fields.length > 1)
    .map((branch) => ` ... on ${branch.type.name} ${printFields(branch.fields.slice(1))}`);
  return `{ __typename${fragments.join("")} }`;
}
