import { join } from "node:path";
import { quoted } from "../diagnostics/wording.js";
import { withoutCodeExtension } from "../util/paths.js";
import type { Reader } from "./files/reader.js";
import type { TypeReference } from "./type-reference.js";

const EXTENSIONS = [".ts", ".tsx", ".d.ts", ".mts", ".cts", ".d.mts", ".d.cts", ".js"];

function candidatesFor(from: string): string[] {
  const stem = withoutCodeExtension(from);
  return [from, ...EXTENSIONS.map((extension) => stem + extension), join(from, "index.ts")];
}

/** A missing file is only a warning, because another tool may generate it later in the same build. */
export function warnOfMissingFiles(reader: Reader, references: Iterable<TypeReference>): void {
  const absent = [...references].filter(
    ({ kind, from }) => kind === "file" && !candidatesFor(from).some((path) => reader.kindOf(path) === "file"),
  );
  // Files that another tool generates are often ignored by git, and so are never in git's index.
  const ignoredByGit = reader.ignoredByGit(absent.flatMap(({ from }) => candidatesFor(from)));
  for (const { from, span } of absent) {
    if (candidatesFor(from).some((path) => ignoredByGit.has(path))) continue;
    reader.diagnostics.warn("type-reference", {
      message: `There is no file ${quoted(reader.display(from))}, so the generated code will not compile.`,
      at: span,
      hint: "Create it or correct the path, which is relative to the file that contains it.",
    });
  }
}
