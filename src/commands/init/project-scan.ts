import { basename, dirname, join } from "node:path";
import { type DefinitionNode, Kind } from "graphql";
import { parseFile, SdlParser } from "../../compose/parse/sdl-parser.js";
import { Diagnostics } from "../../diagnostics/collector.js";
import type { SourceText } from "../../diagnostics/location.js";
import { CONFIG_NAME } from "../../project/config/find.js";
import { decode } from "../../project/files/decode.js";
import { isCodeFile } from "../../project/files/file-kinds.js";
import { isGenerated } from "../../project/files/generated-header.js";
import { GlobFinder } from "../../project/files/glob.js";
import type { Reader } from "../../project/files/reader.js";
import { embeddedSdl } from "../../project/typescript/embedded.js";
import { MAX_FILE_BYTES } from "../../util/size-limits.js";

export interface SdlFile {
  /** Relative to the project. */
  readonly path: string;
  readonly definitions: readonly DefinitionNode[];
  /** Each `Type.member` that it declares. */
  readonly members: readonly string[];
}

export interface ProjectScan {
  /** The schema's sources. */
  readonly sources: readonly SdlFile[];
  /** The files that contain SDL but are left out of the schema, each with the reason. */
  readonly excluded: ReadonlyMap<string, string>;
  /** The hand-written TypeScript and JavaScript files. */
  readonly codeFiles: readonly SourceText[];
}

/** Which of the project's files Codegen reads as its schema, and which it writes. */
export interface CodegenFiles {
  isSchema(path: string): boolean;
  isOutput(path: string): boolean;
}

