// The directives that a project may use without defining them: gqlx's markers and GraphQL's own.

import markerDefinitions from "../../../directives.graphql";
import { Diagnostics } from "../../diagnostics/collector.js";
import type { RuleName } from "../../diagnostics/rule-names.js";
import type { Declarations, DirectiveDefinition, SchemaType } from "../../model/schema.js";
import type { Module } from "../../project/modules.js";
import { indexByName } from "../../util/collections.js";
import { parseModule } from "./declarations.js";
import type { MarkerLookup } from "./member-parser.js";

/** Directives, and the types that their arguments have. */
interface DirectiveSet {
  readonly directives: ReadonlyMap<string, DirectiveDefinition>;
  readonly types: ReadonlyMap<string, SchemaType>;
}

export const MARKER_PREFIX = "gqlx_";

export function parseDirectiveSet(name: string, body: string): DirectiveSet {
  const module: Module = {
    name,
    path: name,
    output: name,
    resolversFile: name,
    sources: [{ name, path: name, body }],
    mappers: [],
    context: undefined,
    package: undefined,
  };
  const declarations: Declarations = { types: [], directives: [], schemaBlocks: [] };
  parseModule(module, () => undefined, declarations, new Diagnostics());
  return { directives: indexByName(declarations.directives), types: indexByName(declarations.types) };
}

export const MARKERS: DirectiveSet = parseDirectiveSet("gqlx/directives.graphql", markerDefinitions);

export const BUILT_IN_DIRECTIVES: DirectiveSet["directives"] = parseDirectiveSet(
  "GraphQL",
  `directive @deprecated(reason: String = "No longer supported") on FIELD_DEFINITION | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | ENUM_VALUE
  directive @specifiedBy(url: String!) on SCALAR
  directive @oneOf on INPUT_OBJECT
  directive @skip(if: Boolean!) on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT
  directive @include(if: Boolean!) on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT`,
).directives;

/** Rewrites a hint so that it names gqlx's directives as a project with these `ownDirectives` must write them. */
export function withMarkerPrefixes(ownDirectives: readonly string[], hint: string, rule: RuleName): string {
  // These hints are about the project's own directives.
  if (rule === "unknown-directive" || rule === "marker-defined") return hint;
  // Quoted text is matched so that it is skipped: it may be a package's name, such as "@auth/core".
  return hint.replace(/"(?:\\.|[^"\\])*"|(?<![\w/])@(\w+)(?![\w/])/g, (text, name?: string) =>
    name && ownDirectives.includes(name) && MARKERS.directives.has(name) ? `@${MARKER_PREFIX}${name}` : text,
  );
}

export function createMarkerLookup(ownDirectives: readonly string[]): MarkerLookup {
  const markers = new Map<string, string>();
  for (const name of MARKERS.directives.keys()) {
    markers.set(MARKER_PREFIX + name, name);
    if (!ownDirectives.includes(name)) markers.set(name, name);
  }
  return (name) => markers.get(name);
}
