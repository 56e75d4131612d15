import type { Composition } from "../../model/composition.js";
import { isAbstract, publicFields } from "../../model/elements.js";
import type { Field, SchemaType } from "../../model/schema.js";
import { type SelectedField, type Selection, TYPENAME } from "./model.js";

type Types = Composition["types"];

/** How many levels a default selection descends into connections and into results that have no leaf fields. */
const MAX_DEFAULT_DEPTH = 3;

/** The object type, interface or union with this name, or undefined for any other type. */
export function compositeType(types: Types, name: string): SchemaType | undefined {
  const type = types.get(name);
  return type && (type.kind === "object" || isAbstract(type)) ? type : undefined;
}

export function objectTypesOf(types: Types, type: SchemaType): SchemaType[] {
  return isAbstract(type) ? type.members.flatMap(({ name }) => types.get(name) ?? []) : [type];
}

/**
 * Builds a selection from the fields of each object type. Interfaces and unions always get `__typename`, because
 * clients need it to tell the members apart.
 */
export function selectionOf(
  types: Types,
  type: SchemaType,
  isExplicit: boolean,
  fieldsOf: (object: SchemaType) => SelectedField[],
): Selection {
  const branches = objectTypesOf(types, type).map((object) => {
    const fields = fieldsOf(object);
    const needsTypename = isAbstract(type) || fields.length === 0;
    return {
      type: object,
      fields: needsTypename ? [TYPENAME, ...fields.filter(({ key }) => key !== TYPENAME.key)] : fields,
    };
  });
  return { type, branches, isExplicit };
}

/** The fields to follow in a connection (its items and `pageInfo`) or in an edge (`node`). Empty for other types. */
function connectionFields(types: Types, fields: readonly Field[], isEdge: boolean): readonly Field[] {
  const named = (name: string): Field[] => fields.filter((field) => field.name === name);
  if (isEdge) return named("node");
  const edges = named("edges").filter(({ type }) => types.get(type.name)?.fields.some(({ name }) => name === "node"));
  const pageInfo = named("pageInfo");
  if (edges.length > 0) return [...edges, ...pageInfo];
  return pageInfo.length > 0 ? fields : [];
}

/**
 * The selection of a route without `select:`: all leaf fields that take no arguments. For a connection it includes the
 * items, and for a result without leaf fields it includes the nested objects.
 */
export function defaultSelection(types: Types, type: SchemaType, ancestors: readonly Field[] = []): Selection {
  return selectionOf(types, type, false, (object) => {
    const withoutArgs = publicFields(object).filter(({ args }) => args.length === 0);
    const composite = withoutArgs.filter((field) => compositeType(types, field.type.name));
    const inConnection = connectionFields(types, composite, ancestors.at(-1)?.name === "edges");
    const isWrapper = ancestors.length === 0 && composite.length === withoutArgs.length;
    const candidates = inConnection.length === 0 && isWrapper ? composite : inConnection;
    const followed = ancestors.length < MAX_DEFAULT_DEPTH ? candidates : [];
    return withoutArgs.flatMap((field) => {
      const inner = compositeType(types, field.type.name);
      if (inner && !followed.includes(field)) return [];
      return {
        key: field.name,
        field,
        args: "",
        selection: inner && defaultSelection(types, inner, [...ancestors, field]),
      };
    });
  });
}