const SDL_FILE = /\.(graphqls?|gql)$/;
const LOOKS_LIKE_SDL = /\b(type|input)\s+\w+\s*(implements\b[^{=]*|@[^{=]*)?\{/;
const GENERATED_PATH = /(^|[/._-])generated([/._-]|$)/;
export const TEST_PATH = /(^|\/)__(tests|mocks|fixtures|snapshots)__\/|\.(test|spec)\.\w+$/;
/** `mocks/schema.graphql`, `schema.mock.graphql` or `mockSchema.ts`, but not `hammock.graphql`. */
const MOCK_PATH = /(^|[/._-])mock(s|ed)?([/._-]|[A-Z])|[a-z]Mocks?\./;
/**
 * Applies only at the root of a package. Deeper down, a folder such as `build` or `examples` may be part of the API.
 */
const NON_SOURCE_FOLDER = /^(tests?|e2e|fixtures|examples?|docs|build|out|target|coverage|vendor)$/;
/** The share of members that a copy of the schema must match. It is below 1 because copies are often out of date. */
const COPY_SIMILARITY = 0.7;

function membersOf(node: DefinitionNode): string[] {
  if (!("name" in node) || node.kind === Kind.DIRECTIVE_DEFINITION) return [];
  const members =
    ("fields" in node && node.fields) || ("values" in node && node.values) || ("types" in node && node.types);
  return (members || []).map(({ name }) => `${node.name?.value}.${name.value}`);
}

/** A file with broken SDL counts too, so that the build reports the mistake. */
export function sdlIn(source: SourceText): SdlFile | undefined {
  const diagnostics = new Diagnostics();
  const definitions: DefinitionNode[] = [];
  const take = (node: DefinitionNode): void => {
    if (node.kind !== Kind.OPERATION_DEFINITION && node.kind !== Kind.FRAGMENT_DEFINITION) definitions.push(node);
  };
  for (const text of isCodeFile(source.path) ? embeddedSdl(source, diagnostics) : [source])
    parseFile(new SdlParser(text), take, diagnostics);
  const hasSdl = definitions.length > 0 || (diagnostics.hasErrors && LOOKS_LIKE_SDL.test(source.body));
  return hasSdl ? { path: source.name, definitions, members: definitions.flatMap(membersOf) } : undefined;
}

/**
 * Finds the files that repeat all the other files together. Of two similar files, the one nearer the root is the copy.
 */
function findCopies(files: readonly SdlFile[]): Set<SdlFile> {
  const sizeOf = (file: SdlFile): number => file.members.length;
  const depthOf = (file: SdlFile): number => file.path.split("/").length;
  const total = new Set(files.flatMap(({ members }) => members)).size;
  const candidates = files.filter((file) => sizeOf(file) > 0 && sizeOf(file) >= total * COPY_SIMILARITY ** 2);
  const extendsTypes = (file: SdlFile): boolean => file.definitions.some(({ kind }) => kind.endsWith("Extension"));
  const copies = new Set<SdlFile>();
  for (const file of candidates.sort((a, b) => depthOf(a) - depthOf(b) || sizeOf(b) - sizeOf(a))) {
    const others = new Set(files.flatMap((other) => (other === file || copies.has(other) ? [] : other.members)));
    const shared = file.members.filter((member) => others.has(member)).length;
    if (!extendsTypes(file) && shared >= COPY_SIMILARITY * Math.max(sizeOf(file), others.size)) copies.add(file);
  }
  return copies;
}

export function scanProject(reader: Reader, codegen: CodegenFiles | undefined): ProjectScan {
  const root = reader.cwd;
  const hasFile = (folder: string, name: string): boolean => reader.kindOf(join(folder, name)) === "file";
  const isOutsideSources = (path: string): boolean => {
    const parent = dirname(path);
    if (path === root || parent === path) return false;
    const isNonSourceFolder =
      NON_SOURCE_FOLDER.test(basename(path)) && (parent === root || hasFile(parent, "package.json"));
    return isNonSourceFolder || hasFile(path, CONFIG_NAME) || isOutsideSources(parent);
  };

  const isWanted = (path: string): boolean => SDL_FILE.test(path) || isCodeFile(path);
  const found: SdlFile[] = [];
  const codeFiles: SourceText[] = [];
  for (const { path } of new GlobFinder(reader, root, []).filesIn(root, isWanted, () => false)) {
    const bytes = reader.bytes(path, Math.min(reader.sizeOf(path), MAX_FILE_BYTES));
    const source = { name: reader.display(path), path, body: bytes ? decode(bytes).text : "" };
    if (isGenerated(source.body)) continue;
    const isHandWritten = !codegen?.isOutput(path) && !GENERATED_PATH.test(source.name) && !TEST_PATH.test(source.name);
    if (isCodeFile(path) && isHandWritten && !isOutsideSources(dirname(path))) codeFiles.push(source);
    const file = sdlIn(source);
    if (file) found.push(file);
  }

  let sources = found;
  const excluded = new Map<string, string>();
  /**
   * Skips a rule that would exclude every remaining file, because those files are then all the SDL that the project
   * has.
   */
  function exclude(reason: string, applies: (file: SdlFile) => boolean): void {
    const remaining = sources.filter((file) => !applies(file));
    if (remaining.length === 0) return;
    for (const file of sources.filter(applies)) excluded.set(file.path, reason);
    sources = remaining;
  }
  if (codegen) {
    exclude("Codegen writes it", ({ path }) => codegen.isOutput(join(root, path)));
    exclude("it is not in Codegen's `schema`", ({ path }) => !codegen.isSchema(join(root, path)));
  }
  exclude("it looks generated", ({ path }) => GENERATED_PATH.test(path));
  exclude(
    "it belongs to tests, examples, build output or another project",
    ({ path }) => TEST_PATH.test(path) || isOutsideSources(dirname(join(root, path))),
  );
  // A module may really be about mocks, so only a file that repeats a real definition counts as one.
  const realMembers = new Set(sources.flatMap(({ path, members }) => (MOCK_PATH.test(path) ? [] : members)));
  exclude(
    "it is a mock",
    ({ path, members }) => MOCK_PATH.test(path) && members.some((member) => realMembers.has(member)),
  );
  const copies = findCopies(sources);
  exclude("it is a copy of the whole schema", (file) => copies.has(file));
  return { sources, excluded, codeFiles };
}
