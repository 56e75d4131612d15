// Reads the schemas that clients are checked against.
import {
  type DefinitionNode,
  type GraphQLSchema,
  isTypeExtensionNode,
  isTypeSystemDefinitionNode,
  Kind,
} from "graphql";
import type { SourceText } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import { printDefinitions } from "../../emit/sdl.js";
import type { Composition } from "../../model/composition.js";
import { parseDefinitions } from "../../operations/graphql-file.js";
import { type ServerSdl, serverSdlOf } from "../../operations/local-schema.js";
import { schemaFromFiles } from "../../operations/schema-file.js";
import type { Client } from "../../project/config/clients.js";
import type { Config } from "../../project/config/config.js";
import { isCodeFile } from "../../project/files/file-kinds.js";
import { GlobFinder } from "../../project/files/glob.js";
import type { Reader } from "../../project/files/reader.js";
import { embeddedSdl } from "../../project/typescript/embedded.js";
import { getOrCreate } from "../../util/collections.js";
import { MAX_FILE_BYTES } from "../../util/size-limits.js";

export interface ServerSchema {
  readonly schema: GraphQLSchema;
  readonly sdl: ServerSdl;
  /** The project's schema or one audience's. Undefined for a client with a `schema` of its own. */
  readonly composition: Composition | undefined;
}

/** Undefined if a glob matches nothing, or a file cannot be read. */
function readSources(
  reader: Reader,
  config: Config,
  client: Client,
  key: "schema" | "localSchema",
): SourceText[] | undefined {
  const excluded = client[key].filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
  const finder = new GlobFinder(reader, config.root, excluded);
  const paths = client[key]
    .filter((glob) => !glob.startsWith("!"))
    .flatMap((glob) => {
      const found = finder.match(glob).flatMap(({ path, kind }) => (kind === "file" ? path : []));
      if (found.length > 0) return found;
      reader.diagnostics.error("client-schema", {
        message: `${quoted(glob)} matches no file.`,
        at: config.file.valueAt([...client.at, key]),
        hint: /^https?:/.test(glob)
          ? "gqlx does not download a schema. Save its SDL or its introspection result in a file, and name that file."
          : "Correct the path, which is relative to the config.",
      });
      return [undefined];
    });
  const sources = [...new Set(paths)].map((path) =>
    path === undefined ? path : reader.text(path, undefined, MAX_FILE_BYTES),
  );
  if (!sources.every((source) => source !== undefined)) return undefined;
  return sources.flatMap((source) => (isCodeFile(source.path) ? embeddedSdl(source, reader.diagnostics) : source));
}

/** A local schema may add fields to a server's type without `extend`. */
export function readLocalSchema(
  reader: Reader,
  config: Config,
  client: Client,
  { types }: ServerSdl,
): DefinitionNode[] {
  return (readSources(reader, config, client, "localSchema") ?? [])
    .flatMap((source) => parseDefinitions(source, reader.diagnostics))
    .filter((node) => isTypeSystemDefinitionNode(node) || isTypeExtensionNode(node))
    .map((node) =>
      node.kind === Kind.OBJECT_TYPE_DEFINITION && types.has(node.name.value)
        ? { ...node, kind: Kind.OBJECT_TYPE_EXTENSION }
        : node,
    );
}

function keyOf({ audience, schema }: Client): string {
  return JSON.stringify([audience, schema]);
}

/** Builds each schema once, however many clients use it. */
export class ClientSchemas {
  readonly #reader: Reader;
  readonly #whole: Composition;
  readonly #built = new Map<string, ServerSchema | undefined>();

  constructor(reader: Reader, whole: Composition) {
    this.#reader = reader;
    this.#whole = whole;
  }

  /** Undefined after an error. */
  of(client: Client): ServerSchema | undefined {
    return getOrCreate(this.#built, keyOf(client), () =>
      client.schema.length > 0 ? this.#fromFiles(client) : this.#fromProject(client),
    );
  }

  #build(client: Client, sources: readonly SourceText[]): GraphQLSchema | undefined {
    const reader = this.#reader;
    return reader.parsed(`schema ${keyOf(client)}`, sources, () => schemaFromFiles(sources, reader.diagnostics));
  }

  #fromProject(client: Client): ServerSchema | undefined {
    const composition = this.#whole.audienceSchemas.get(client.audience ?? "") ?? this.#whole;
    const source = { name: "the composed schema", path: "", body: printDefinitions(composition) };
    const schema = this.#build(client, [source]);
    return schema && { schema, sdl: serverSdlOf(this.#whole), composition };
  }

  #fromFiles(client: Client): ServerSchema | undefined {
    const { config } = this.#whole.project;
    const { diagnostics } = this.#reader;
    const sources = readSources(this.#reader, config, client, "schema");
    try {
      const schema = sources && this.#build(client, sources);
      if (!sources || !schema) return undefined;
      if (!schema.getQueryType()) throw new Error("It has no query root.");
      const sdl = { paths: new Set(sources.map(({ path }) => path)), types: new Set(Object.keys(schema.getTypeMap())) };
      return { schema, sdl, composition: undefined };
    } catch (error) {
      // graphql throws plain errors of several classes for a schema that it cannot build.
      if (!(error instanceof Error)) throw error;
      diagnostics.error("client-schema", {
        message: `This is not a complete schema. ${error.message.split("\n", 1)[0]?.slice(0, 200)}`,
        at: config.file.valueAt([...client.at, "schema"]),
        hint: "Name the files with the server's whole SDL, or one file with the JSON result of an introspection query.",
      });
      return undefined;
    }
  }
}
