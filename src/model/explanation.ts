import { formatLocation, locationOf } from "../diagnostics/location.js";
import { deprecationOf } from "./elements.js";
import { printDirectiveUse } from "./print.js";
import type { Element } from "./schema.js";

/** A line of text, or the cells of a table's row. */
export type Line = string | readonly string[];

export interface Explanation {
  readonly title: string;
  /** What kind of thing it is. */
  readonly kind: string;
  readonly description: string | undefined;
  /** By label. One that has nothing to say is not shown. */
  readonly facts: Readonly<Record<string, string | readonly Line[] | undefined>>;
}

export function ownerOf({ module, span }: Pick<Element, "module" | "span">): string[] {
  return [module.name, formatLocation(locationOf(span))];
}

export function directiveFacts(element: Element): Explanation["facts"] {
  return {
    deprecated: deprecationOf(element),
    directives: element.directives.filter(({ name }) => name !== "deprecated").map(printDirectiveUse),
  };
}
