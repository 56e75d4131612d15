import { modify } from "jsonc-parser";
import type { PendingEdits } from "./pending-edits.js";

/** Sets a value in a JSON file, or removes it if it is undefined. The file keeps its comments and its indentation. */
export function setJsonValue(edits: PendingEdits, file: string, path: readonly string[], value: unknown): void {
  const text = edits.textOf(file) ?? "";
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = {
    insertSpaces: !indent.startsWith("\t"),
    tabSize: indent.length,
    eol: text.includes("\r\n") ? "\r\n" : "\n",
  };
  // Formatting would spread the whole line over several, so a plain value is replaced without it.
  const isPlain = typeof value === "string" && text.includes(JSON.stringify(path.at(-1)));
  const changes = modify(text, [...path], value, isPlain ? {} : { formattingOptions });
  edits.change(
    file,
    changes.map(({ offset, length, content }) => ({ at: offset, end: offset + length, text: content })),
  );
}
