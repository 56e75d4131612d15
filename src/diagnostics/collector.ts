import { compareText, getOrCreate } from "../util/collections.js";
import { type Location, locationOf, type Span } from "./location.js";
import type { ManifestFix } from "./manifest-fix.js";
import { NameSuggester } from "./name-suggester.js";
import { type RuleName, USAGE_RULES } from "./rule-names.js";
import { count } from "./wording.js";

const MAX_OTHER_USES_SHOWN = 3;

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
  /** The edits that the hint names, if they are safe to make without asking. */
  readonly fixes?: readonly ManifestFix[];
  /** Set for a use of an unknown name. All uses with the same message are listed as one diagnostic. */
  readonly isUse?: boolean;
}

type HintRewriter = (hint: string, rule: RuleName) => string;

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

/** The first use, with the others counted and the next few as related locations. */
function mergeUses(uses: readonly ReportedDiagnostic[]): ReportedDiagnostic[] {
  const [first, ...others] = uses.toSorted(byLocation);
  if (!first || others.length === 0) return [...uses];
  const shown = others
    .slice(0, MAX_OTHER_USES_SHOWN)
    .flatMap(({ location }) => (location ? { message: "It is also used here.", location } : []));
  const message = `${first.message} It is used in ${count(others.length, "other place")}.`;
  return [{ ...first, message, related: [...first.related, ...shown] }];
}

/** Collects the diagnostics of one run. Stages report here and continue, so that the user sees all of them at once. */
export class Diagnostics {
  readonly suggester = new NameSuggester();
  readonly fixes: ManifestFix[] = [];
  readonly #byKey = new Map<string, ReportedDiagnostic>();
  readonly #usesByMessage = new Map<string, Map<string, ReportedDiagnostic>>();
  #hasErrors = false;
  #reportCount = 0;
  #rewriteHint: HintRewriter | undefined;

  get hasErrors(): boolean {
    return this.#hasErrors;
  }

  /** Grows with every report, so that a cache can tell whether some work reported anything. */
  get reportCount(): number {
    return this.#reportCount;
  }

  error(rule: RuleName, input: DiagnosticInput): void {
    this.#hasErrors = true;
    this.#add("error", rule, input);
  }

  warn(rule: RuleName, input: DiagnosticInput): void {
    this.#add("warning", rule, input);
  }

  /** Runs a stage, and rewrites the hint of everything that it reports. */
  withHints<Result>(rewrite: HintRewriter, stage: () => Result): Result {
    this.#rewriteHint = rewrite;
    try {
      return stage();
    } finally {
      this.#rewriteHint = undefined;
    }
  }

  /** Errors come before warnings. Each group is sorted by file, line and column. */
  list(): ReportedDiagnostic[] {
    const merged = [...this.#usesByMessage.values()].flatMap((uses) => mergeUses([...uses.values()]));
    return [...this.#byKey.values(), ...merged].sort((a, b) => compareText(a.severity, b.severity) || byLocation(a, b));
  }

  #add(
    severity: Severity,
    rule: RuleName,
    { message, at, related = [], hint, fixes = [], isUse }: DiagnosticInput,
  ): void {
    this.#reportCount++;
    this.fixes.push(...fixes);
    const location = at && toLocation(at);
    // Skip repeats: one mistake can be found several times, for instance through each type that inherits a field.
    const key = `${location?.file}:${location?.position?.line}:${location?.position?.column}:${message}`;
    const reported = isUse ? getOrCreate(this.#usesByMessage, message, () => new Map()) : this.#byKey;
    if (reported.has(key)) return;
    const others = related.map(([label, other]) => ({ message: label, location: toLocation(other) }));
    reported.set(key, {
      severity,
      rule,
      message,
      location,
      related: others,
      hint: this.#rewriteHint?.(hint, rule) ?? hint,
    });
  }
}

export function exitStatusOf(diagnostics: readonly ReportedDiagnostic[]): 0 | 1 | 2 {
  const errors = diagnostics.filter((diagnostic) => diagnostic.severity === "error");
  if (errors.length === 0) return 0;
  return errors.some((error) => USAGE_RULES.has(error.rule)) ? 2 : 1;
}
