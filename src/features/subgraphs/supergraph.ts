import { createRequire } from "node:module";
import type { composeServices } from "@theguild/federation-composition";
import type * as GraphQL from "graphql";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import type { Composition } from "../../model/composition.js";

export interface SubgraphSdl {
  readonly name: string;
  readonly url: string;
  readonly sdl: string;
}

/** The composer names types and fields in quotes, but has no positions in the user's files. */
function placeOf(message: string, { types, project }: Composition): Span {
  const named = [...message.matchAll(/"(\w+)(?:\.(\w+))?/g)].flatMap(([, typeName = "", fieldName]) => {
    const type = types.get(typeName);
    const field = type?.fields.find(({ name }) => name === fieldName);
    return type ? { span: (field ?? type).span, isField: field !== undefined } : [];
  });
  return (named.find(({ isField }) => isField) ?? named[0])?.span ?? project.config.file.keyAt(["subgraphs"]);
}

/** Returns the supergraph's SDL, or reports why the subgraphs do not compose. */
export function composeSupergraph(
  whole: Composition,
  subgraphs: readonly SubgraphSdl[],
  diagnostics: Diagnostics,
): string | undefined {
  const require = createRequire(import.meta.url);
  const composer: { composeServices: typeof composeServices } = require("@theguild/federation-composition");
  // The composer needs syntax trees from its own copy of graphql.
  const { parse }: typeof GraphQL = createRequire(require.resolve("@theguild/federation-composition"))("graphql");
  const result = composer.composeServices(subgraphs.map(({ name, url, sdl }) => ({ name, url, typeDefs: parse(sdl) })));
  for (const { message } of result.errors ?? []) {
    diagnostics.error("cannot-split", {
      message: `The subgraphs do not compose: ${message.replace(/\s+/g, " ")}`,
      at: placeOf(message, whole),
      hint: "Change that part of the schema, or put the modules that it involves in one subgraph.",
    });
  }
  return result.errors ? undefined : result.supergraphSdl;
}
