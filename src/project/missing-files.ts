import { join } from "node:path";
import { quoted } from "../diagnostics/wording.js";
import { withoutScriptExtension } from "../paths.js";
import type { Reader } from "./reader.js";
import type { TypeReference } from "./type-reference.js";

const ENDINGS = [".ts", ".tsx", ".d.ts", ".mts", ".cts", ".d.mts", ".d.cts", ".js"];

/** Only a warning: another tool may generate the file later in the same build. */
export function warnOfMissingFiles(reader: Reader, references: Iterable<TypeReference>): void {
  for (const { kind, from, span } of references) {
    if (kind !== "file") continue;
    const stem = withoutScriptExtension(from);
    const candidates = [from, ...ENDINGS.map((ending) => stem + ending), join(from, "index.ts")];
    if (candidates.some((path) => reader.kindOf(path) === "file")) continue;
    reader.problems.warn("type-reference", {
      message: `There is no file ${quoted(reader.display(from))}, so the generated code will not compile.`,
      at: span,
      hint: "Create it or correct the path, which is relative to the file that it stands in.",
    });
  }
}
