import type { Composition } from "../../model/composition.js";
import type { Field, InputValue, Operation, SchemaType } from "../../model/schema.js";
import type { Config } from "../../project/config/config.js";
import type { ParameterSource } from "../../runtime/schema/http-wiring.js";
import type { RouteDescription } from "./read-description.js";

export interface SelectedField {
  /** Its name in the response. */
  readonly key: string;
  /** Absent for `__typename`. */
  readonly field: Field | undefined;
  /** The arguments as GraphQL text, including the parentheses. */
  readonly args: string;
  /** Absent for a leaf. */
  readonly selection: Selection | undefined;
}

/** The fields that are selected for one object type. There is always at least one. */
export interface Branch {
  readonly type: SchemaType;
  readonly fields: readonly SelectedField[];
}

/** A selection with its fragments resolved. An interface or a union has one branch for each object type. */
export interface Selection {
  readonly type: SchemaType;
  readonly branches: readonly Branch[];
  /** True if it comes from `select:`, and false for a default selection. */
  readonly isExplicit: boolean;
}

export interface RouteParameter {
  readonly arg: InputValue;
  readonly in: ParameterSource;
  /** The name that clients use, which may differ from the argument's name. */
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
  readonly description: RouteDescription;
  /** The route's own success message, if its responses have a place for one. */
  readonly message: string | undefined;
  /** The event name of each type that the route's stream can send. Empty unless the field is a subscription. */
  readonly eventNames: ReadonlyMap<string, string>;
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

export function sendsErrorsAs200({ errorFormat, errorsAs200 }: Config): boolean {
  return errorsAs200 && errorFormat === "numeric";
}

/** For example, `GET /users/{id}`. */
export function methodAndPathOf({ method, path }: Route): string {
  return `${method} ${path}`;
}

/** The schema coordinate of the route's field, such as `Query.user`. */
export function coordinateOf({ roots }: Composition, { operation, field }: Route): string {
  return `${roots.get(operation)?.name}.${field.name}`;
}

/** The path without its parameter names. Paths that match the same requests have the same pattern. */
export function patternOf(path: string): string {
  return path.replace(/\{\w+\}/g, "{}");
}
