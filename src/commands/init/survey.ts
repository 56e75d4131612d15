import { basename, dirname, join } from "node:path";
import { type DefinitionNode, Kind } from "graphql";
import { parseFile, SdlParser } from "../../compose/parse/sdl-parser.js";
import { Diagnostics } from "../../diagnostics/collector.js";
import type { SourceText } from "../../diagnostics/location.js";
import { CONFIG_NAME } from "../../project/config/find.js";
import { decode } from "../../project/files/decode.js";
import { isScript } from "../../project/files/file-kinds.js";
import { isGenerated } from "../../project/files/generated-header.js";
import { GlobFinder } from "../../project/files/glob.js";
import type { Reader } from "../../project/files/reader.js";
import { embeddedSdl } from "../../project/typescript/embedded.js";
import { MAX_FILE_BYTES } from "../../util/size-limits.js";

interface SdlFile {
  /** Relative to the project. */
  readonly path: string;
  readonly definitions: readonly DefinitionNode[];
  /** Each `Type.member` that it declares. */
  readonly members: readonly string[];
}

export interface Survey {
  /** The schema's sources. */
  readonly sources: readonly SdlFile[];
  /** Files with SDL that is no source, each with the reason. */
  readonly ignoredByGit: ReadonlyMap<string, string>;
  /** The scripts that people wrote. */
  readonly scripts: readonly SourceText[];
}

/** What Codegen's config says of the project's files. */
export interface CodegenFiles {
  isSchema(path: string): boolean;
  isOutput(path: string): boolean;
}

const SDL_FILE = /\.(graphqls?|gql)$/;
const LOOKS_LIKE_SDL = /\b(type|input)\s+\w+\s*(implements\b[^{=]*|@[^{=]*)?\{/;
const GENERATED_PATH = /(^|[/._-])generated([/._-]|$)/;
const TEST_PATH = /(^|\/)__(tests|mocks|fixtures|snapshots)__\/|\.(test|spec)\.\w+$/;
/** Only at the top of a package: further down, `build` or `examples` may well be a part of the API. */
const SIDE_FOLDER = /^(tests?|e2e|fixtures|examples?|docs|build|out|target|coverage|vendor)$/;
/** A copy is seldom quite up to date. */
const COPY_LIKENESS = 0.7;

function membersOf(node: DefinitionNode): string[] {
  if (!("name" in node) || node.kind === Kind.DIRECTIVE_DEFINITION) return [];
  const members =
    ("fields" in node && node.fields) || ("values" in node && node.values) || ("types" in node && node.types);
  return (members || []).map(({ name }) => `${node.name?.value}.${name.value}`);
}

/** A file with broken SDL counts too, so that the build reports the mistake. */
function sdlIn(source: SourceText): SdlFile | undefined {
  const diagnostics = new Diagnostics();
  const definitions: DefinitionNode[] = [];
  const take = (node: DefinitionNode): void => {
    if (node.kind !== Kind.OPERATION_DEFINITION && node.kind !== Kind.FRAGMENT_DEFINITION) definitions.push(node);
  };
  for (const text of isScript(source.path) ? embeddedSdl(source, diagnostics) : [source])
    parseFile(new SdlParser(text), take, diagnostics);
  const hasSdl = definitions.length > 0 || (diagnostics.hasErrors && LOOKS_LIKE_SDL.test(source.body));
  return hasSdl ? { path: source.name, definitions, members: definitions.flatMap(membersOf) } : undefined;
}

/** The files that repeat what all the others say together. Of two that are alike, the one nearer the root is the copy. */
function findCopies(files: readonly SdlFile[]): Set<SdlFile> {
  const sizeOf = (file: SdlFile): number => file.members.length;
  const depthOf = (file: SdlFile): number => file.path.split("/").length;
  const total = new Set(files.flatMap(({ members }) => members)).size;
  const suspects = files.filter((file) => sizeOf(file) > 0 && sizeOf(file) >= total * COPY_LIKENESS ** 2);
  const extendsTypes = (file: SdlFile): boolean => file.definitions.some(({ kind }) => kind.endsWith("Extension"));
  const copies = new Set<SdlFile>();
  for (const file of suspects.sort((a, b) => depthOf(a) - depthOf(b) || sizeOf(b) - sizeOf(a))) {
    const others = new Set(files.flatMap((other) => (other === file || copies.has(other) ? [] : other.members)));
    const shared = file.members.filter((member) => others.has(member)).length;
    if (!extendsTypes(file) && shared >= COPY_LIKENESS * Math.max(sizeOf(file), others.size)) copies.add(file);
  }
  return copies;
}

export function surveyProject(reader: Reader, codegen: CodegenFiles | undefined): Survey {
  const root = reader.cwd;
  const holds = (folder: string, name: string): boolean => reader.kindOf(join(folder, name)) === "file";
  const isAside = (path: string): boolean => {
    const parent = dirname(path);
    if (path === root || parent === path) return false;
    const isSideFolder = SIDE_FOLDER.test(basename(path)) && (parent === root || holds(parent, "package.json"));
    return isSideFolder || holds(path, CONFIG_NAME) || isAside(parent);
  };

  const isWanted = (path: string): boolean => SDL_FILE.test(path) || isScript(path);
  const found: SdlFile[] = [];
  const scripts: SourceText[] = [];
  for (const { path } of new GlobFinder(reader, root, []).filesIn(root, isWanted, () => false)) {
    const bytes = reader.bytes(path, Math.min(reader.sizeOf(path), MAX_FILE_BYTES));
    const source = { name: reader.display(path), path, body: bytes ? decode(bytes).text : "" };
    if (isGenerated(source.body)) continue;
    const isWritten = !codegen?.isOutput(path) && !GENERATED_PATH.test(source.name) && !TEST_PATH.test(source.name);
    if (isScript(path) && isWritten && !isAside(dirname(path))) scripts.push(source);
    const file = sdlIn(source);
    if (file) found.push(file);
  }

  let sources = found;
  const ignoredByGit = new Map<string, string>();
  /** No rule takes the last sources away: they are then all that the project has. */
  function leaveOut(reason: string, applies: (file: SdlFile) => boolean): void {
    const kept = sources.filter((file) => !applies(file));
    if (kept.length === 0) return;
    for (const file of sources.filter(applies)) ignoredByGit.set(file.path, reason);
    sources = kept;
  }
  if (codegen) {
    leaveOut("Codegen writes it", ({ path }) => codegen.isOutput(join(root, path)));
    leaveOut("it is not in Codegen's `schema`", ({ path }) => !codegen.isSchema(join(root, path)));
  }
  leaveOut("it looks generated", ({ path }) => GENERATED_PATH.test(path));
  leaveOut(
    "it lies among tests, examples, build output or another project",
    ({ path }) => TEST_PATH.test(path) || isAside(dirname(join(root, path))),
  );
  const copies = findCopies(sources);
  leaveOut("it is a copy of the whole schema", (file) => copies.has(file));
  return { sources, ignoredByGit, scripts };
}
