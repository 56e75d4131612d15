import type { Composition } from "../../model/composition.js";
import { type OperationDocuments, readDocuments } from "../../operations/documents.js";
import { type ServerSdl, serverSdlOf } from "../../operations/local-schema.js";
import type { Client } from "../../project/config/clients.js";
import type { Config } from "../../project/config/config.js";
import type { Reader } from "../../project/files/reader.js";
import { readLocalSchema } from "./client-schema.js";
import { scriptPathsOf } from "./paths.js";

export function documentsOf(reader: Reader, config: Config, client: Client, server: ServerSdl): OperationDocuments {
  const outputs = new Set(config.clients.flatMap(scriptPathsOf));
  const documents = readDocuments(reader, {
    root: config.root,
    globs: client.documents,
    server,
    isStrict: config.strict,
    isForTypes: true,
    isOutput: (path) => outputs.has(path),
  });
  const localDefinitions = [...readLocalSchema(reader, config, client, server), ...documents.localDefinitions];
  return { ...documents, localDefinitions };
}

/** The operations of the clients that use the project's own schema, or only of those that use one audience's. */
export function documentsOfOwnClients(reader: Reader, whole: Composition, audience?: string): OperationDocuments[] {
  const { config } = whole.project;
  return config.clients
    .filter((client) => client.schema.length === 0 && (audience === undefined || client.audience === audience))
    .map((client) => documentsOf(reader, config, client, serverSdlOf(whole)));
}
