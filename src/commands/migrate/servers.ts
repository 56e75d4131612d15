// Groups Codegen's outputs by the schema that they read. Each group is one server, and gets a config of its own.
import { basename, dirname, join, resolve } from "node:path";
import type { SourceText } from "../../diagnostics/location.js";
import { isCodeFile } from "../../project/files/file-kinds.js";
import { GlobFinder } from "../../project/files/glob.js";
import type { Reader } from "../../project/files/reader.js";
import { unmarkedSdlIn } from "../../project/skipped-files.js";
import { append } from "../../util/collections.js";
import { foldersUpFrom, isWithin } from "../../util/paths.js";
import { globsOf } from "../init/codegen/inputs.js";
import { recordOf } from "../init/codegen/read.js";
import { sdlIn } from "../init/project-scan.js";
import { type ConvertedClient, convertClient } from "./convert-client.js";
import { type ConvertedOutput, convertOutput, type KeptOutput } from "./convert-output.js";
import type { FoundCodegen } from "./find-codegen.js";

export interface Server {
  /** Where its gqlx config goes. */
  readonly folder: string;
  readonly sources: readonly SourceText[];
  readonly outputs: readonly ConvertedOutput[];
}

interface Group {
  readonly sources: readonly SourceText[];
  readonly outputs: ConvertedOutput[];
}

export function whyRemote(schemas: readonly string[]): string | undefined {
  const remote = schemas.find((glob) => /^(https?|git|github|apollo[\w-]*):/.test(glob));
  return remote && `its schema comes from ${remote}, and gqlx reads only files`;
}

/** The files with the output's SDL, or the reason why gqlx cannot read its schema. */
function sourcesOf(
  reader: Reader,
  root: string,
  output: ConvertedOutput,
  outputPaths: ReadonlySet<string>,
): SourceText[] | string {
  const globs = output.schemas.flatMap(globsOf);
  const remote = whyRemote(globs);
  if (remote) return remote;
  const exclusions = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
  const finder = new GlobFinder(reader, root, exclusions);
  const paths = globs
    .flatMap((glob) => (glob.startsWith("!") ? [] : finder.match(glob)))
    .filter(({ kind }) => kind === "file");
  const sources: SourceText[] = [];
  for (const path of new Set(paths.map((match) => match.path).sort())) {
    // Codegen's globs may match the merged SDL that it wrote on an earlier run.
    const source = outputPaths.has(path) || /\.generated\.(graphqls|ts)$/.test(path) ? undefined : reader.text(path);
    if (!source) continue;
    if (path.endsWith(".json")) return `its schema comes from ${source.name}, and gqlx reads only SDL`;
    if (sdlIn(source)) sources.push(source);
    const unmarked = output.typesResolvers && sources.at(-1) !== source && isCodeFile(path) && unmarkedSdlIn(source);
    if (unmarked) reader.diagnostics.error("cannot-migrate", unmarked);
  }
  return sources.length > 0 ? sources : "its `schema` matches no file with SDL. gqlx does not run code to get a schema";
}

function commonFolderOf(paths: readonly string[]): string {
  const [first = ""] = paths;
  return foldersUpFrom(dirname(first)).find((folder) => paths.every((path) => isWithin(folder, path))) ?? first;
}

/** The places for a server's config, best first. */
function foldersFor(reader: Reader, root: string, { sources, outputs }: Group): string[] {
  const written = outputs
    .filter(({ typesResolvers }) => typesResolvers || outputs.every((other) => !other.typesResolvers))
    .map(({ key, settings }) => resolve(root, key, settings.preset ? "_" : ""));
  const [first = root] = written;
  const ownPackage = foldersUpFrom(commonFolderOf(written)).find(
    (folder) => !isWithin(root, folder) || folder === root || reader.kindOf(join(folder, "package.json")),
  );
  const common = commonFolderOf([...written, ...sources.map(({ path }) => path)]);
  const candidates = [
    ownPackage ?? root,
    common,
    dirname(first),
    join(dirname(first), `${basename(first).split(".")[0]}.gqlx`),
  ];
  return candidates.map((folder) => (isWithin(root, folder) || isWithin(folder, first) ? folder : root));
}

export function findServers(
  reader: Reader,
  { root, value }: FoundCodegen,
): { servers: Server[]; clients: ConvertedClient[]; kept: KeptOutput[] } {
  const entries = Object.entries(recordOf(value.generates));
  const outputPaths = new Set(entries.map(([key]) => resolve(root, key)));
  const kept: KeptOutput[] = [];
  const groups = new Map<string, Group>();
  const clients: ConvertedClient[] = [];
  for (const [key, entry] of entries) {
    const client = convertClient(value, key, entry);
    const isConverted = client && !("reason" in client);
    if (isConverted) clients.push(client);
    if (isConverted && !client.serverEntry) continue;
    const output = isConverted
      ? convertOutput(value, key, client.serverEntry)
      : (client ?? convertOutput(value, key, entry));
    const sources = "reason" in output ? output.reason : sourcesOf(reader, root, output, outputPaths);
    if ("reason" in output) kept.push(output);
    else if (typeof sources === "string") kept.push({ key, reason: sources, isServer: output.typesResolvers });
    else {
      const id = sources.map(({ path }) => path).join("\n");
      groups.set(id, { sources, outputs: [...(groups.get(id)?.outputs ?? []), output] });
    }
  }

  const isServer = ({ outputs }: Group): boolean => outputs.some(({ typesResolvers }) => typesResolvers);
  const hasServers = [...groups.values()].some(isServer) || kept.some((output) => output.isServer);
  const chosen = [...groups.values()].filter((group) => isServer(group) || !hasServers);
  for (const { outputs } of [...groups.values()].filter((group) => !chosen.includes(group)))
    kept.push(...outputs.map(({ key }) => ({ key, reason: "its schema is not a server's", isServer: false })));

  // Each server gets its best folder that no other server ranks as high.
  const candidates = new Map(chosen.map((group) => [group, foldersFor(reader, root, group)]));
  const servers: Server[] = [];
  for (let rank = 0; candidates.size > 0; rank++) {
    const wanting = new Map<string, Group[]>();
    for (const [index, [group, folders]] of [...candidates].entries())
      append(wanting, folders[rank] ?? `${folders.at(-1)}${index + 1}`, group);
    for (const [folder, [group, ...rivals]] of wanting) {
      if (!group || rivals.length > 0 || servers.some((server) => server.folder === folder)) continue;
      servers.push({ folder, ...group });
      candidates.delete(group);
    }
  }
  return { servers, clients: clients.filter(({ key }) => kept.every((output) => output.key !== key)), kept };
}
