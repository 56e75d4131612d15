import { quoted } from "../../diagnostics/wording.js";
import { BUILT_IN_SCALARS, KEYWORDS, kindOf } from "../../model/elements.js";
import { writtenNameOf } from "../../model/print.js";
import type { TypeKind, TypeMention } from "../../model/schema.js";
import { append } from "../../util/collections.js";
import { DEFAULT_ROOT_NAMES } from "../merge/roots.js";
import type { RuleContext } from "./rule.js";

export const INPUT_KINDS: readonly TypeKind[] = ["scalar", "enum", "input"];
export const RESULT_KINDS: readonly TypeKind[] = ["scalar", "enum", "object", "interface", "union"];

/** For each of these names, the kinds of type that would be valid wherever it is used. */
function fittingKinds({ declared, roots }: RuleContext, names: Iterable<string>): Map<string, readonly TypeKind[]> {
  const kinds = new Map<string, readonly TypeKind[]>([...names].map((name) => [name, [...RESULT_KINDS, "input"]]));
  function narrow({ name }: TypeMention, allowed: readonly TypeKind[]): void {
    const left = kinds.get(name)?.filter((kind) => allowed.includes(kind));
    if (left && left.length > 0) kinds.set(name, left);
  }
  for (const type of declared.types) {
    if (type.isExtension) narrow(type, [type.kind]);
    for (const link of type.interfaces) narrow(link, ["interface"]);
    if (type.kind === "union") for (const link of type.members) narrow(link, ["object"]);
    for (const field of type.fields) narrow(field.type, RESULT_KINDS);
    for (const value of [...type.inputFields, ...type.fields.flatMap(({ args }) => args)])
      narrow(value.type, INPUT_KINDS);
  }
  for (const { mentions } of declared.directives) for (const mention of mentions) narrow(mention, INPUT_KINDS);
  for (const root of roots.values()) narrow(root, ["object"]);
  return kinds;
}

export function knownTypes(context: RuleContext): void {
  const { types, declared, orphanExtensions, roots, diagnostics } = context;
  const extended = new Set(orphanExtensions.map(({ name }) => name));
  const unknown = new Map<string, TypeMention[]>();
  const mentionLists = [...declared.types, ...declared.directives].map(({ mentions }) => mentions);
  for (const mentions of [...mentionLists, [...roots.values()]]) {
    for (const mention of mentions)
      if (kindOf(context, mention.name) === undefined && !extended.has(mention.name))
        append(unknown, mention.name, mention);
  }
  if (extended.size + unknown.size === 0) return;

  const kindsByName = fittingKinds(context, [...extended, ...unknown.keys()]);
  function* candidates(kinds: readonly TypeKind[]): Iterable<string> {
    if (kinds.includes("scalar")) yield* BUILT_IN_SCALARS;
    // A root type needs no definition, so a misspelt `extend type Qeury` may be the only trace of it.
    if (kinds.includes("object") && context.schemaBlock?.isExtension !== false) yield* DEFAULT_ROOT_NAMES.values();
    for (const { name, coreName, kind } of types.values())
      if (kinds.includes(kind)) yield* coreName ? [name, coreName] : [name];
  }
  const suggest = (name: string, otherwise: string): string =>
    diagnostics.suggester.hint(name, candidates(kindsByName.get(name) ?? []), otherwise);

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
      isUse: true,
    });
  }

  for (const [name, mentions] of unknown) {
    const asScalar = kindsByName.get(name)?.includes("scalar") ? ` A custom scalar needs \`scalar ${name}\`.` : "";
    const otherwise = name.startsWith("__")
      ? "Introspection types cannot be part of a module's fields."
      : `Define it, or check that "modules" in the config finds the file that does.${asScalar}`;
    const hint = suggest(name, otherwise);
    for (const { span } of mentions)
      diagnostics.error("unknown-type", { message: `Unknown type ${quoted(name)}.`, at: span, hint, isUse: true });
  }
}
