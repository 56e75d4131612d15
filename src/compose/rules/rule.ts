import type { Problems } from "../../diagnostics/problems.js";
import type { Declarations } from "../declare.js";
import type { MergedTypes } from "../merge-types.js";
import type { Composition, Field, InputValue } from "../model.js";
import type { Crossing } from "../visibility.js";

export interface RuleContext extends Composition, Omit<MergedTypes, "types"> {
  readonly declared: Declarations;
  readonly crossings: readonly Crossing[];
  readonly problems: Problems;
}

/** A rule passes over whatever another reports, such as an unknown type, so that one mistake gives one message. */
export type Rule = (context: RuleContext) => void;

/** What holds an input value. Names are put together only for a message. */
export interface Holder {
  readonly isHidden: boolean;
  nameOf(value: InputValue): string;
}

/** Visits each list of arguments or input fields once: an inherited field shares its list with the interface. */
export function forEachInputList(
  { types, directives }: Composition,
  visit: (values: readonly InputValue[], holder: Holder) => void,
): void {
  for (const { name: typeName, hidden, inputFields, fields } of types.values()) {
    if (inputFields.length > 0) visit(inputFields, { isHidden: hidden, nameOf: ({ name }) => `${typeName}.${name}` });
    for (const field of fields) {
      if (field.args.length === 0 || isInheritedInView(field)) continue;
      visit(field.args, { isHidden: hidden, nameOf: ({ name }) => `${typeName}.${field.name}(${name}:)` });
    }
  }
  for (const directive of directives.values()) {
    visit(directive.args, { isHidden: false, nameOf: ({ name }) => `@${directive.name}(${name}:)` });
  }
}

/** Whether the field comes from a public interface, where the rules meet it anyway. */
export function isInheritedInView({ inheritedFrom }: Field): boolean {
  return inheritedFrom !== undefined && !inheritedFrom.type.hidden;
}
