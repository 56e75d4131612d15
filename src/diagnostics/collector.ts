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

function toLocation(at: Span | Location): Location {
  return "source" in at ? locationOf(at) : at;
}

function byLocation({ location: a }: ReportedDiagnostic, { location: b }: ReportedDiagnostic): number {
  return (
    compareText(a?.file ?? "", b?.file ?? "") ||
    (a?.position?.line ?? 0) - (b?.position?.line ?? 0) ||
    (a?.position?.column ?? 0) - (b?.position?.column ?? 0)
  );
}

/** Collects the diagnostics of one run. Stages report here and continue, so that the user sees all of them at once. */
export class Diagnostics {
  readonly suggester = new NameSuggester();
  readonly #byKey = new Map<string, ReportedDiagnostic>();
  #hasErrors = false;

  get hasErrors(): boolean {
    return this.#hasErrors;
  }

  error(rule: RuleName, input: DiagnosticInput): void {
    this.#hasErrors = true;
    this.#add("error", rule, input);
  }

  warn(rule: RuleName, input: DiagnosticInput): void {
    this.#add("warning", rule, input);
  }

  /** Errors come before warnings. Each group is sorted by file, line and column. */
  list(): ReportedDiagnostic[] {
    return [...this.#byKey.values()].sort((a, b) => compareText(a.severity, b.severity) || byLocation(a, b));
  }

  #add(severity: Severity, rule: RuleName, { message, at, related = [], hint }: DiagnosticInput): void {
    const location = at && toLocation(at);
    // Skip repeats: one mistake can be found several times, for instance through each type that inherits a field.
    const key = `${location?.file}:${location?.position?.line}:${location?.position?.column}:${message}`;
    if (this.#byKey.has(key)) return;
    const others = related.map(([label, other]) => ({ message: label, location: toLocation(other) }));
    this.#byKey.set(key, { severity, rule, message, location, related: others, hint });
  }
}

export function exitStatusOf(diagnostics: readonly ReportedDiagnostic[]): 0 | 1 | 2 {
  const errors = diagnostics.filter((diagnostic) => diagnostic.severity === "error");
  if (errors.length === 0) return 0;
  return errors.some((error) => USAGE_RULES.has(error.rule)) ? 2 : 1;
}
