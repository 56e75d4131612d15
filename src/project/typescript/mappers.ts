import { dirname, join, resolve } from "node:path";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import { withoutCodeExtension } from "../../util/paths.js";
import type { Reader } from "../files/reader.js";
import type { TypeReference } from "../type-reference.js";
import { type CodeFileAst, parseCodeFile } from "./parse.js";

export const MAPPER_SUFFIX = "Mapper";
export const MAPPERS_FILE = /\.mappers\.[cm]?ts$/;

type Statement = CodeFileAst["program"]["body"][number];
interface Located {
  readonly start?: number | null;
  readonly end?: number | null;
}

const TYPE_DECLARATIONS = new Set([
  "TSTypeAliasDeclaration",
  "TSInterfaceDeclaration",
  "ClassDeclaration",
  "TSEnumDeclaration",
]);

function namesExportedBy(statement: Statement): (Located & { readonly name: string })[] {
  if (statement.type !== "ExportNamedDeclaration") return [];
  const { declaration, specifiers } = statement;
  const declared =
    declaration && TYPE_DECLARATIONS.has(declaration.type) && "id" in declaration ? [declaration.id] : [];
  const listed = specifiers.flatMap((specifier) => (specifier.type === "ExportSpecifier" ? specifier.exported : []));
  return [...declared, ...listed].flatMap((node) => (node?.type === "Identifier" ? node : []));
}

function resolveImport(reader: Reader, importer: string, specifier: string): string | undefined {
  if (!specifier.startsWith(".")) return undefined;
  const path = resolve(dirname(importer), specifier);
  const stems = [withoutCodeExtension(path), join(path, "index")];
  const candidates = stems.flatMap((stem) =>
    [".ts", ".tsx", ".mts", ".cts", ".d.ts"].map((extension) => stem + extension),
  );
  return candidates.find((candidate) => reader.kindOf(candidate) === "file");
}

/** The exports of a `*.mappers.ts` file whose names end in `Mapper`, including those re-exported with `export *`. */
export function readMappers(reader: Reader, mappersFile: string, suffix = MAPPER_SUFFIX): TypeReference[] {
  const mappers = new Map<string, TypeReference>();
  const files = new Set([mappersFile]);
  for (const path of files) {
    const source = reader.text(path);
    const ast = source && parseCodeFile(source, reader.diagnostics);
    if (!ast) continue;
    const spanOf = ({ start, end }: Located): Span => ({ source, start: start ?? 0, end: end ?? 0 });
    for (const statement of ast.program.body) {
      for (const node of namesExportedBy(statement)) {
        const { name } = node;
        if (name.endsWith(suffix) && !mappers.has(name))
          mappers.set(name, { kind: "file", from: mappersFile, name, span: spanOf(node) });
      }
      if (statement.type !== "ExportAllDeclaration") continue;
      const target = resolveImport(reader, path, statement.source.value);
      if (target) files.add(target);
      else {
        reader.diagnostics.warn("type-reference", {
          message: `gqlx cannot see which mappers ${quoted(statement.source.value)} exports.`,
          at: spanOf(statement.source),
          hint: "gqlx follows `export *` only if it is a relative path to a file. Export the types by name: `export type { UserMapper } from …`.",
        });
      }
    }
  }
  return [...mappers.values()];
}
