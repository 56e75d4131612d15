import type { ReportedDiagnostic } from "./collector.js";
import type { Location } from "./location.js";

interface Position {
  /** Relative to the current directory, with `/`. It is `null` for a diagnostic about the whole project. */
  file: string | null;
  /** Counted from 1. It is `null` for a diagnostic about the whole file. */
  line: number | null;
  column: number | null;
}

/** An error or a warning, as the API returns it and `--format json` prints it. */
export interface Diagnostic extends Position {
  severity: "error" | "warning";
  /** A stable name, such as `duplicate-field`. */
  rule: string;
  message: string;
  /** Other locations that are involved, such as the first of two declarations. */
  related: (Position & { message: string })[];
  /** What to do about it. */
  hint: string;
}

export function positionOf(location: Location | undefined): Position {
  return {
    file: location?.file ?? null,
    line: location?.position?.line ?? null,
    column: location?.position?.column ?? null,
  };
}

export function toDiagnostic({ severity, rule, message, location, related, hint }: ReportedDiagnostic): Diagnostic {
  const others = related.map((other) => ({ message: other.message, ...positionOf(other.location) }));
  return { severity, rule, message, ...positionOf(location), related: others, hint };
}
