import { buildSchema } from "graphql";
import { printDefinitions } from "../../emit/sdl.js";
import type { SchemaVersion } from "../../model/changes/difference.js";
import { schemaElementsOf } from "../../model/changes/schema-elements.js";
import type { Composition } from "../../model/composition.js";
import type { Element } from "../../model/schema.js";

type LocatedElement = Pick<Element, "name" | "module" | "span">;

function findElement({ types, directives }: Composition, coordinate: string): LocatedElement | undefined {
  const [owner = "", member, argument] = coordinate.split(".");
  const named = <Item extends LocatedElement>(items: readonly Item[] | undefined, wanted = member): Item | undefined =>
    items?.find(({ name }) => name === wanted);
  if (owner.startsWith("@")) {
    const directive = directives.get(owner.slice(1));
    return member === undefined ? directive : named(directive?.args);
  }
  const type = types.get(owner);
  if (!type || member === undefined) return type;
  if (argument !== undefined) return named(named(type.fields)?.args, argument);
  return named<LocatedElement>([
    ...type.fields,
    ...type.inputFields,
    ...type.values,
    ...type.interfaces,
    ...type.members,
  ]);
}

export function schemaVersionOf(composition: Composition, whole: Composition = composition): SchemaVersion {
  const schema = buildSchema(printDefinitions(composition), { assumeValid: true, noLocation: true });
  return {
    schema,
    elements: schemaElementsOf(schema),
    composition,
    whole,
    originOf(coordinate) {
      const found = findElement(composition, coordinate);
      return found && { module: found.module.name, span: found.span };
    },
  };
}
