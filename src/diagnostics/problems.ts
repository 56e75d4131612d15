import { compareText } from "../util/collections.js";
import { type Place, placeOf, type Span } from "./place.js";
import { type RuleName, USAGE_RULES } from "./rule-names.js";
import { Speller } from "./speller.js";

type Severity = "error" | "warning";

export interface Problem {
  readonly severity: Severity;
  readonly rule: RuleName;
  readonly message: string;
  readonly place: Place | undefined;
  readonly related: readonly { readonly message: string; readonly place: Place }[];
  readonly hint: string;
}

export interface Finding {
  /** What is wrong, as a sentence. */
  readonly message: string;
  readonly at: Span | Place | undefined;
  readonly related?: readonly (readonly [message: string, at: Span | Place])[];
  /** What to do about it. */
  readonly hint: string;
}

function toPlace(at: Span | Place): Place {
  return "source" in at ? placeOf(at) : at;
}

function byPlace({ place: a }: Problem, { place: b }: Problem): number {
  return (
    compareText(a?.file ?? "", b?.file ?? "") ||
    (a?.position?.line ?? 0) - (b?.position?.line ?? 0) ||
    (a?.position?.column ?? 0) - (b?.position?.column ?? 0)
  );
}

/** Collects what one run finds. Stages report here and carry on, so that a user sees everything at once. */
export class Problems {
  readonly speller = new Speller();
  readonly #found = new Map<string, Problem>();
  #hasErrors = false;

  get hasErrors(): boolean {
    return this.#hasErrors;
  }

  error(rule: RuleName, finding: Finding): void {
    this.#hasErrors = true;
    this.#add("error", rule, finding);
  }

  warn(rule: RuleName, finding: Finding): void {
    this.#add("warning", rule, finding);
  }

  /** Errors first, then in reading order. */
  list(): Problem[] {
    return [...this.#found.values()].sort((a, b) => compareText(a.severity, b.severity) || byPlace(a, b));
  }

  #add(severity: Severity, rule: RuleName, { message, at, related = [], hint }: Finding): void {
    const place = at && toPlace(at);
    // One mistake can be reached by several paths, for instance through each type that inherits a field.
    const key = `${place?.file}:${place?.position?.line}:${place?.position?.column}:${message}`;
    if (this.#found.has(key)) return;
    const others = related.map(([label, other]) => ({ message: label, place: toPlace(other) }));
    this.#found.set(key, { severity, rule, message, place, related: others, hint });
  }
}

export function exitStatusOf(problems: readonly Problem[]): 0 | 1 | 2 {
  const errors = problems.filter((problem) => problem.severity === "error");
  if (errors.length === 0) return 0;
  return errors.some((error) => USAGE_RULES.has(error.rule)) ? 2 : 1;
}
