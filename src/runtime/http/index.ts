// The entry point gqlx/http, which runs in production. Nothing here imports the compiler or a Node-only API.

export { createHttpHandler } from "./handler.js";
