// Names a table's root fields and input types.
import { upperFirst } from "../../../util/letter-case.js";
import { columnSetId } from "../database-objects.js";
import type { RootKind, SelectedColumn, SelectedKey, SelectedTable } from "../select/selection.js";
import { MUTATIONS, type NamingContext, QUERIES, TYPES } from "./context.js";
import { fixedName, type NameRequest } from "./name-registry.js";
import { lowerFirst, plural } from "./names.js";

/** What a table's other names follow from. */
interface Stems {
  readonly typeName: string;
  /** The prefix and the singular, with a capital. */
  readonly stem: string;
  nameOf(column: SelectedColumn): string;
}

/** A name that belongs to a table. It can be reserved before its candidates are known. */
export interface Slot extends Omit<NameRequest, "candidates"> {
  readonly table: SelectedTable;
  readonly role: RootKind | "input" | "patch" | SelectedKey;
  candidatesFor(stems: Stems): string[];
}

const idOfKey = ({ columns }: SelectedKey): string => columnSetId(columns.map(({ source }) => source.name));

function lookupSlots(table: SelectedTable, { keptOf }: NamingContext): Slot[] {
  const { key, otherKeys } = table;
  const byColumns = ({ columns }: SelectedKey, { stem, nameOf }: Stems): string =>
    `${lowerFirst(stem)}By${columns.map((column) => upperFirst(nameOf(column))).join("And")}`;
  const unclaimed = new Set(keptOf(table)?.lookups);
  function slotFor(role: SelectedKey, isMain: boolean): Slot[] {
    if (table.isHidden || role.tags.isOmitted || role.tags.isHidden) return [];
    const isRenamed =
      !isMain && role.columns.some(({ tags, existing }) => tags.name && tags.name.value !== existing?.name);
    const same = [...unclaimed].filter(({ columns }) => columnSetId(columns) === idOfKey(role));
    const kept = same[0];
    if (kept) unclaimed.delete(kept);
    // A unique key that stands in for a primary key has two lookups, and its tag names the second.
    const tag = isMain && otherKeys.includes(role) ? undefined : role.tags.name;
    return [
      {
        table,
        role,
        object: role.object,
        scope: QUERIES,
        ...fixedName(tag, isRenamed ? undefined : kept?.name),
        ordinary: isMain ? 2 : 1,
        candidatesFor: (stems) => [...(isMain ? [lowerFirst(stems.stem)] : []), byColumns(role, stems)],
      },
    ];
  }
  const slots = [...(key ? slotFor(key, true) : []), ...otherKeys.flatMap((other) => slotFor(other, false))];
  // A key can have had more lookups, for example before the table got a primary key.
  const extra = [...unclaimed].flatMap(({ name, columns }) => {
    const slot = slots.find(({ role }) => idOfKey(role as SelectedKey) === columnSetId(columns));
    return slot ? { ...slot, fixed: name, isTagged: false } : [];
  });
  return [...slots, ...extra];
}

export function slotsOf(table: SelectedTable, context: NamingContext): Slot[] {
  const { has, object, columns } = table;
  const kept = context.keptOf(table);
  const slot = (
    role: Slot["role"],
    scope: string,
    fixed: string | undefined,
    candidatesFor: Slot["candidatesFor"],
  ): Slot[] => [{ table, role, object, scope, fixed, candidatesFor }];
  const hasInput = has.create && columns.some(({ canCreate }) => canCreate);
  return [
    ...(has.all ? slot("all", QUERIES, kept?.roots.all, ({ stem }) => [`all${plural(stem)}`]) : []),
    ...lookupSlots(table, context),
    ...(["create", "update", "delete"] as const).flatMap((verb) =>
      has[verb] ? slot(verb, MUTATIONS, kept?.roots[verb], ({ stem }) => [verb + stem]) : [],
    ),
    ...(hasInput
      ? slot("input", TYPES, kept?.inputName, ({ typeName }) => [`${typeName}Input`, `${typeName}CreateInput`])
      : []),
    ...(has.update
      ? slot("patch", TYPES, kept?.patchName, ({ typeName }) => [`${typeName}Patch`, `${typeName}UpdateInput`])
      : []),
  ];
}
