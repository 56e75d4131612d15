import { compareText } from "../util/collections.js";
import { type Location, locationOf, type Span } from "./location.js";
import { NameSuggester } from "./name-suggester.js";
import { type RuleName, USAGE_RULES } from "./rule-names.js";

type Severity = "error" | "warning";

export interface ReportedDiagnostic {
  readonly severity: Severity;
  readonly rule: RuleName;
  readonly message: string;
  readonly location: Location | undefined;
  readonly related: readonly { readonly message: string; readonly location: Location }[];
  readonly hint: string;
}

export interface DiagnosticInput {
  /** What is wrong, as a sentence. */
  readonly message: string;
  readonly at: Span | Location | undefined;
  readonly related?: readonly (readonly [message: string, at: Span | Location])[];
  /** What to do about it. */
  readonly hint: string;
}

function toPlace(at: Span | Location): Location {
  return "source" in at ? locationOf(at) : at;
}

function byPlace({ location: a }: ReportedDiagnostic, { location: b }: ReportedDiagnostic): number {
  return (
    compareText(a?.file ?? "", b?.file ?? "") ||
    (a?.position?.line ?? 0) - (b?.position?.line ?? 0) ||
    (a?.position?.column ?? 0) - (b?.position?.column ?? 0)
  );
}

/** Collects what one run finds. Stages report here and carry on, so that a user sees everything at once. */
export class Diagnostics {
  readonly suggester = new NameSuggester();
  readonly #found = new Map<string, ReportedDiagnostic>();
  #hasErrors = false;

  get hasErrors(): boolean {
    return this.#hasErrors;
  }

  error(rule: RuleName, finding: DiagnosticInput): void {
    this.#hasErrors = true;
    this.#add("error", rule, finding);
  }

  warn(rule: RuleName, finding: DiagnosticInput): void {
    this.#add("warning", rule, finding);
  }

  /** Errors first, then in reading order. */
  list(): ReportedDiagnostic[] {
    return [...this.#found.values()].sort((a, b) => compareText(a.severity, b.severity) || byPlace(a, b));
  }

  #add(severity: Severity, rule: RuleName, { message, at, related = [], hint }: DiagnosticInput): void {
    const location = at && toPlace(at);
    // One mistake can be reached by several paths, for instance through each type that inherits a field.
    const key = `${location?.file}:${location?.position?.line}:${location?.position?.column}:${message}`;
    if (this.#found.has(key)) return;
    const others = related.map(([label, other]) => ({ message: label, location: toPlace(other) }));
    this.#found.set(key, { severity, rule, message, location: location, related: others, hint });
  }
}

export function exitStatusOf(diagnostics: readonly ReportedDiagnostic[]): 0 | 1 | 2 {
  const errors = diagnostics.filter((diagnostic) => diagnostic.severity === "error");
  if (errors.length === 0) return 0;
  return errors.some((error) => USAGE_RULES.has(error.rule)) ? 2 : 1;
}
