// Applies the alternatives to `@model` and `@resolver` in SDL: the config, and `*.mappers.ts` files.

import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { isAbstract } from "../../model/elements.js";
import type { SchemaType } from "../../model/schema.js";
import type { Project } from "../../project/project.js";
import { typeKeyOf, type UserType } from "../../project/type-reference.js";
import { MAPPER_SUFFIX } from "../../project/typescript/mappers.js";
import { typesByCoreName } from "../merge/cores.js";

/** The types that a setting can apply to. */
interface Target {
  readonly accepts: (type: SchemaType) => boolean;
  readonly noun: string;
}

const MODEL_TARGET: Target = {
  accepts: ({ kind, root }) => !root && ["object", "interface", "enum"].includes(kind),
  noun: "object type, interface or enum",
};
const RESOLVE_TYPE_TARGET: Target = { accepts: isAbstract, noun: "interface or union" };

function setModel(type: SchemaType, writtenName: string, model: UserType, diagnostics: Diagnostics): void {
  const first = type.model ?? model;
  type.model = first;
  if (isAbstract(type) && !type.hidden && type.resolveType === "none") type.resolveType = "unless-model";
  if (typeKeyOf(first) === typeKeyOf(model)) return;
  diagnostics.error("duplicate-model", {
    message: `${quoted(writtenName)} has two models.`,
    at: model.span,
    related: [["The other is given here.", first.span]],
    hint: 'Keep one: @model, an entry of "models" in the config, or an export of a mappers file.',
  });
}

export function applyConventions(
  { config, modules, modulesWithoutTypes }: Project,
  types: Composition["types"],
  diagnostics: Diagnostics,
): void {
  const cores = typesByCoreName(types);
  function find(name: string, at: Span, { accepts, noun }: Target, suffix = ""): SchemaType | undefined {
    const type = types.get(name) ?? cores.get(name);
    if (type && accepts(type)) return type;
    const suggestion = type
      ? undefined
      : diagnostics.suggester.closest(
          name,
          [...types.values()].filter(accepts).map((other) => other.name),
        );
    diagnostics.warn("unused-config", {
      message: `The schema has no ${noun} ${quoted(name)}${type?.root ? " that is not a root" : ""}, so this has no effect.`,
      at,
      hint: suggestion ? `Did you mean ${quoted(suggestion + suffix)}?` : "Remove it.",
    });
    return undefined;
  }

  for (const [name, model] of config.models) {
    const type = find(name, config.file.keyAt(["models", name]), MODEL_TARGET);
    if (type) setModel(type, name, model, diagnostics);
  }
  const unchecked = new Set([...modulesWithoutTypes].flatMap(({ mappers }) => mappers));
  for (const mapper of new Set(modules.flatMap(({ mappers }) => mappers))) {
    const name = mapper.name.slice(0, -MAPPER_SUFFIX.length);
    const mapped = types.get(name) ?? cores.get(name);
    // The module's other types may have a use for a mapper that gqlx's own types ignore, such as a union's.
    if (unchecked.has(mapper) && !(mapped && MODEL_TARGET.accepts(mapped))) continue;
    const type = find(name, mapper.span, MODEL_TARGET, MAPPER_SUFFIX);
    if (type) setModel(type, name, mapper, diagnostics);
  }

  const { resolveType } = config;
  const listed = (Array.isArray(resolveType) ? resolveType : []).map((name, index) =>
    find(name, config.file.valueAt(["resolveType", index]), RESOLVE_TYPE_TARGET),
  );
  for (const type of resolveType === true ? types.values() : listed)
    if (type && isAbstract(type) && !type.hidden) type.resolveType = "required";
}
