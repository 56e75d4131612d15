// Decides which gqlx config each converted client goes into, and which schema it uses there.
import { dirname, join, posix, resolve } from "node:path";
import { PluginVersion } from "../../features/codegen/plugins/versions.js";
import { escapeGlob, GlobFinder } from "../../project/files/glob.js";
import type { Reader } from "../../project/files/reader.js";
import { unlessEmpty } from "../../util/collections.js";
import { foldersUpFrom, isWithin, relativePath } from "../../util/paths.js";
import { sdlIn } from "../init/project-scan.js";
import type { ClientSettings, ConvertedClient } from "./convert-client.js";
import type { KeptOutput } from "./convert-output.js";
import { operationsVersion } from "./installed.js";
import { type Server, whyRemote } from "./servers.js";

export interface PlacedClient extends ConvertedClient {
  /** The folder of its config. */
  readonly folder: string;
  readonly entry: ClientSettings;
}

function oneOrList(items: readonly string[]): string | string[] | undefined {
  return items.length > 1 ? [...items] : items[0];
}

function schemaPathsOf(reader: Reader, root: string, { schemas }: ConvertedClient): string[] {
  const finder = new GlobFinder(
    reader,
    root,
    schemas.flatMap((glob) => (glob.startsWith("!") ? glob.slice(1) : [])),
  );
  const matches = schemas.flatMap((glob) => (glob.startsWith("!") ? [] : finder.match(glob)));
  const hasSchema = (path: string): boolean => {
    const source = reader.quietly().text(path);
    return path.endsWith(".json") || (source !== undefined && sdlIn(source) !== undefined);
  };
  return [...new Set(matches.flatMap(({ path, kind }) => (kind === "file" && hasSchema(path) ? path : [])))];
}

/** The client's schema files that are not the server's. Undefined if the client does not use this server's schema. */
function localPathsOf(paths: readonly string[], root: string, { sources, outputs }: Server): string[] | undefined {
  const isMerged = (path: string): boolean =>
    outputs.some(({ key, settings }) =>
      settings.preset
        ? isWithin(resolve(root, key), path) && /\.generated\.\w+$/.test(path)
        : resolve(root, key) === path,
    );
  const usesServer = paths.some(isMerged) || sources.every(({ path }) => paths.includes(path));
  return usesServer
    ? paths.filter((path) => !isMerged(path) && sources.every((source) => source.path !== path))
    : undefined;
}

/** Adds the version, and what that version of the client preset does with the options. */
function forVersion(codegen: ClientSettings["codegen"], version: string | undefined): ClientSettings["codegen"] {
  const isBefore = (major: number): boolean => new PluginVersion(version).isBefore(major);
  if (codegen?.plugins || !isBefore(6)) return { version, ...codegen };
  const changes = isBefore(5) ? { immutableTypes: undefined } : { inputMaybeValue: "T | null | undefined" };
  const config = Object.entries({ ...codegen?.config, ...changes }).filter(([, value]) => value !== undefined);
  return { version, ...codegen, config: unlessEmpty(Object.fromEntries(config)) };
}

export function placeClient(
  reader: Reader,
  root: string,
  client: ConvertedClient,
  servers: readonly Server[],
): PlacedClient | KeptOutput {
  const { key, settings, documents, schemas } = client;
  const paths = schemaPathsOf(reader, root, client);
  const reason =
    whyRemote(schemas) ?? (paths.length === 0 ? "its `schema` matches no SDL or introspection file" : undefined);
  if (reason) return { key, reason, isServer: client.serverEntry !== undefined };
  const output = resolve(root, key);
  // A server whose schema is a part of another's must not get that other's clients.
  const [server] = servers
    .filter((other) => localPathsOf(paths, root, other))
    .sort((a, b) => b.sources.length - a.sources.length);
  const folder =
    server?.folder ??
    foldersUpFrom(dirname(output)).find(
      (above) => isWithin(root, above) && reader.kindOf(join(above, "package.json")),
    ) ??
    root;
  const rebased = (glob: string): string => {
    if (glob.startsWith("!")) return glob.startsWith("!**") ? glob : `!${rebased(glob.slice(1))}`;
    const inside = `${relativePath(root, folder)}/`;
    const plain = posix.normalize(glob);
    return plain.startsWith(inside)
      ? plain.slice(inside.length)
      : posix.join(escapeGlob(relativePath(folder, root)), plain);
  };
  const localPaths = (server && localPathsOf(paths, root, server)) ?? [];
  const entry = {
    documents: oneOrList(documents.map(rebased)) ?? [],
    output: relativePath(folder, output),
    schema: server ? undefined : oneOrList(schemas.map(rebased)),
    localSchema: oneOrList(localPaths.map((path) => escapeGlob(relativePath(folder, path)))),
    ...settings,
    codegen: forVersion(settings.codegen, operationsVersion(reader, root, !settings.codegen?.plugins)),
  };
  return { ...client, folder, entry };
}
