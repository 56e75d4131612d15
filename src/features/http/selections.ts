import type { Composition } from "../../model/composition.js";
import { isAbstract, publicFields } from "../../model/elements.js";
import type { Field, SchemaType } from "../../model/schema.js";
import { type SelectedField, type Selection, TYPENAME } from "./model.js";

type Types = Composition["types"];

/** How far a default selection goes into results that have no leaf of their own, or are connections. */
const DEFAULT_DEPTH = 3;

/** The type of that name, unless it is a leaf. */
export function compositeNamed(types: Types, name: string): SchemaType | undefined {
  const type = types.get(name);
  return type && (type.kind === "object" || isAbstract(type)) ? type : undefined;
}

export function objectTypesOf(types: Types, type: SchemaType): SchemaType[] {
  return isAbstract(type) ? type.members.flatMap(({ name }) => types.get(name) ?? []) : [type];
}

/** Clients tell the members of an interface or a union apart by `__typename`, so those always have it. */
export function selectionOf(
  types: Types,
  type: SchemaType,
  isWritten: boolean,
  fieldsOf: (object: SchemaType) => SelectedField[],
): Selection {
  const branches = objectTypesOf(types, type).map((object) => {
    const fields = fieldsOf(object);
    const isNamed = isAbstract(type) || fields.length === 0;
    return { type: object, fields: isNamed ? [TYPENAME, ...fields.filter(({ key }) => key !== TYPENAME.key)] : fields };
  });
  return { type, branches, isWritten };
}

/** The fields that hold a connection's items and its place, or an edge's item. */
function pagingFields(types: Types, fields: readonly Field[], isEdge: boolean): readonly Field[] {
  const named = (name: string): Field[] => fields.filter((field) => field.name === name);
  if (isEdge) return named("node");
  const edges = named("edges").filter(({ type }) => types.get(type.name)?.fields.some(({ name }) => name === "node"));
  const pageInfo = named("pageInfo");
  if (edges.length > 0) return [...edges, ...pageInfo];
  return pageInfo.length > 0 ? fields : [];
}

/** The leaf fields without arguments. A connection adds its items, and a type with no leaf adds the objects it holds. */
export function defaultSelection(types: Types, type: SchemaType, above: readonly Field[] = []): Selection {
  return selectionOf(types, type, false, (object) => {
    const plain = publicFields(object).filter(({ args }) => args.length === 0);
    const held = plain.filter((field) => compositeNamed(types, field.type.name));
    const paging = pagingFields(types, held, above.at(-1)?.name === "edges");
    const isWrapper = above.length === 0 && held.length === plain.length;
    const wanted = paging.length === 0 && isWrapper ? held : paging;
    const followed = above.length < DEFAULT_DEPTH ? wanted : [];
    return plain.flatMap((field) => {
      const inner = compositeNamed(types, field.type.name);
      if (inner && !followed.includes(field)) return [];
      return {
        key: field.name,
        field,
        args: "",
        selection: inner && defaultSelection(types, inner, [...above, field]),
      };
    });
  });
}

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
