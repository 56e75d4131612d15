// An error is created before its recipient is known, so its details have only what every caller may read.

import type { Composition } from "./composition.js";
import type { Field, SchemaType } from "./schema.js";

export function isVisibleToAll({ types, restrictions }: Composition, typeName: string): boolean {
  const type = types.get(typeName);
  return !type || (!type.hidden && ![type, ...type.values].some((element) => restrictions.has(element)));
}

/** The fields of this type that a client receives in an error's details. */
export function detailFieldsOf(
  whole: Composition,
  type: SchemaType,
  guardedFields: Pick<ReadonlySet<Field>, "has">,
): Field[] {
  return (isVisibleToAll(whole, type.name) ? type.fields : []).filter(
    (field) =>
      field.isData &&
      !field.hidden &&
      !whole.restrictions.has(field) &&
      !guardedFields.has(field) &&
      isVisibleToAll(whole, field.type.name),
  );
}
