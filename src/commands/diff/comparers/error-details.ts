// Compares the fields that an error's details send. These are fewer than the fields of the details' type.

import { scopesOf } from "../../../features/auth/scopes.js";
import type { Composition } from "../../../model/composition.js";
import { isAbstract } from "../../../model/elements.js";
import { detailFieldsOf } from "../../../model/error-details.js";
import { printType } from "../../../model/print.js";
import { isReadableAs } from "../../../model/subtypes.js";

/** What clients could read in details of the old type, at any depth, and cannot read in those of the new type. */
export function lostDetails(before: Composition, oldName: string, after: Composition, newName: string): string[] {
  const lost: string[] = [];
  const pending = new Map([[`${oldName} ${newName}`, { from: oldName, to: newName, path: "" }]]);
  function add(from: string, to: string, path: string): void {
    if (!pending.has(`${from} ${to}`)) pending.set(`${from} ${to}`, { from, to, path });
  }
  for (const { from, to, path } of pending.values()) {
    const [old, now] = [before.types.get(from), after.types.get(to)];
    if (!old || !now) continue;
    if (isAbstract(old) && isAbstract(now)) {
      for (const { name } of old.members) add(name, name, path);
      continue;
    }
    const sent = detailFieldsOf(after, now, scopesOf(after));
    for (const field of detailFieldsOf(before, old, scopesOf(before))) {
      const current = sent.find(({ name }) => name === field.name);
      const isLeaf = [before.types.get(field.type.name), current && after.types.get(current.type.name)].some(
        (type) => !type || type.kind === "scalar" || type.kind === "enum",
      );
      // The comparison of the schemas reports a field that one type lost, or that has another type.
      const isReported =
        from === to &&
        (current || now.hidden || !now.fields.some(({ name, hidden }) => name === field.name && !hidden));
      if (current && isReadableAs(field, current, isLeaf || from === to))
        add(field.type.name, current.type.name, `${path}${field.name}.`);
      else if (!isReported) lost.push(`${path}${field.name}: ${printType(field.type)}`);
    }
  }
  return lost;
}
