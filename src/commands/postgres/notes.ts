// What the user should know about a generated module. A large database has hundreds of such facts, so each kind is
// reported once, with examples.
import type { Diagnostics } from "../../diagnostics/collector.js";
import { listOf, listOfFirst } from "../../diagnostics/wording.js";
import { append } from "../../util/collections.js";

const MAX_PLACES = 3;
const MAX_ITEMS = 12;

/** `point (shops.place), vector (a.b, a.c, a.d and 2 more)` */
function withPlaces(placesByName: ReadonlyMap<string, readonly string[]>): string {
  const items = [...placesByName].map(([name, places]) => `${name} (${listOfFirst([...new Set(places)], MAX_PLACES)})`);
  return listOf(items, "and");
}

export function listOfSome(items: readonly string[]): string {
  return listOfFirst(items, MAX_ITEMS);
}

export class Notes {
  readonly #textTypes = new Map<string, string[]>();
  readonly #ignoredTags = new Map<string, string[]>();
  readonly #leftOut = new Map<string, string[]>();
  readonly #clashes: string[] = [];
  readonly #periodKeys: string[] = [];

  readAsText(type: string, column: string): void {
    append(this.#textTypes, type, column);
  }

  ignoredTag(tag: string, place: string): void {
    append(this.#ignoredTags, tag, place);
  }

  leftOut(heading: string, item: string): void {
    append(this.#leftOut, heading, item);
  }

  resolvedClash(description: string): void {
    this.#clashes.push(description);
  }

  periodKey(name: string): void {
    this.#periodKeys.push(name);
  }

  /** One line for each kind of thing that is not in the module. */
  leftOutLines(): string[] {
    return [...this.#leftOut].map(([heading, items]) => `${heading}: ${listOfSome(items)}`);
  }

  reportWarnings(diagnostics: Diagnostics): void {
    if (this.#textTypes.size > 0) {
      diagnostics.warn("database-type", {
        message: `These types have no GraphQL type of their own, so their columns are Strings with PostgreSQL's text: ${withPlaces(this.#textTypes)}.`,
        at: undefined,
        hint: "Clients read and write the same text as psql does. To leave a column out, tag it or its type with @omit.",
      });
    }
    if (this.#clashes.length > 0) {
      diagnostics.warn("database-name", {
        message: `Some names were already taken, so ${listOfSome(this.#clashes)}.`,
        at: undefined,
        hint: 'To choose a name, tag the object with @name, in its comment or in the file for --tags: { "schema.table": "@name Other" }.',
      });
    }
    if (this.#ignoredTags.size > 0) {
      diagnostics.warn("database-comment", {
        message: `These tags have no effect where they are: ${withPlaces(this.#ignoredTags)}.`,
        at: undefined,
        hint: "If one of them is meant to hide something, add @omit. docs/postgres/tags.md in the gqlx package lists the tags that gqlx follows.",
      });
    }
    if (this.#periodKeys.length > 0) {
      diagnostics.warn("database", {
        message: `A foreign key with PERIOD can match several rows, so these have no relation fields: ${listOfSome(this.#periodKeys)}.`,
        at: undefined,
        hint: "Add such a field in a module of your own. To silence this warning, tag the foreign key with @omit.",
      });
    }
  }
}
