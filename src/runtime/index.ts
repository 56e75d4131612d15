// The entry point gqlx/runtime, which runs in production. Nothing here imports the compiler or a Node-only API. A type
// is exported only if users have to write it, or if their declaration files have to name it.

export { batch } from "./batch/batch.js";
export { toResponse } from "./envelopes/to-response.js";
export { type Catalog, defineCatalog, type ErrorEntry, type ErrorOf } from "./errors/catalog.js";
export { withContext } from "./errors/context.js";
export { toServiceError } from "./errors/convert.js";
export type { DetailsDefinition } from "./errors/details.js";
export { findError, isError } from "./errors/guards.js";
export { logError } from "./errors/log.js";
export { maskError } from "./errors/mask.js";
export type { ErrorOptions, ServiceError } from "./errors/service-error.js";
export { StandardError } from "./errors/standard.js";
export { federate } from "./federation/federate.js";
export { introspectionGuard } from "./introspection-guard.js";
export type { Connection } from "./paging/connection.js";
export { paginate } from "./paging/paginate.js";
export type { PageArgs } from "./paging/plan.js";
export { retry } from "./retry/retry.js";
export { assembleSchema } from "./schema/assemble.js";
export { subscription } from "./subscription.js";
