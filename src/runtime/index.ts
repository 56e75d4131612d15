// What runs in production. Nothing here imports the compiler or a Node-only API.
export { type Catalog, defineCatalog, type ErrorEntry, type ErrorOf } from "./errors/catalog.js";
export { findError, isError } from "./errors/guards.js";
export type { ErrorOptions, ServiceError } from "./errors/service-error.js";
export { StandardError } from "./errors/standard.js";
export { assembleSchema } from "./schema/assemble.js";
export { subscription } from "./subscription.js";
