// Answers each request in the protocol's terms. The work itself is in requests/ and rename/.
import {
  type CompletionItem,
  type DocumentSymbol,
  LSPErrorCodes,
  MarkupKind,
  MessageType,
  ResponseError,
  type SymbolInformation,
} from "vscode-languageserver";
import { count } from "../../../diagnostics/wording.js";
import { Refused } from "../files/changes.js";
import { placeOf } from "../files/places.js";
import { checkRenamable } from "../rename/new-names.js";
import { planRename } from "../rename/rename.js";
import { completionsAt, toItem } from "../requests/completion.js";
import { definitionOf } from "../requests/definition.js";
import { explanationOf, formatExplanation } from "../requests/hover.js";
import { implementationsOf } from "../requests/implementation.js";
import { referencesOf } from "../requests/references.js";
import { findSymbols, type OutlineItem, outlineOf } from "../requests/symbols.js";
import type { Session } from "../session.js";
import { writtenTextOf } from "../syntax/name.js";
import { checked, PARAMS } from "./params.js";

/** In a longer list, the editor asks for an item's description when it shows that item. */
const MAX_ITEMS_WITH_DESCRIPTIONS = 200;

/** A refusal is an answer for the user, and not a failure of the server. */
export async function explainingRefusals<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof Refused ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
  }
}

function handleCompletion(session: Session): void {
  const { connection, documents } = session;
  let descriptions = new Map<string, string | undefined>();
  function described(item: CompletionItem): CompletionItem {
    const value = descriptions.get(item.label);
    return value ? { ...item, documentation: { kind: MarkupKind.Markdown, value } } : item;
  }

  connection.onCompletion((params) => {
    const at = checked(PARAMS.atPosition, params);
    const cursor = session.isPlainScript(at.textDocument.uri) ? undefined : session.cursorAt(at, true);
    const found = cursor && completionsAt(...cursor);
    if (!found) return [];
    const { replaced, candidates, needsQuotes } = found;
    const { range } = documents.locationOf(placeOf(replaced));
    descriptions = new Map(candidates.map(({ label, element }) => [label, element?.description]));
    return candidates.map((candidate) => {
      const text = needsQuotes ? `"${candidate.label}"` : (candidate.text ?? candidate.label);
      // An editor replaces the word at the cursor by itself, and a long list is much smaller without ranges.
      const isLong = candidates.length > MAX_ITEMS_WITH_DESCRIPTIONS;
      if (isLong && /^\w+$/.test(text)) return toItem(candidate);
      const item = { ...toItem(candidate), textEdit: { range, newText: text } };
      return isLong ? item : described(item);
    });
  });
  connection.onCompletionResolve(described);
}

function handleNavigation(session: Session): void {
  const { connection, documents } = session;
  connection.onHover(async (params) => {
    const found = await session.nameAt(checked(PARAMS.atPosition, params));
    const explanation = found && explanationOf(...found);
    if (!explanation) return null;
    const asMarkdown = session.capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false;
    const kind = asMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText;
    const { range } = documents.locationOf(placeOf(found[1].span));
    return { contents: { kind, value: formatExplanation(explanation, asMarkdown) }, range };
  });
  connection.onDefinition(async (params) => {
    const found = await session.nameAt(checked(PARAMS.atPosition, params));
    const place = found && definitionOf(...found, (path) => session.fileAt(path));
    return session.locationsOf(place ? [place] : []);
  });
  connection.onImplementation(async (params) => {
    const found = await session.nameAt(checked(PARAMS.atPosition, params));
    return found ? session.locationsOf(await implementationsOf(...found)) : [];
  });
  connection.onReferences(async (params) => {
    const { context, ...at } = checked(PARAMS.references, params);
    const found = await session.nameAt(at);
    return found ? session.locationsOf(await referencesOf(...found, context?.includeDeclaration ?? true)) : [];
  });
}

function handleSymbols(session: Session): void {
  const { connection, documents } = session;
  const nested = ({ name, kind, detail, whole, namePlace, children }: OutlineItem): DocumentSymbol => ({
    name,
    kind,
    detail,
    range: documents.locationOf(whole).range,
    selectionRange: documents.locationOf(namePlace).range,
    children: children.map(nested),
  });
  const flat = ({ name, kind, whole, children }: OutlineItem, containerName = ""): SymbolInformation[] => [
    { name, kind, containerName, location: documents.locationOf(whole) },
    ...children.flatMap((child) => flat(child, name)),
  ];
  connection.onDocumentSymbol((params) => {
    const path = documents.pathOf(checked(PARAMS.inDocument, params).textDocument.uri);
    const outline = outlineOf(session.fileAt(path, true)?.definitions ?? []);
    const canNest = session.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
    return canNest ? outline.map(nested) : outline.flatMap((item) => flat(item));
  });
  connection.onWorkspaceSymbol((params) =>
    findSymbols(session.projects.all(), checked(PARAMS.symbols, params).query).map(({ place, ...symbol }) => ({
      ...symbol,
      location: documents.locationOf(place),
    })),
  );
}

function handleRename(session: Session): void {
  const { connection, documents } = session;
  connection.onPrepareRename((params) =>
    explainingRefusals(async () => {
      const found = await session.nameAt(checked(PARAMS.atPosition, params));
      if (!found) return null;
      checkRenamable(...found);
      return { range: documents.locationOf(placeOf(found[1].span)).range, placeholder: writtenTextOf(found[1]) };
    }),
  );
  connection.onRenameRequest((params) =>
    explainingRefusals(async () => {
      const { newName, ...at } = checked(PARAMS.rename, params);
      const found = await session.nameAt(at);
      if (!found) return null;
      const changes = await planRename(...found, newName, session.projects.all());
      const edit = session.editOf(changes);
      const fileCount = new Set(changes.replacements.map(({ span }) => span.source.path)).size;
      const advice =
        "Save them, then run gqlx build and tsc: code that uses the generated types may need the new name.";
      if (fileCount > 0) session.show(MessageType.Info, `Renamed in ${count(fileCount, "file")}. ${advice}`);
      return edit;
    }),
  );
}

export function handleRequests(session: Session): void {
  for (const handle of [handleCompletion, handleNavigation, handleSymbols, handleRename]) handle(session);
}
