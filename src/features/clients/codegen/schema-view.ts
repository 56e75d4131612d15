import { printSchema } from "graphql";
import { linkImplementations } from "../../../compose/merge/inherit.js";
import { parseModule } from "../../../compose/parse/declarations.js";
import type { Diagnostics } from "../../../diagnostics/collector.js";
import type { Declarations } from "../../../model/schema.js";
import { indexByName } from "../../../util/collections.js";
import { createView, type SchemaView, schemaViewOf } from "../../codegen/plugins/schema-view.js";
import type { CheckedClient } from "../check-client.js";

/** The client's schema as Codegen's `typescript` plugin sees it. One from files is read as if it were a module. */
export function viewOfClient({ schema, server, settings }: CheckedClient, diagnostics: Diagnostics): SchemaView {
  if (server.composition && schema === server.schema) return schemaViewOf(server.composition);
  const path = settings.output;
  const sources = [{ name: "the client's schema", path, body: printSchema(schema) }];
  const module = {
    name: "client",
    path,
    output: path,
    resolversFile: path,
    sources,
    mappers: [],
    context: undefined,
    package: undefined,
  };
  const declared: Declarations = { types: [], directives: [], schemaBlocks: [] };
  parseModule(module, () => undefined, declared, diagnostics);
  const types = indexByName(declared.types);
  linkImplementations(types);
  return createView({ types, directives: indexByName(declared.directives) });
}
