import { type Connection, type Diagnostic, DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver";
import { getOrCreate } from "../../../util/collections.js";
import type { Documents } from "../protocol/documents.js";
import type { PlacedDiagnostic } from "./checker.js";

export function toProtocol(diagnostic: PlacedDiagnostic, documents: Documents): Diagnostic {
  const { severity, rule, message, hint, place, related } = diagnostic;
  return {
    range: documents.locationOf(place).range,
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: "gqlx",
    code: rule,
    message: `${message}\n${hint}`,
    relatedInformation: related.map((other) => ({
      message: other.message,
      location: documents.locationOf(other.place),
    })),
    ...(rule === "deprecated-use" && { tags: [DiagnosticTag.Deprecated] }),
  };
}

/** Sends each file's diagnostics whenever they or the file have changed. */
export class Publisher {
  readonly #connection: Connection;
  readonly #documents: Documents;
  /** By URI, what the editor has now, as JSON. */
  readonly #sent = new Map<string, string>();
  #latest: readonly PlacedDiagnostic[] = [];

  constructor(connection: Connection, documents: Documents) {
    this.#connection = connection;
    this.#documents = documents;
  }

  /** The result of the last check. */
  get latest(): readonly PlacedDiagnostic[] {
    return this.#latest;
  }

  /** Call it as a check starts, and call the returned function with the result. */
  prepare(): (diagnostics: readonly PlacedDiagnostic[]) => void {
    const checked = this.#documents.byUri();
    return (diagnostics) => {
      this.#latest = diagnostics;
      const open = this.#documents.byUri();
      const byUri = this.#group([...diagnostics, ...this.#documents.refusals()]);
      for (const uri of new Set([...byUri.keys(), ...open.keys(), ...this.#sent.keys()])) {
        // The positions are those of an older text, and the next check is already due.
        if (open.get(uri) !== checked.get(uri)) continue;
        this.#publish(uri, open.get(uri)?.version, [...(byUri.get(uri)?.values() ?? [])]);
      }
    };
  }

  /** Two projects that share a file can report the same mistake in it, which is then listed once. */
  #group(diagnostics: readonly PlacedDiagnostic[]): Map<string, Map<string, Diagnostic>> {
    const byUri = new Map<string, Map<string, Diagnostic>>();
    for (const diagnostic of diagnostics) {
      const { place, message } = diagnostic;
      const inFile = getOrCreate(byUri, this.#documents.uriOf(place.path), () => new Map());
      inFile.set(JSON.stringify([place.range, message]), toProtocol(diagnostic, this.#documents));
    }
    return byUri;
  }

  #publish(uri: string, version: number | undefined, diagnostics: Diagnostic[]): void {
    const params = { uri, ...(version !== undefined && { version }), diagnostics };
    const text = JSON.stringify(params);
    if (text !== this.#sent.get(uri)) void this.#connection.sendDiagnostics(params);
    if (diagnostics.length === 0 && version === undefined) this.#sent.delete(uri);
    else this.#sent.set(uri, text);
  }
}
