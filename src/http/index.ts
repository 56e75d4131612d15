// REST routes in production. Nothing here imports the compiler or a Node-only API.

export type { DocsOptions } from "./docs-routes.js";
export { createHttpHandler, type HttpHandlerOptions } from "./handler.js";
