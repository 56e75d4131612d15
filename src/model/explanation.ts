// The data that `gqlx explain` prints. It is in the model so that features can add to an explanation.

import { formatLocation, locationOf } from "../diagnostics/location.js";
import { deprecationOf } from "./elements.js";
import { printDirectiveUse } from "./print.js";
import type { Element } from "./schema.js";

/** A line of text, or the cells of a table's row. */
export type ExplanationLine = string | readonly string[];

export interface Explanation {
  readonly title: string;
  /** The kind of the explained element, such as "hidden field". */
  readonly kind: string;
  /** Set for an element of the schema that an operation can use. */
  readonly coordinate?: string | undefined;
  readonly description: string | undefined;
  /** Keyed by label. An entry that is undefined or empty is not shown. */
  readonly details: Readonly<Record<string, string | readonly ExplanationLine[] | undefined>>;
}

/** The cells of a table row: the owning module's name, and the element's location. */
export function ownerCellsOf({ module, span }: Pick<Element, "module" | "span">): string[] {
  return [module.name, formatLocation(locationOf(span))];
}

export function explainDirectives(element: Element): Explanation["details"] {
  return {
    deprecated: deprecationOf(element),
    directives: element.directives.filter(({ name }) => name !== "deprecated").map(printDirectiveUse),
  };
}
