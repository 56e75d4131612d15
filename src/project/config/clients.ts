// The entries of `clients`, with their paths resolved.
import { resolve } from "node:path";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { listOf, quoted } from "../../diagnostics/wording.js";
import { isTypeScriptSource } from "../../util/paths.js";
import type { JsonFile, JsonPath } from "../files/json-file.js";
import { readScalars, type ScalarTypes } from "./scalars.js";
import type { Settings } from "./schema.js";

type ClientSettings = Settings["clients"][number];

export interface Client extends Omit<ClientSettings, "documents" | "schema" | "localSchema" | "scalars"> {
  /** Where the client is in the config. */
  readonly at: JsonPath;
  /** Absolute. It is a file if `codegen.plugins` is set, and otherwise a folder. */
  readonly output: string;
  readonly documents: readonly string[];
  /** Empty for the project's own schema. */
  readonly schema: readonly string[];
  readonly localSchema: readonly string[];
  readonly scalars: ReadonlyMap<string, ScalarTypes>;
}

function checkClient(client: Client, settings: Settings, file: JsonFile, diagnostics: Diagnostics): void {
  const { audience, schema, codegen, output, scalars } = client;
  const report = (key: string, message: string, hint: string): void =>
    diagnostics.error("invalid-config", { message, at: file.valueAt([...client.at, key]), hint });
  if (audience !== undefined && schema.length > 0) {
    report(
      "audience",
      'A client cannot have both "audience" and "schema".',
      "Audiences exist only in the project's own schema. Remove one of the two.",
    );
  } else if (audience !== undefined && !settings.audiences.includes(audience)) {
    const known =
      settings.audiences.length > 0
        ? `The config has ${listOf(settings.audiences.map(quoted), "and")}.`
        : 'Add it to "audiences".';
    report(
      "audience",
      `Unknown audience ${quoted(audience)}.`,
      diagnostics.suggester.hint(audience, settings.audiences, known),
    );
  }
  if (codegen?.plugins && !isTypeScriptSource(output) && !output.endsWith(".d.ts"))
    report(
      "output",
      'With Codegen\'s plugins, "output" must be a TypeScript file.',
      'Name a file such as "web/api.ts".',
    );
  if (!codegen?.plugins && /\.[cm]?[jt]sx?$/.test(output))
    report(
      "output",
      '"output" must be a folder.',
      'Name a folder such as "web/gql". gqlx writes graphql.ts and index.ts into it.',
    );
  if (codegen && scalars.size > 0)
    report(
      "scalars",
      'A client with "codegen" takes its scalars from Codegen\'s options.',
      'Move them to "codegen.config.scalars".',
    );
}

export function readClients(settings: Settings, root: string, file: JsonFile, diagnostics: Diagnostics): Client[] {
  return settings.clients.map((entry, index) => {
    const at = ["clients", index];
    const client = {
      ...entry,
      at,
      output: resolve(root, entry.output.replaceAll("\\", "/")),
      documents: [entry.documents].flat(),
      schema: [entry.schema ?? []].flat(),
      localSchema: [entry.localSchema ?? []].flat(),
      scalars: readScalars(entry.scalars, [...at, "scalars"], file, diagnostics),
    };
    checkClient(client, settings, file, diagnostics);
    return client;
  });
}
