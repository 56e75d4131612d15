import type { Feature } from "../../model/feature.js";
import { emitHttp } from "./emit-routes.js";
import { readAudienceRoutes, readRoutes } from "./read-routes.js";

/** `@http` and `@header`: REST routes for root fields, and their OpenAPI document. */
export const http: Feature = {
  markers: ["http", "header"],
  finish: (composition, diagnostics) => ({
    routes:
      composition.audience === undefined
        ? readRoutes(composition, diagnostics)
        : readAudienceRoutes(composition, diagnostics),
  }),
  emit: emitHttp,
};
