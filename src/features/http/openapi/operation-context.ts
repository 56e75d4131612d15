import type { Composition } from "../../../model/composition.js";
import type { Route } from "../model.js";
import type { DetailSchemas } from "./detail-schemas.js";
import type { SchemaWriter } from "./schema-writer.js";
import type { RouteGuard } from "./security.js";

/** What the writers of one route's OpenAPI operation share. */
export interface OperationContext {
  readonly composition: Composition;
  readonly schemas: SchemaWriter;
  readonly details: DetailSchemas;
  readonly route: Route;
  /** The prefix for the names of this operation's own components. */
  readonly name: string;
  readonly guards: readonly RouteGuard[];
}
