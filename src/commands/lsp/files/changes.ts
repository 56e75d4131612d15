import type { SourceText, Span } from "../../../diagnostics/location.js";
import { commonEnds } from "./places.js";

export interface Replacement {
  /** In a file's current text, and not in a literal. */
  readonly span: Span;
  readonly text: string;
}

/** What a rename or a code action asks the editor to do. The server itself writes no file. */
export interface Changes {
  readonly replacements: readonly Replacement[];
  readonly newFiles?: readonly { readonly path: string; readonly text: string }[];
  /** Applied after the replacements. */
  readonly moves?: readonly { readonly from: string; readonly to: string }[];
}

/** Says why a request cannot be carried out. The editor shows the message to the user. */
export class Refused extends Error {}

/** The smallest single replacement that gives a file this text. */
export function replacementFor(source: SourceText, text: string): Replacement {
  const [sameStart, sameEnd] = commonEnds(source.body, text);
  return {
    span: { source, start: sameStart, end: source.body.length - sameEnd },
    text: text.slice(sameStart, text.length - sameEnd),
  };
}

/** The replacements must be in this file, and must not overlap. */
export function withReplacements({ body }: SourceText, replacements: readonly Replacement[]): string {
  let [text, done] = ["", 0];
  for (const { span, text: inserted } of replacements.toSorted((a, b) => a.span.start - b.span.start)) {
    text += body.slice(done, span.start) + inserted;
    done = span.end;
  }
  return text + body.slice(done);
}
