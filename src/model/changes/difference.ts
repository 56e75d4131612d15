import type { GraphQLSchema } from "graphql";
import type { Span } from "../../diagnostics/location.js";
import type { Composition } from "../composition.js";
import type { ChangeKind, Level } from "./schema-change.js";
import type { SchemaElement } from "./schema-elements.js";

/** Where a schema element is declared. */
interface Origin {
  /** Undefined if the schema was read from a single schema file. */
  readonly module: string | undefined;
  readonly span: Span;
}

/** One of the two versions that are compared. */
export interface SchemaVersion {
  /** What clients see. */
  readonly schema: GraphQLSchema;
  readonly elements: ReadonlyMap<string, SchemaElement>;
  /** Undefined for a schema file, which has no modules and no error catalogs. */
  readonly composition: Composition | undefined;
  /** The same as `composition`, unless that is one audience's schema. */
  readonly whole: Composition | undefined;
  originOf(coordinate: string): Origin | undefined;
}

/** One difference between two schema versions, as a comparer finds it. */
export interface Difference {
  readonly level: Level;
  readonly kind: ChangeKind;
  /** `User`, `User.name`, `Query.user.id`, `@cached.ttl`; also `Union.Member` and `Type.Interface`. */
  readonly coordinate: string;
  /** What changed, as a full sentence. */
  readonly message: string;
  /** Other coordinates with the same difference, such as those of the types that inherit a field. */
  readonly inheritedCoordinates?: readonly string[];
}

/** A difference without a coordinate. Its message is the end of a sentence whose subject is the changed element. */
export type DifferenceDetails = Omit<Difference, "coordinate">;

export type Comparer = (
  before: SchemaVersion,
  after: SchemaVersion,
) => Iterable<Difference> | Promise<Iterable<Difference>>;

export interface AffectedOperation {
  /** Undefined for an anonymous operation. */
  readonly name: string | undefined;
  readonly span: Span;
}

/** A difference, with its location and its effect on clients. */
export interface Change extends Difference {
  /** Where the element is declared: in the old schema if `isInOldSchema` is set, otherwise in the new one. */
  readonly origin: Origin | undefined;
  readonly isInOldSchema: boolean;
  /** The closest location in the new schema: the element's own, or that of the nearest element that contained it. */
  readonly nearestSpan: Span | undefined;
  readonly isAllowed: boolean;
  /** The client operations that a breaking change affects. Undefined if no operations were given. */
  readonly affectedOperations: readonly AffectedOperation[] | undefined;
}
