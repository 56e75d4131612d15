// What is read from one of a client's files.
import type { DefinitionNode } from "graphql";
import type { DiagnosticInput, Diagnostics } from "../diagnostics/collector.js";
import type { Span } from "../diagnostics/location.js";

/** The name that stands in for a `${…}` whose value is only known when the script runs. */
export const INTERPOLATED = "__interpolated";

/** Another file whose fragments a document uses. */
export interface Import {
  /** The path as it is written. */
  readonly specifier: string;
  /** An `#import` line, or the `import` statement behind a script's `${Fragment}`. */
  readonly kind: "comment" | "script";
  /** The fragments that it names. Undefined for all of them. */
  readonly names: readonly string[] | undefined;
  readonly span: Span;
}

/** A literal that is the argument of a call such as `graphql(…)`. */
export interface DocumentCall {
  /** The literal's value. There is more than one piece if it has interpolations. */
  readonly pieces: readonly string[];
}

/** A GraphQL file, or one literal in a script. */
export interface ClientDocument {
  readonly definitions: readonly DefinitionNode[];
  readonly imports: readonly Import[];
  readonly call?: DocumentCall | undefined;
}

export interface ClientFile {
  readonly path: string;
  readonly documents: readonly ClientDocument[];
  /** Fragments in a script's plain strings. They count only for the documents that interpolate something from the file. */
  readonly unmarked: readonly ClientDocument[];
  /** The files that a script passes on with `export … from`. */
  readonly reexports: readonly Import[];
}

export interface ReadContext {
  readonly diagnostics: Diagnostics;
  /** Reports GraphQL that cannot be read, and so is not checked. */
  reportUnread(diagnostic: DiagnosticInput): void;
  /** Reports a script whose syntax is wrong, so that none of its operations is read. Defaults to `reportUnread`. */
  reportUnparsed?(diagnostic: DiagnosticInput): void;
}
