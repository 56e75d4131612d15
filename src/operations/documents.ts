import {
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  isExecutableDefinitionNode,
  Kind,
  visit,
} from "graphql";
import { parseFile, SdlParser } from "../compose/parse/sdl-parser.js";
import { count, quoted } from "../diagnostics/wording.js";
import { spanOf } from "../model/elements.js";
import { GlobFinder } from "../project/files/glob.js";
import type { Reader } from "../project/files/reader.js";
import { append, getOrCreate } from "../util/collections.js";
import { relativePath } from "../util/paths.js";

type Definition = ExecutableDefinitionNode;

export interface OperationDocuments {
  /** Each file's operations and fragments. */
  readonly files: readonly (readonly Definition[])[];
  /** The fragment that a spread in the definition refers to. If several have that name, the nearest file wins. */
  fragmentFor(definition: Definition, name: string): FragmentDefinitionNode | undefined;
  /** Returns the definitions, followed by the fragments that they spread at any depth, from any file. */
  withFragments(definitions: readonly Definition[]): Definition[];
}

const isGraphqlFile = (name: string): boolean => /\.(graphqls?|gql)$/i.test(name);

function readFiles(reader: Reader, globs: readonly string[]): Definition[][] {
  const { diagnostics } = reader;
  const excluded = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
  const finder = new GlobFinder(reader, reader.cwd, excluded);
  const files = new Map<string, Definition[]>();
  function read(path: string): Definition[] {
    const nodes: Definition[] = [];
    const source = reader.isGenerated(path) ? undefined : reader.text(path);
    if (source)
      parseFile(new SdlParser(source), (node) => isExecutableDefinitionNode(node) && nodes.push(node), diagnostics);
    return nodes;
  }
  for (const glob of globs.filter((it) => !it.startsWith("!"))) {
    const matches = finder
      .match(glob)
      .flatMap((it) => (it.kind === "folder" ? finder.filesIn(it.path, isGraphqlFile, () => false) : it));
    const graphqlFiles = matches.filter(({ path }) => isGraphqlFile(path));
    const diagnosticsBefore = diagnostics.list().length;
    const found = graphqlFiles.flatMap(({ path }) => getOrCreate(files, reader.realPath(path), () => read(path)));
    const codeFiles = matches.filter(({ path }) => /\.[cm]?[jt]sx?$/.test(path));
    const hint =
      "Give a glob for .graphql or .gql files, relative to the current directory, such as --operations 'web/**/*.graphql'.";
    if (found.length === 0 && diagnostics.list().length === diagnosticsBefore) {
      diagnostics.error("usage", { message: `--operations ${quoted(glob)} finds no operation.`, at: undefined, hint });
    } else if (codeFiles.length > 0) {
      const message = `--operations ${quoted(glob)} matches ${count(codeFiles.length, "script")}, but gqlx does not read operations from TypeScript or JavaScript.`;
      diagnostics.warn("invalid-operation", { message, at: undefined, hint });
    }
  }
  return [...files.values()].filter((definitions) => definitions.length > 0);
}

/** The number of `..` steps in the relative path between two definitions' files. It is 0 within one file. */
function distance(from: Definition, to: Definition): number {
  const path = relativePath(spanOf(from).source.path, spanOf(to).source.path);
  return path.split("/").filter((step) => step === "..").length;
}

export function readDocuments(reader: Reader, globs: readonly string[]): OperationDocuments {
  const files = readFiles(reader, globs);
  const fragments = new Map<string, FragmentDefinitionNode[]>();
  for (const node of files.flat()) if (node.kind === Kind.FRAGMENT_DEFINITION) append(fragments, node.name.value, node);

  const fragmentFor: OperationDocuments["fragmentFor"] = (definition, name) =>
    fragments.get(name)?.toSorted((a, b) => distance(definition, a) - distance(definition, b))[0];
  const spreads = new Map<Definition, FragmentDefinitionNode[]>();
  function findSpreadFragments(definition: Definition): FragmentDefinitionNode[] {
    const found: FragmentDefinitionNode[] = [];
    visit(definition, {
      FragmentSpread({ name }) {
        const fragment = fragmentFor(definition, name.value);
        if (fragment) found.push(fragment);
      },
    });
    return found;
  }
  return {
    files,
    fragmentFor,
    withFragments(definitions) {
      const all = new Set(definitions);
      for (const node of all)
        for (const next of getOrCreate(spreads, node, () => findSpreadFragments(node))) all.add(next);
      return [...all];
    },
  };
}
