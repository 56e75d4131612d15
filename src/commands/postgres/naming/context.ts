import type { ExistingTable } from "../existing/read.js";
import type { SelectedTable } from "../select/selection.js";
import type { NameRegistry } from "./name-registry.js";

/** The scopes of names, apart from the fields of each table's type. */
export const [TYPES, QUERIES, MUTATIONS, CONSTANTS] = ["type", "query", "mutation", "constant"];

export const fieldsOf = ({ source }: SelectedTable): string => `fields of ${source.id}`;

export interface NamingContext {
  readonly prefix: string;
  readonly registry: NameRegistry;
  /**
   * What the existing module calls a table and its root fields. Undefined if the table is new, or if a tag or the
   * prefix renames it, because the names that follow from the type's name then change with it.
   */
  keptOf(table: SelectedTable): ExistingTable | undefined;
}
