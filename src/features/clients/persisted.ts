// Persisted documents: the text that the server stores for each operation, and its hash.
import { createHash } from "node:crypto";
import { printExecutableGraphQLDocument } from "@graphql-tools/documents";
import { type DocumentNode, Kind, parse, print, stripIgnoredCharacters } from "graphql";
import { withLocalDefinitions } from "../../operations/local-schema.js";
import { requestsOf } from "../../operations/requests.js";
import { compareText } from "../../util/collections.js";
import type { OutputFile } from "../codegen/outputs.js";
import type { CheckedClient, NamedOperation } from "./check-client.js";
import type { Documents } from "./documents.js";
import type { NamedDefinition } from "./names.js";
import { persistedPathOf } from "./paths.js";

/** A schema rarely lists these, but it is the server that handles them. */
const INCREMENTAL_DIRECTIVES = "directive @defer on FRAGMENT_SPREAD | INLINE_FRAGMENT  directive @stream on FIELD";

export interface Hashing {
  readonly algorithm: string;
  readonly prefix: string;
  /** The key of the hash in a document's `__meta__`. */
  readonly property: string;
  /** Sorts the document as Codegen does, so that a migrated client's hashes stay the same. */
  readonly isSorted: boolean;
}

export const OWN_HASHING: Hashing = { algorithm: "sha256", prefix: "", property: "hash", isSorted: false };

/** By the operation's name. An operation that never leaves the client has no entry. */
function persistedDocumentsOf(
  { server, operations }: CheckedClient,
  documents: Documents,
  { algorithm, prefix, isSorted }: Hashing,
): Map<string, { readonly hash: string; readonly text: string }> {
  const schema = withLocalDefinitions(server.schema, parse(INCREMENTAL_DIRECTIVES).definitions);
  const requests = requestsOf(
    {
      documents: [operations],
      withFragments: (roots) => roots.flatMap((root) => [root, ...documents.fragmentsOf(root as NamedDefinition)]),
    },
    schema,
  );
  return new Map(
    requests.map(({ root, definitions }) => {
      const document: DocumentNode = { kind: Kind.DOCUMENT, definitions };
      const text = isSorted ? printExecutableGraphQLDocument(document) : stripIgnoredCharacters(print(document));
      return [
        (root as NamedOperation).name.value,
        { hash: prefix + createHash(algorithm).update(text).digest("hex"), text },
      ];
    }),
  );
}

/** What `persisted` adds to a client: a file, and a hash on each operation's document. */
export function persist(
  client: CheckedClient,
  documents: Documents,
  hashing: Hashing,
): { files: OutputFile[]; metaOf(operation: NamedOperation): Record<string, unknown> } {
  if (!client.settings.persisted) return { files: [], metaOf: () => ({}) };
  const persisted = persistedDocumentsOf(client, documents, hashing);
  const entries = [...persisted.values()]
    .map(({ hash, text }) => [hash, text] as const)
    .sort(([a], [b]) => compareText(a, b));
  const bytes = Buffer.from(`${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);
  return {
    files: [{ path: persistedPathOf(client.settings), bytes }],
    metaOf: ({ name }) => ({ [hashing.property]: persisted.get(name.value)?.hash }),
  };
}
