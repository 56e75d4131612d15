import { type ConstDirectiveNode, Kind, print } from "graphql";
import { quoted } from "../../diagnostics/wording.js";
import type { Difference, SchemaVersion } from "../../model/changes/difference.js";

/** The uses of a directive, read from the built schema because the old version may be only a schema file. */
function usesIn(
  { elements, composition }: SchemaVersion,
  coordinate: string,
  directive: string,
  fallback: string,
): ConstDirectiveNode[] {
  const element = elements.get(coordinate)?.element;
  const name = composition?.featureData.federationNames?.get(directive) ?? fallback;
  const nodes = [element?.astNode, ...(element && "extensionASTNodes" in element ? element.extensionASTNodes : [])];
  return nodes
    .flatMap((node) => (node && "directives" in node && node.directives) || [])
    .filter((use) => use.name.value === name);
}

/** Neither the order of a key's fields nor its spacing matters. */
function normalized(fields: string): string {
  const levels: string[][] = [[]];
  for (const [token] of fields.matchAll(/[{}]|\w+/g)) {
    if (token === "{") levels.push([]);
    else if (token !== "}") levels.at(-1)?.push(token);
    else {
      const inner = levels.pop()?.sort().join(" ");
      levels.at(-1)?.push(`${levels.at(-1)?.pop()} { ${inner} }`);
    }
  }
  return levels.flat().sort().join(" ");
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
  const names = before.composition?.featureData.federationNames ?? after.composition?.featureData.federationNames;
  if (!names) return [];
  return [...before.elements.keys()].filter(
    (name) => usesIn(before, name, "key", names.get("key") ?? "key").length > 0,
  );
}

/** Other subgraphs refer to an entity by its keys, and clients lose whatever becomes `@inaccessible`. */
export function* compareSubgraphs(before: SchemaVersion, after: SchemaVersion): Iterable<Difference> {
  const names = after.composition?.featureData.federationNames ?? before.composition?.featureData.federationNames;
  for (const coordinate of names ? before.elements.keys() : []) {
    if (!after.elements.has(coordinate)) continue;
    const usesOf = (version: SchemaVersion, directive: string): ConstDirectiveNode[] =>
      usesIn(version, coordinate, directive, names?.get(directive) ?? directive);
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
