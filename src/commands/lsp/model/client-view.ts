import { type FragmentDefinitionNode, Kind, printSchema } from "graphql";
import type { SourceText, Span } from "../../../diagnostics/location.js";
import { ClientSchemas } from "../../../features/clients/client-schema.js";
import { documentsOf } from "../../../features/clients/read-documents.js";
import type { Composition } from "../../../model/composition.js";
import { spanOf } from "../../../model/elements.js";
import { type ServerSdl, serverSdlOf } from "../../../operations/local-schema.js";
import type { Client } from "../../../project/config/clients.js";
import type { Reader } from "../../../project/files/reader.js";
import { definitionsIn } from "../syntax/graphql-in-file.js";
import { parseRepaired } from "../syntax/repair.js";
import { NO_MODULE, SchemaLookup } from "./schema-lookup.js";

export interface Fragment {
  readonly name: string;
  readonly type: string;
  /** The location of the name. */
  readonly span: Span;
}

/** What requests need to know about one client. */
export interface ClientView {
  readonly settings: Client;
  /** The server's whole schema, and the client's local one. */
  readonly schema: SchemaLookup;
  readonly fragments: readonly Fragment[];
  readonly operations: readonly Omit<Fragment, "type">[];
}

export function fragmentOf({ name, typeCondition }: FragmentDefinitionNode): Fragment {
  return { name: name.value, type: typeCondition.name.value, span: spanOf(name) };
}

function foreignSchemaOf(reader: Reader, whole: Composition, client: Client): [SchemaLookup, ServerSdl] {
  const server = new ClientSchemas(reader, whole).of(client);
  const sdl = server?.sdl ?? { paths: new Set<string>(), types: new Set() };
  const definitions = [...sdl.paths].flatMap((path) => {
    // An introspection result has no SDL to jump to, so this text gets no path.
    if (server && path.endsWith(".json"))
      return parseRepaired({ name: "", path: "", body: printSchema(server.schema) });
    const source: SourceText | undefined = reader.text(path);
    return source ? definitionsIn(source) : [];
  });
  return [new SchemaLookup(undefined).with(definitions, NO_MODULE), sdl];
}

export function readClientView(reader: Reader, whole: Composition, settings: Client): ClientView {
  const [server, sdl] =
    settings.schema.length > 0
      ? foreignSchemaOf(reader, whole, settings)
      : [new SchemaLookup(whole), serverSdlOf(whole)];
  const { documents, withFragments, localDefinitions } = documentsOf(reader, whole.project.config, settings, sdl);
  const definitions = new Set(documents.flatMap((document) => withFragments(document)));
  return {
    settings,
    schema: server.with(localDefinitions, NO_MODULE),
    fragments: [...definitions].filter((node) => node.kind === Kind.FRAGMENT_DEFINITION).map(fragmentOf),
    operations: [...definitions].flatMap(({ kind, name }) =>
      kind === Kind.OPERATION_DEFINITION && name ? { name: name.value, span: spanOf(name) } : [],
    ),
  };
}
