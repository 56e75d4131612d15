import { quoted } from "../../diagnostics/wording.js";
import { BUILT_IN_SCALARS, KEYWORDS, kindOf } from "../../model/elements.js";
import { writtenNameOf } from "../../model/print.js";
import { getOrCreate } from "../../util/collections.js";
import { DEFAULT_ROOT_NAMES } from "../merge/roots.js";
import type { RuleContext } from "./rule.js";

export function knownTypes(context: RuleContext): void {
  const { types, declared, orphanExtensions, roots, diagnostics } = context;
  const suggestions = new Map<string, string>();
  function* candidates(): Iterable<string> {
    yield* BUILT_IN_SCALARS;
    // A root type needs no definition, so a misspelt `extend type Qeury` may be the only trace of it.
    if (context.schemaBlock?.isExtension !== false) yield* DEFAULT_ROOT_NAMES.values();
    for (const { name, coreName } of types.values()) yield* coreName ? [name, coreName] : [name];
  }
  const suggest = (name: string, otherwise: string): string =>
    getOrCreate(suggestions, name, () => diagnostics.suggester.hint(name, candidates(), "")) || otherwise;

  for (const { name, kind, span } of orphanExtensions) {
    if (BUILT_IN_SCALARS.has(name)) {
      const message = `${quoted(name)} is a built-in scalar, and cannot be extended.`;
      diagnostics.error("reserved-name", { message, at: span, hint: "Define a scalar of your own." });
      continue;
    }
    const [operation] = [...DEFAULT_ROOT_NAMES].find(([, defaultName]) => defaultName === name) ?? [];
    const root = operation && roots.get(operation);
    const rootHint = root
      ? `The schema block names ${quoted(writtenNameOf(root))} as the ${operation} root: extend that.`
      : `To make it a root, add \`${operation}: ${name}\` to the schema block.`;
    diagnostics.error("unknown-type", {
      message: `${quoted(name)} is extended, but no module defines it.`,
      at: span,
      hint: operation ? rootHint : suggest(name, `Define it in one module with \`${KEYWORDS[kind]} ${name}\`.`),
    });
  }

  const reported = new Set(orphanExtensions.map(({ name }) => name));
  const mentionLists = [...declared.types, ...declared.directives].map(({ mentions }) => mentions);
  for (const mentions of [...mentionLists, [...roots.values()]]) {
    for (const { name, span } of mentions) {
      if (kindOf(context, name) !== undefined || reported.has(name)) continue;
      const otherwise = name.startsWith("__")
        ? "Introspection types cannot be part of a module's fields."
        : `Define it, or check that "modules" in the config finds the file that does. A custom scalar needs \`scalar ${name}\`.`;
      diagnostics.error("unknown-type", {
        message: `Unknown type ${quoted(name)}.`,
        at: span,
        hint: suggest(name, otherwise),
      });
    }
  }
}
