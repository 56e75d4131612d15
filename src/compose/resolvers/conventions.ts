// What `@model` and `@resolver` say in SDL, a project may also say in its config and in `*.mappers.ts` files.

import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { isAbstract } from "../../model/elements.js";
import type { SchemaType } from "../../model/schema.js";
import type { Project } from "../../project/project.js";
import type { TypeReference } from "../../project/type-reference.js";
import { MAPPER_SUFFIX } from "../../project/typescript/mappers.js";
import { withoutScriptExtension } from "../../util/paths.js";
import { typesByCoreName } from "../merge/cores.js";

interface Use {
  readonly fits: (type: SchemaType) => boolean;
  readonly noun: string;
}

const MODEL: Use = {
  fits: ({ kind, root }) => !root && ["object", "interface", "enum"].includes(kind),
  noun: "object type, interface or enum",
};
const RESOLVE_TYPE: Use = { fits: isAbstract, noun: "interface or union" };

function setModel(type: SchemaType, model: TypeReference, diagnostics: Diagnostics): void {
  const first = type.model ?? model;
  type.model = first;
  if (isAbstract(type) && !type.hidden && type.resolveType === "none") type.resolveType = "unless-model";
  if (first.name === model.name && withoutScriptExtension(first.from) === withoutScriptExtension(model.from)) return;
  diagnostics.error("duplicate-model", {
    message: `${quoted(type.name)} has two models.`,
    at: model.span,
    related: [["The other is given here.", first.span]],
    hint: 'Keep one: @model, an entry of "models" in the config, or an export of a mappers file.',
  });
}

export function applyConventions(
  { config, modules }: Project,
  types: Composition["types"],
  diagnostics: Diagnostics,
): void {
  const cores = typesByCoreName(types);
  function find(name: string, at: Span, { fits, noun }: Use, suffix = ""): SchemaType | undefined {
    const type = types.get(name) ?? cores.get(name);
    if (type && fits(type)) return type;
    const meant = type
      ? undefined
      : diagnostics.suggester.closest(
          name,
          [...types.values()].filter(fits).map((other) => other.name),
        );
    diagnostics.warn("unused-config", {
      message: `The schema has no ${noun} ${quoted(name)}${type?.root ? " that is not a root" : ""}, so this has no effect.`,
      at,
      hint: meant ? `Did you mean ${quoted(meant + suffix)}?` : "Remove it.",
    });
    return undefined;
  }

  for (const [name, model] of config.models) {
    const type = find(name, config.file.keyAt(["models", name]), MODEL);
    if (type) setModel(type, model, diagnostics);
  }
  for (const mapper of new Set(modules.flatMap(({ mappers }) => mappers))) {
    const type = find(mapper.name.slice(0, -MAPPER_SUFFIX.length), mapper.span, MODEL, MAPPER_SUFFIX);
    if (type) setModel(type, mapper, diagnostics);
  }

  const { resolveType } = config;
  const listed = (Array.isArray(resolveType) ? resolveType : []).map((name, index) =>
    find(name, config.file.valueAt(["resolveType", index]), RESOLVE_TYPE),
  );
  for (const type of resolveType === true ? types.values() : listed)
    if (type && isAbstract(type) && !type.hidden) type.resolveType = "required";
}
