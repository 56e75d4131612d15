import type { Feature } from "../../model/feature.js";

/** Writes the files that GraphQL Codegen wrote, as the config key `codegen` lists them. */
export const codegen: Feature = {};
