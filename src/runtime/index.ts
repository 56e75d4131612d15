// What runs in production. Nothing here imports the compiler or a Node-only API.
export { assembleSchema } from "./schema/assemble.js";
export { subscription } from "./subscription.js";
