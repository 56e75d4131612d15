import { dirname } from "node:path";
import { type CodeAction, CodeActionKind, type Position, type Range } from "vscode-languageserver";
import { type StubOffer, stubOffersAt } from "../actions/missing-resolvers.js";
import { quickFixesFor } from "../actions/quick-fixes.js";
import { toProtocol } from "../diagnostics/publisher.js";
import { type Changes, Refused } from "../files/changes.js";
import { inFile, offsetAt } from "../files/places.js";
import { namesAround } from "../requests/name-at.js";
import type { Session } from "../session.js";
import { checked, PARAMS } from "./params.js";
import { explainingRefusals } from "./requests.js";

const kind = CodeActionKind.QuickFix;

function isBefore(a: Position, b: Position): boolean {
  return a.line < b.line || (a.line === b.line && a.character < b.character);
}

function quickFixesIn(session: Session, path: string, range: Range): CodeAction[] {
  const { documents, publisher, projects } = session;
  const [project] = projects.candidatesFor(path);
  if (!project || path === dirname(path)) return [];
  return publisher.latest.flatMap((diagnostic) => {
    const location = documents.locationOf(diagnostic.place);
    const isHere = !isBefore(location.range.end, range.start) && !isBefore(range.end, location.range.start);
    if (!isHere || location.uri !== documents.uriOf(path)) return [];
    return quickFixesFor(diagnostic, project.reader()).map(({ title, changes }, index) => ({
      title,
      kind,
      diagnostics: [toProtocol(diagnostic, documents)],
      isPreferred: index === 0,
      edit: session.editOf(changes),
    }));
  });
}

async function changesFor(session: Session, uri: string, offer: StubOffer): Promise<Changes> {
  const { stubChanges } = await import("../actions/stubs.js");
  const file = session.fileAt(session.documents.pathOf(uri));
  if (!file) throw new Refused("This file is no longer part of a project.");
  return stubChanges(file.project, offer);
}

/** For the field whose name is at the cursor, or else for the last one before the cursor in its line. */
async function stubActionsAt(session: Session, uri: string, range: Range): Promise<CodeAction[]> {
  if (session.isPlainScript(uri)) return [];
  const [file, offset = 0] = session.cursorAt({ textDocument: { uri }, position: range.start }) ?? [];
  if (!file?.module) return [];
  const { line } = range.start;
  const [start, end] = [0, Number.POSITIVE_INFINITY].map((character) => offsetAt(file.source, { line, character }));
  const declared = namesAround(file, start ?? 0, end ?? 0).filter(
    (name) => name.role === "definition" && (name.kind === "field" || name.kind === "type"),
  );
  const name = declared.findLast(({ span }) => inFile(span).start <= offset) ?? declared[0];
  const offers = name ? await stubOffersAt(file, name) : [];
  if (session.capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes("edit"))
    return offers.map((offer) => ({ title: offer.title, kind, data: { uri, ...offer } }));

  const actions: CodeAction[] = [];
  for (const offer of offers) {
    try {
      actions.push({ title: offer.title, kind, edit: session.editOf(await changesFor(session, uri, offer)) });
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      session.connection.console.info(`${offer.title}: ${error.message}`);
    }
  }
  return actions;
}

export function handleCodeActions(session: Session): void {
  const { connection, documents, checks } = session;
  connection.onCodeAction(async (params, cancellation) => {
    const { textDocument, range, context } = checked(PARAMS.codeAction, params);
    const path = documents.pathOf(textDocument.uri);
    if (path === undefined || context?.only?.every((wanted) => wanted !== kind && wanted !== "")) return [];
    const version = documents.versionOf(path);
    await checks.whenChecked();
    // Editors ask after every keystroke, and the answer is of no use once the next one has come.
    if (cancellation.isCancellationRequested || documents.versionOf(path) !== version) return [];
    return [...quickFixesIn(session, path, range), ...(await stubActionsAt(session, textDocument.uri, range))];
  });
  connection.onCodeActionResolve((action) =>
    explainingRefusals(async () => {
      if (action?.edit) return action;
      const { uri, ...offer } = checked(PARAMS.stub, action?.data);
      return { ...action, edit: session.editOf(await changesFor(session, uri, offer)) };
    }),
  );
}
