import type { Feature } from "../../model/feature.js";
import { type CheckedClient, checkClient } from "./check-client.js";
import { ClientSchemas } from "./client-schema.js";
import { checkCodegenSettings } from "./codegen/options.js";
import { emitClient } from "./emit-client.js";
import { persistedPathOf } from "./paths.js";

declare module "../../model/composition.js" {
  interface FeatureData {
    readonly checkedClients: readonly CheckedClient[];
  }
}

/** The config key `clients`: checks each client's operations, and writes typed documents for them. */
export const clients: Feature = {
  readFiles(composition, reader) {
    const { config } = composition.project;
    const schemas = new ClientSchemas(reader, composition);
    for (const client of config.clients) checkCodegenSettings(client, config, reader.diagnostics);
    return {
      checkedClients: config.clients.flatMap((client) => checkClient(reader, composition, client, schemas) ?? []),
    };
  },
  emit(composition, diagnostics) {
    const checked = diagnostics.hasErrors ? [] : (composition.featureData.checkedClients ?? []);
    const emitted = checked.map((client) => ({
      client: client.settings,
      files: emitClient(composition, client, diagnostics),
    }));
    return {
      files: emitted.flatMap(({ files }) => files),
      // Servers and registries read every entry of the persisted documents, so that file cannot have gqlx's header.
      takenOverPaths: emitted.flatMap(({ client, files }) =>
        client.codegen ? files.map(({ path }) => path) : persistedPathOf(client),
      ),
    };
  },
};
