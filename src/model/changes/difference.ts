import type { GraphQLSchema } from "graphql";
import type { Span } from "../../diagnostics/location.js";
import type { Composition } from "../composition.js";
import type { ChangeKind, Level } from "./schema-change.js";
import type { SchemaElement } from "./schema-elements.js";

/** One difference, as a comparer finds it. */
export interface Difference {
  readonly level: Level;
  readonly kind: ChangeKind;
  /** `User`, `User.name`, `Query.user.id`, `@cached.ttl`; also `Union.Member` and `Type.Interface`. */
  readonly coordinate: string;
  /** A sentence. */
  readonly message: string;
  /** The same difference in other places, such as the types that inherit a field. */
  readonly inheritedCoordinates?: readonly string[];
}

/** Its message continues a sentence that starts with what changed. */
export type DifferenceDetails = Omit<Difference, "coordinate">;

export type Comparer = (
  before: SchemaVersion,
  after: SchemaVersion,
) => Iterable<Difference> | Promise<Iterable<Difference>>;

export interface Origin {
  /** Absent in a schema file. */
  readonly module: string | undefined;
  readonly span: Span;
}

export interface AffectedOperation {
  /** Absent for an anonymous operation. */
  readonly name: string | undefined;
  readonly span: Span;
}

export interface Change extends Difference {
  /** Where it stands or, if `isOld`, where it stood. */
  readonly origin: Origin | undefined;
  readonly isOld: boolean;
  /** The nearest place that exists now: its own, or that of what held it. */
  readonly anchor: Span | undefined;
  readonly isAllowed: boolean;
  /** The operations that a break hits. Absent if none were given. */
  readonly affectedOperations: readonly AffectedOperation[] | undefined;
}

/** `Query.user` for `Query.user.id`, and nothing for a type. */
export function parentOf(coordinate: string): string | undefined {
  const dot = coordinate.lastIndexOf(".");
  return dot === -1 ? undefined : coordinate.slice(0, dot);
}

/** The coordinate, then everything around it. */
export function selfAndAncestorsOf(coordinate: string): string[] {
  const parent = parentOf(coordinate);
  return [coordinate, ...(parent === undefined ? [] : selfAndAncestorsOf(parent))];
}

export function topLevelNameOf(coordinate: string): string {
  return coordinate.split(".", 1)[0] ?? coordinate;
}

export function lastNameOf(coordinate: string): string {
  return coordinate.slice(coordinate.lastIndexOf(".") + 1);
}

/** One of the two versions that are compared. */
export interface SchemaVersion {
  /** What clients see. */
  readonly schema: GraphQLSchema;
  readonly elements: ReadonlyMap<string, SchemaElement>;
  /** Absent for a schema file, which knows no modules and no catalogs. */
  readonly composition: Composition | undefined;
  originOf(coordinate: string): Origin | undefined;
}
