// Finds result types that became stricter in one type and not in its siblings. GraphQL refuses an operation that
// selects `name` of two such types, as in `... on Book { name } ... on Film { name }`, once their nullability differs.
import { type GraphQLSchema, isAbstractType, isInterfaceType, isObjectType } from "graphql";
import { quoted } from "../../../diagnostics/wording.js";
import type { Difference, SchemaVersion } from "../../../model/changes/difference.js";

/** The type without its name, such as `[!]!`. */
function wrappersOf({ elements }: SchemaVersion, coordinate: string): string | undefined {
  const entry = elements.get(coordinate);
  return entry?.noun === "field" ? String(entry.element.type).replace(/\w+/, "") : undefined;
}

function typeOf({ elements }: SchemaVersion, coordinate: string): string {
  const entry = elements.get(coordinate);
  return entry?.noun === "field" ? String(entry.element.type) : "";
}

/** The types whose fields can stand next to this type's in one selection. */
function siblingsOf(schema: GraphQLSchema, name: string): Set<string> {
  const groups = Object.values(schema.getTypeMap())
    .filter(isAbstractType)
    .map((type) => [type, ...schema.getPossibleTypes(type)].map((it) => it.name));
  return new Set(groups.filter((group) => group.includes(name)).flat());
}

export function* compareOverlaps(before: SchemaVersion, after: SchemaVersion): Iterable<Difference> {
  const level = after.composition?.project.config.strict ? "breaking" : "dangerous";
  for (const type of Object.values(before.schema.getTypeMap())) {
    if (!isObjectType(type) && !isInterfaceType(type)) continue;
    for (const field of Object.keys(type.getFields())) {
      const coordinate = `${type.name}.${field}`;
      const [from, to] = [typeOf(before, coordinate), typeOf(after, coordinate)];
      // Any other change of the type is breaking by itself.
      if (to.length <= from.length || from.replaceAll("!", "") !== to.replaceAll("!", "")) continue;
      const other = [...siblingsOf(before.schema, type.name)]
        .map((sibling) => `${sibling}.${field}`)
        .find(
          (it) =>
            typeOf(before, it) === from && ![undefined, wrappersOf(after, coordinate)].includes(wrappersOf(after, it)),
        );
      if (other === undefined) continue;
      const message = `The field "${coordinate}" changed its type from ${from} to ${to}, so an operation that also selects ${quoted(other)} needs an alias.`;
      yield { level, kind: "type", coordinate, message };
    }
  }
}
