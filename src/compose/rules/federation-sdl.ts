import type { Diagnostics } from "../../diagnostics/collector.js";
import { stringArgument } from "../../model/elements.js";
import type { Declarations } from "../../model/schema.js";

/**
 * Reports a subgraph's SDL in a project that has not turned Federation on. Every other error would only follow from that
 * one, so the caller stops if this returns true.
 */
export function reportFederationSdl(
  { types, directives, schemaBlocks }: Declarations,
  diagnostics: Diagnostics,
): boolean {
  const link = schemaBlocks
    .flatMap((block) => block.directives)
    .find((use) => use.name === "link" && stringArgument(use, "url")?.value.includes("specs.apollo.dev/federation"));
  const key = types
    .flatMap((type) => type.directives)
    .find((use) => use.name === "key" && stringArgument(use, "fields"));
  const use = [link, key].find((found) => found && !directives.some(({ name }) => name === found.name));
  if (!use) return false;
  diagnostics.error("unknown-directive", {
    message: `@${use.name} is a directive of Apollo Federation, which the config does not turn on.`,
    at: use.span,
    hint: 'Set "federation": true to build the project as one subgraph, or "subgraphs" to split it into several. A directive of your own needs a definition.',
  });
  return true;
}
