import type { Composition } from "../../model/composition.js";
import type { Field, InputValue, Operation, SchemaType } from "../../model/schema.js";
import type { ParameterSource } from "../../runtime/schema/http-wiring.js";

export interface SelectedField {
  /** Its name in the response. */
  readonly key: string;
  /** Absent for `__typename`. */
  readonly field: Field | undefined;
  /** As GraphQL text, with the brackets. */
  readonly args: string;
  /** Absent for a leaf. */
  readonly selection: Selection | undefined;
}

/** What is sent of one object type. It has at least one field. */
export interface Branch {
  readonly type: SchemaType;
  readonly fields: readonly SelectedField[];
}

/** A selection with its fragments worked out: an interface or a union has one branch for each object type. */
export interface Selection {
  readonly type: SchemaType;
  readonly branches: readonly Branch[];
  /** Whether `select:` gave it. */
  readonly isWritten: boolean;
}

export interface RouteParameter {
  readonly arg: InputValue;
  readonly in: ParameterSource;
  /** What clients call it. */
  readonly name: string;
}

export interface Route {
  readonly method: string;
  readonly path: string;
  readonly operation: Operation;
  readonly field: Field;
  readonly status: number;
  readonly tags: readonly string[];
  readonly parameters: readonly RouteParameter[];
  /** Absent if the result is a scalar or an enum. */
  readonly selection: Selection | undefined;
}

export const TYPENAME: SelectedField = { key: "__typename", field: undefined, args: "", selection: undefined };

declare module "../../model/composition.js" {
  interface FeatureData {
    readonly routes: readonly Route[];
  }
}

/** Sorted by path, then method. Each audience's schema has routes of its own. */
export function routesOf({ featureData }: Composition): readonly Route[] {
  return featureData.routes ?? [];
}

export function routeOf(composition: Composition, field: Field): Route | undefined {
  return routesOf(composition).find((route) => route.field === field);
}

/** `GET /users/{id}`. */
export function addressOf({ method, path }: Route): string {
  return `${method} ${path}`;
}

/** `Query.user`. */
export function coordinateOf({ roots }: Composition, { operation, field }: Route): string {
  return `${roots.get(operation)?.name}.${field.name}`;
}
