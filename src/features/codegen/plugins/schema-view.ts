import { naturalCompare } from "graphql/jsutils/naturalCompare.js";
import { BUILT_IN_DIRECTIVES } from "../../../compose/parse/predefined-directives.js";
import type { Composition } from "../../../model/composition.js";
import { BUILT_IN_SCALARS } from "../../../model/elements.js";
import type { DirectiveDefinition, SchemaType } from "../../../model/schema.js";
import { getOrCreate, indexByName } from "../../../util/collections.js";

/** The public schema in Codegen's order. The order decides some types: see nested-abstract-types.ts. */
export interface SchemaView {
  /** Without the built-in scalars. */
  readonly types: ReadonlyMap<string, SchemaType>;
  readonly directives: readonly DirectiveDefinition[];
  /** The built-in scalars that the schema or introspection uses. */
  readonly builtInScalars: readonly string[];
}

function sorted<Item extends { readonly name: string }>(items: readonly Item[]): Item[] {
  return items.length < 2 ? [...items] : items.toSorted((a, b) => naturalCompare(a.name, b.name));
}

export function createView({ types, directives }: Pick<Composition, "types" | "directives">): SchemaView {
  const isPublic = ({ name }: { readonly name: string }): boolean => !types.get(name)?.hidden;
  const ownTypes = [...types.values()].filter((type) => isPublic(type) && !BUILT_IN_SCALARS.has(type.name));
  const publicTypes = sorted(ownTypes).map((type) => ({
    ...type,
    fields: sorted(type.fields.filter(({ hidden }) => !hidden)),
    values: sorted(type.values),
    interfaces: type.interfaces.filter(isPublic),
    members: sorted(type.members.filter(isPublic)),
  }));
  const ownDirectives = [...directives.values()].filter(({ name }) => !BUILT_IN_DIRECTIVES.has(name));

  const used = new Set(["String", "Boolean"]);
  for (const { fields, inputFields } of publicTypes) {
    for (const { type } of inputFields) used.add(type.name);
    for (const { type, args } of fields) {
      used.add(type.name);
      for (const arg of args) used.add(arg.type.name);
    }
  }
  for (const { type } of ownDirectives.flatMap(({ args }) => args)) used.add(type.name);
  const builtInScalars = [...BUILT_IN_SCALARS].filter((name) => used.has(name));
  return { types: indexByName(publicTypes), directives: ownDirectives, builtInScalars };
}

const views = new WeakMap<Composition, SchemaView>();

export function schemaViewOf(composition: Composition): SchemaView {
  return getOrCreate(views, composition, () => createView(composition));
}
