import { type DefinitionNode, type ExecutableDefinitionNode, isExecutableDefinitionNode } from "graphql";
import { quoted } from "../diagnostics/wording.js";
import type { Composition } from "../model/composition.js";
import type { Reader } from "../project/files/reader.js";
import type { ClientFile } from "./file.js";
import { ClientFiles } from "./files.js";
import { FragmentFinder } from "./fragments.js";
import { localDefinitionsIn } from "./local-schema.js";

type Definition = ExecutableDefinitionNode;

export interface OperationDocuments {
  /** The operations and fragments of each GraphQL file, and of each literal in a script. */
  readonly documents: readonly (readonly Definition[])[];
  /** The SDL that only the client knows. */
  readonly localDefinitions: readonly DefinitionNode[];
  /** Returns a document's definitions, followed by the fragments that they spread at any depth, from any file. */
  withFragments(definitions: readonly Definition[]): Definition[];
}

function documentsIn(files: readonly ClientFile[]): Definition[][] {
  return files
    .flatMap(({ documents }) => documents.map(({ definitions }) => definitions.filter(isExecutableDefinitionNode)))
    .filter((definitions) => definitions.length > 0);
}

/** Reads a client's operations. `server` is the whole schema, which tells the server's SDL from the client's own. */
export function readDocuments(reader: Reader, globs: readonly string[], server: Composition): OperationDocuments {
  const { diagnostics } = reader;
  const severity = server.project.config.strict ? "error" : "warn";
  const files = new ClientFiles(reader, {
    diagnostics,
    reportUnread: (diagnostic) => diagnostics[severity]("invalid-operation", diagnostic),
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
    if (hasErrors || isLocalSchema || documentsIn(found).length > 0) continue;
    diagnostics.error("usage", {
      message: `--operations ${quoted(glob)} finds no operation.`,
      at: undefined,
      hint: "Give a folder, or a glob for GraphQL files or scripts, relative to the current directory, such as --operations 'web/**/*.{graphql,tsx}'.",
    });
  }
  const finder = new FragmentFinder(files, matched);
  return {
    documents,
    localDefinitions: localDefinitionsIn(matched, server),
    withFragments: (definitions) => finder.withFragments(definitions),
  };
}
