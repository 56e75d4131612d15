import { type DefinitionNode, type ExecutableDefinitionNode, isExecutableDefinitionNode } from "graphql";
import type { Reader } from "../project/files/reader.js";
import type { ClientFile, DocumentCall } from "./file.js";
import { ClientFiles, type FileSearch } from "./files.js";
import { FragmentFinder } from "./fragments.js";
import { localDefinitionsIn, type ServerSdl } from "./local-schema.js";

type Definition = ExecutableDefinitionNode;

export interface OperationDocuments {
  /** The operations and fragments of each GraphQL file, and of each literal in a script. */
  readonly documents: readonly (readonly Definition[])[];
  /** The literals that scripts pass to a function such as `graphql`, with their definitions. */
  readonly calls: readonly (DocumentCall & { readonly definitions: readonly Definition[] })[];
  /** The SDL that only the client knows. */
  readonly localDefinitions: readonly DefinitionNode[];
  /** Returns a document's definitions, followed by the fragments that they spread at any depth, from any file. It returns nothing once a document has too many. */
  withFragments(definitions: readonly Definition[]): Definition[];
}

function documentsIn(files: readonly ClientFile[]): Definition[][] {
  return files
    .flatMap(({ documents }) => documents.map(({ definitions }) => definitions.filter(isExecutableDefinitionNode)))
    .filter((definitions) => definitions.length > 0);
}

/** Where a client's operations are, and how to treat what is found there. */
export interface DocumentSearch extends FileSearch {
  readonly globs: readonly string[];
  readonly server: ServerSdl;
  /** Makes GraphQL that cannot be read an error instead of a warning. */
  readonly isStrict: boolean;
  /** Makes a script that cannot be parsed an error in any case, because its operations would lose their types. */
  readonly isForTypes?: boolean;
  /** Called for each glob that finds nothing. */
  onEmptyGlob?(glob: string): void;
}

/** The one reader of operations, for `clients`, `diff` and `check`. */
export function readDocuments(reader: Reader, search: DocumentSearch): OperationDocuments {
  const { diagnostics } = reader;
  const { globs, server } = search;
  const severity = search.isStrict ? "error" : "warn";
  const files = new ClientFiles(reader, search, {
    diagnostics,
    reportUnread: (diagnostic) => diagnostics[severity]("invalid-operation", diagnostic),
    reportUnparsed: (diagnostic) =>
      search.isForTypes
        ? diagnostics.error("syntax", diagnostic)
        : diagnostics[severity]("invalid-operation", diagnostic),
  });
  const excluded = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
  const included = globs.filter((glob) => !glob.startsWith("!"));
  const errorCount = (): number => diagnostics.list().filter((it) => it.severity === "error").length;
  const matches = (included.length > 0 ? included : globs).map((glob) => {
    const errorsBefore = errorCount();
    const found = included.length > 0 ? files.matching(glob, excluded) : [];
    return { glob, found, hasErrors: errorCount() > errorsBefore };
  });
  const matched = [...new Set(matches.flatMap(({ found }) => found))];
  const documents = documentsIn(matched);
  for (const { glob, found, hasErrors } of matches) {
    const isLocalSchema = documents.length > 0 && localDefinitionsIn(found, server).length > 0;
    if (!hasErrors && !isLocalSchema && documentsIn(found).length === 0) search.onEmptyGlob?.(glob);
  }
  const finder = new FragmentFinder(files, matched, diagnostics);
  return {
    documents,
    calls: matched
      .flatMap((file) => file.documents)
      .flatMap(({ call, definitions }) =>
        call ? { ...call, definitions: definitions.filter(isExecutableDefinitionNode) } : [],
      ),
    localDefinitions: localDefinitionsIn(matched, server),
    withFragments: (definitions) => finder.withFragments(definitions),
  };
}
