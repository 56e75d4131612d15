import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Composition } from "../../model/composition.js";
import type { Element } from "../../model/schema.js";
import type { Output } from "./outputs.js";
import { ServerLayout } from "./presets/server-layout.js";

/** The markers that do their work at run time, each with what a server would do without that work. */
const CONSEQUENCES: ReadonlyMap<string, string> = new Map([
  ["auth", "let every caller read the guarded fields"],
  ["audience", "show everything to every audience"],
  ["property", "use the GraphQL names for properties"],
  ["inherit", "not run the interface's resolvers"],
  ["paginate", "not check the paging arguments"],
  ["filterable", "not check the filter"],
  ["sortable", "not check the sort order"],
  ["http", "have no such route"],
]);

function* elementsOf({ types, directives, schemaBlock }: Composition): Iterable<Element> {
  if (schemaBlock) yield schemaBlock;
  for (const { args } of directives.values()) yield* args;
  for (const type of types.values())
    yield* [type, ...type.fields, ...type.fields.flatMap(({ args }) => args), ...type.inputFields, ...type.values];
}

/** While something other than `createSchema` may serve the schema, refuses the markers that it would not act on. */
export function checkMarkers(composition: Composition, outputs: readonly Output[], diagnostics: Diagnostics): void {
  const { usedMarkers, project } = composition;
  const layouts = outputs.filter(({ kind }) => kind === "server").map((output) => new ServerLayout(output));
  const withTypeDefs = layouts.filter(({ options }) => options.typeDefsFilePath !== false);
  if (usedMarkers.size === 0 || (project.modulesWithoutTypes.size === 0 && withTypeDefs.length === 0)) return;
  // These files have the SDL as it was written, with its markers.
  const copiesSdl = withTypeDefs.some(({ splitsTypeDefs }) => splitsTypeDefs);
  for (const element of elementsOf(composition)) {
    for (const { name, span } of element.markers) {
      const consequence = CONSEQUENCES.get(name) ?? (copiesSdl ? "get an unknown directive" : undefined);
      if (!consequence) continue;
      diagnostics.error("needs-create-schema", {
        message: `Only createSchema acts on @${name}. A server that is built in another way would ${consequence}.`,
        at: span,
        hint: "Run `gqlx migrate --finish` for all modules and serve the schema from createSchema, or remove the directive.",
        isUse: true,
      });
    }
  }
}
