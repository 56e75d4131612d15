// Builds one subgraph's schema, with the directives of Federation that its place in the project calls for.
import { type ConstArgumentNode, type ConstValueNode, Kind } from "graphql";
import type { Composition } from "../../model/composition.js";
import type { DirectiveUse, Element, Field, SchemaBlock, SchemaType } from "../../model/schema.js";
import { byName, indexByName } from "../../util/collections.js";
import type { FieldSets } from "../federation/entities.js";
import { oneLine, type Selection } from "../federation/field-sets.js";
import type { SubgraphContents, TypePart } from "./contents.js";

const FEDERATION_URL = "https://specs.apollo.dev/federation/v2.5";

/** Users write the first two, and gqlx derives the others. */
export const USED_DIRECTIVES: readonly string[] = ["key", "requires", "external", "shareable", "inaccessible"];

function literalOf(value: string | boolean | readonly string[]): ConstValueNode {
  if (typeof value === "object") return { kind: Kind.LIST, values: value.map(literalOf) };
  return typeof value === "string" ? { kind: Kind.STRING, value } : { kind: Kind.BOOLEAN, value };
}

function use(
  { span, module }: Element,
  name: string,
  values: Record<string, string | boolean | readonly string[]> = {},
): DirectiveUse {
  const args = Object.entries(values).map(
    ([key, value]): ConstArgumentNode => ({
      kind: Kind.ARGUMENT,
      name: { kind: Kind.NAME, value: key },
      value: literalOf(value),
    }),
  );
  return { name, args, span, module };
}

export function withoutMarkers({ directives }: Element): DirectiveUse[] {
  return directives.filter(({ name }) => name !== "key" && name !== "requires");
}

export function fieldSetText(selections: readonly Selection[]): string | undefined {
  return [...new Set(selections.map(({ node }) => oneLine(node)))].join(" ") || undefined;
}

/** The keys by which a gateway can ask the subgraph for the type. */
export function resolvableKeysIn(contents: SubgraphContents, { keys }: FieldSets, type: SchemaType): string[] {
  const texts = keys.get(type)?.map(({ text }) => text) ?? [];
  if (contents.owns(type)) return texts;
  return type.fields.some((field) => contents.owns(field)) ? texts.slice(0, 1) : [];
}

function fieldOf(contents: SubgraphContents, field: Field, part: TypePart): Field {
  // Only the subgraph that answers a field may annotate it.
  if (part.externalFields.has(field) && !part.fields.has(field))
    return { ...field, hidden: false, directives: [use(field, "external")] };
  const required = fieldSetText(contents.requiredFields.get(field)?.allSent ?? []);
  const added = [
    ...(required ? [use(field, "requires", { fields: required })] : []),
    ...(field.hidden ? [use(field, "inaccessible")] : []),
  ];
  return { ...field, hidden: false, directives: [...withoutMarkers(field), ...added] };
}

export function subgraphSchemaOf(
  whole: Composition,
  fieldSets: FieldSets,
  contents: SubgraphContents,
  sharedTypes: ReadonlySet<SchemaType>,
): Composition {
  const types = [...contents.parts].map(([type, part]): SchemaType => {
    const resolvable = resolvableKeysIn(contents, fieldSets, type);
    const firstKey = fieldSets.keys.get(type)?.[0]?.text;
    const added = [
      ...resolvable.map((fields) => use(type, "key", { fields })),
      ...(firstKey && resolvable.length === 0 ? [use(type, "key", { fields: firstKey, resolvable: false })] : []),
      ...(sharedTypes.has(type) ? [use(type, "shareable")] : []),
      ...(type.hidden ? [use(type, "inaccessible")] : []),
    ];
    const fields =
      type.kind === "interface"
        ? contents.interfaceFieldsOf(type)
        : type.fields.filter((field) => part.fields.has(field) || part.externalFields.has(field));
    return {
      ...type,
      hidden: false,
      directives: [...withoutMarkers(type), ...added],
      fields: fields.map((field) => fieldOf(contents, field, part)),
      interfaces: type.interfaces.filter(({ name }) => part.interfaces.has(name)),
      members: type.members.filter(({ name }) => contents.parts.has(whole.types.get(name) as SchemaType)),
    };
  });
  const byTypeName = indexByName(types.sort(byName));
  const [first] = types as [SchemaType];
  const link = use(first, "link", { url: FEDERATION_URL, import: USED_DIRECTIVES.map((name) => `@${name}`) });
  const schemaBlock: SchemaBlock = {
    ...first,
    name: "schema",
    description: undefined,
    directives: [link],
    isExtension: true,
    operations: [],
  };
  return {
    ...whole,
    isSubgraph: true,
    modules: whole.modules.filter((module) => contents.owns({ module })),
    types: byTypeName,
    scalars: new Map([...whole.scalars].filter(([name]) => byTypeName.has(name))),
    directives: indexByName([...contents.directives].sort(byName)),
    schemaBlock,
    roots: new Map([...whole.roots].filter(([, { name }]) => byTypeName.has(name))),
  };
}
