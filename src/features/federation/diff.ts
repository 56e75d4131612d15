import { type ConstDirectiveNode, Kind, print, type SelectionSetNode } from "graphql";
import { quoted } from "../../diagnostics/wording.js";
import type { Difference, SchemaVersion } from "../../model/changes/difference.js";
import { parseFieldSet } from "../../runtime/federation/representations.js";

/** What the version calls Federation's directives. A schema file has no composition, so it goes by the other version. */
function namesIn(version: SchemaVersion, other: SchemaVersion): ReadonlyMap<string, string> | undefined {
  return version.composition?.featureData.federationNames ?? other.composition?.featureData.federationNames;
}

/** The uses of a directive, read from the built schema because the old version may be only a schema file. */
function usesIn(
  version: SchemaVersion,
  other: SchemaVersion,
  coordinate: string,
  directive: string,
): ConstDirectiveNode[] {
  const element = version.elements.get(coordinate)?.element;
  const name = namesIn(version, other)?.get(directive) ?? directive;
  const nodes = [element?.astNode, ...(element && "extensionASTNodes" in element ? element.extensionASTNodes : [])];
  return nodes
    .flatMap((node) => (node && "directives" in node && node.directives) || [])
    .filter((use) => use.name.value === name);
}

function printSorted({ selections }: SelectionSetNode): string {
  const texts = selections.map((node) =>
    node.kind === Kind.FIELD && node.selectionSet
      ? `${node.name.value} { ${printSorted(node.selectionSet)} }`
      : print(node),
  );
  return texts.sort().join(" ");
}

/** Neither the order of a key's fields nor its spacing matters. */
function normalized(fields: string): string {
  try {
    return printSorted(parseFieldSet(fields));
  } catch {
    // Nothing has checked the keys in a schema file.
    return fields;
  }
}

/** Whether each key is resolvable. */
function keysIn(uses: readonly ConstDirectiveNode[]): Map<string, boolean> {
  return new Map(
    uses.map(({ arguments: args = [] }) => {
      const [fields, resolvable] = ["fields", "resolvable"].map(
        (key) => args.find(({ name }) => name.value === key)?.value,
      );
      return [
        normalized(fields?.kind === Kind.STRING ? fields.value : ""),
        !resolvable || print(resolvable) !== "false",
      ];
    }),
  );
}

/** The old version's entities. A gateway reaches them by their keys, even if no root field leads to them. */
export function entityNamesOf(before: SchemaVersion, after: SchemaVersion): string[] {
  if (!namesIn(before, after)) return [];
  return [...before.elements.keys()].filter((name) => usesIn(before, after, name, "key").length > 0);
}

/** Other subgraphs refer to an entity by its keys, and clients lose whatever becomes `@inaccessible`. */
export function* compareSubgraphs(before: SchemaVersion, after: SchemaVersion): Iterable<Difference> {
  for (const coordinate of namesIn(before, after) ? before.elements.keys() : []) {
    if (!after.elements.has(coordinate)) continue;
    const usesOf = (version: SchemaVersion, directive: string): ConstDirectiveNode[] =>
      usesIn(version, version === before ? after : before, coordinate, directive);
    const keys = keysIn(usesOf(after, "key"));
    const lost = [...keysIn(usesOf(before, "key"))].filter(
      ([key, wasResolvable]) => !keys.has(key) || (wasResolvable && !keys.get(key)),
    );
    if (lost.length > 0) {
      const listed = lost.map(([key]) => quoted(key)).join(" or ");
      yield {
        level: "breaking",
        kind: "key-removed",
        coordinate,
        message: `Other subgraphs can no longer refer to ${quoted(coordinate)} by the key ${listed}.`,
      };
    }
    if (usesOf(before, "inaccessible").length === 0 && usesOf(after, "inaccessible").length > 0)
      yield {
        level: "breaking",
        kind: "removed",
        coordinate,
        message: `${quoted(coordinate)} became @inaccessible, so the gateway's clients lose it.`,
      };
  }
}
