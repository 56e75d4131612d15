import { getOrCreate } from "../util/collections.js";
import type { Composition } from "./composition.js";
import { writtenCoordinateOf } from "./print.js";
import type { Field, InputValue } from "./schema.js";

/** The field, directive or input type that declares some input values. */
interface InputParent {
  readonly isHidden: boolean;
  /** The value's coordinate for a message. It is a method so that the string is only built when it is needed. */
  nameOf(value: InputValue): string;
}

/** The arguments of a field or a directive, or the fields of an input type. */
interface InputList extends InputParent {
  readonly values: readonly InputValue[];
}

const inputLists = new WeakMap<Composition["types"], readonly InputList[]>();

function findInputLists({ types, directives }: Composition): InputList[] {
  const lists: InputList[] = [];
  for (const type of types.values()) {
    const { hidden: isHidden, inputFields, fields } = type;
    if (inputFields.length > 0)
      lists.push({ values: inputFields, isHidden, nameOf: ({ name }) => `${type.name}.${name}` });
    fields.forEach((field) => {
      if (field.args.length === 0 || isInheritedFromPublicInterface(field)) return;
      lists.push({
        values: field.args,
        isHidden,
        nameOf: ({ name }) => `${writtenCoordinateOf(type, field)}(${name}:)`,
      });
    });
  }
  for (const directive of directives.values())
    lists.push({ values: directive.args, isHidden: false, nameOf: ({ name }) => `@${directive.name}(${name}:)` });
  return lists;
}

/** Visits each list once: an inherited field shares its list with the interface. */
export function forEachInputList(
  composition: Composition,
  visit: (values: readonly InputValue[], parent: InputParent) => void,
): void {
  const lists = getOrCreate(inputLists, composition.types, () => findInputLists(composition));
  for (const list of lists) visit(list.values, list);
}

/** Rules can skip such a field, because they already check it on the interface. */
export function isInheritedFromPublicInterface({ inheritedFrom }: Field): boolean {
  return inheritedFrom !== undefined && !inheritedFrom.type.hidden;
}
