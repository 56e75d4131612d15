import { basename } from "node:path";
import type { ClientCapabilities, TextDocumentEdit, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { disk } from "../../../project/files/disk.js";
import { append } from "../../../util/collections.js";
import { type Changes, Refused } from "../files/changes.js";
import { placeOf } from "../files/places.js";
import type { Documents } from "./documents.js";

const START = { line: 0, character: 0 };

function withLineEndingsOf(path: string, text: string, documents: Documents): string {
  if (!text.includes("\n")) return text;
  const bytes = documents.unsaved.versionsOf(path)?.[0] ?? disk.read(path);
  return bytes?.includes("\r".charCodeAt(0)) ? text.replaceAll("\n", "\r\n") : text;
}

export function toWorkspaceEdit(
  { replacements, newFiles = [], moves = [] }: Changes,
  documents: Documents,
  { workspace }: ClientCapabilities,
): WorkspaceEdit {
  const byPath = new Map<string, TextEdit[]>();
  for (const { span, text } of replacements) {
    const place = placeOf(span);
    const newText = withLineEndingsOf(place.path, text, documents);
    append(byPath, place.path, { range: documents.locationOf(place).range, newText });
  }
  for (const { path, text } of newFiles) byPath.set(path, [{ range: { start: START, end: START }, newText: text }]);

  const { documentChanges = false, resourceOperations = [] } = workspace?.workspaceEdit ?? {};
  const [move] = moves;
  if (move && !resourceOperations.includes("rename"))
    throw new Refused(`${basename(move.from)} must be renamed too, and this editor cannot rename a file for gqlx.`);
  const created = resourceOperations.includes("create") ? newFiles : [];
  if (!documentChanges && created.length + moves.length === 0)
    return { changes: Object.fromEntries([...byPath].map(([path, edits]) => [documents.uriOf(path), edits])) };
  const edited = [...byPath].map(
    ([path, edits]): TextDocumentEdit => ({
      textDocument: { uri: documents.uriOf(path), version: documents.versionOf(path) },
      edits,
    }),
  );
  return {
    documentChanges: [
      ...created.map(({ path }) => ({ kind: "create" as const, uri: documents.uriOf(path) })),
      ...edited,
      ...moves.map(({ from, to }) => ({
        kind: "rename" as const,
        oldUri: documents.uriOf(from),
        newUri: documents.uriOf(to),
      })),
    ],
  };
}
