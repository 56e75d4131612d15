import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { printInputSignature } from "../../model/print.js";
import type { DirectiveDefinition } from "../../model/schema.js";
import { byName } from "../../util/collections.js";
import { createMarkerLookup, MARKER_PREFIX } from "../parse/predefined-directives.js";
import { mergeDuplicate } from "./members.js";

function signatureOf({ args, repeatable, locations }: DirectiveDefinition): string {
  return [args.map(printInputSignature).sort(), repeatable, [...new Set(locations)].sort()].join(" ");
}

/** Reports each definition that has a marker's name, and returns those names. */
export function reportMarkerDefinitions(
  definitions: readonly DirectiveDefinition[],
  ownDirectives: readonly string[],
  diagnostics: Diagnostics,
): string[] {
  const lookUpMarker = createMarkerLookup(ownDirectives);
  const redefined = definitions.filter(({ name }) => lookUpMarker(name) !== undefined);
  const keepable = redefined.map(({ name }) => name).filter((name) => !name.startsWith(MARKER_PREFIX));
  const setting = `"ownDirectives": [${[...new Set([...ownDirectives, ...keepable])].map(quoted).join(", ")}]`;
  for (const { name, span } of redefined) {
    const keep = `To keep a directive of your own by this name, ${ownDirectives.length > 0 ? `set ${setting} in` : `add ${setting} to`} the config. gqlx's directive is then available as @${MARKER_PREFIX}${name}.`;
    diagnostics.error("marker-defined", {
      message: `@${name} is one of gqlx's own directives, and needs no definition.`,
      at: span,
      hint: name.startsWith(MARKER_PREFIX) ? "Remove the definition." : `Remove the definition. ${keep}`,
    });
  }
  return redefined.map(({ name }) => name);
}

export function mergeDirectives(
  definitions: readonly DirectiveDefinition[],
  diagnostics: Diagnostics,
): Map<string, DirectiveDefinition> {
  const merged = new Map<string, DirectiveDefinition>();
  for (const definition of [...definitions].sort(byName)) {
    const first = merged.get(definition.name);
    if (!first) merged.set(definition.name, definition);
    else if (signatureOf(first) === signatureOf(definition))
      mergeDuplicate(`@${first.name}`, first, definition, diagnostics);
    else {
      diagnostics.error("duplicate-directive", {
        message: `@${definition.name} is defined twice, in different ways.`,
        at: definition.span,
        related: [["It is first defined here.", first.span]],
        hint: "Give both the same arguments and locations, or keep only one.",
      });
    }
  }
  return merged;
}
