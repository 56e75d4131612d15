import type { Feature } from "../../model/feature.js";
import { emitHttp } from "./emit.js";
import { readRoutes, routesOfView } from "./routes.js";
/** `@http` and `@header`: REST routes for root fields, and their OpenAPI document. */
export const http: Feature = {
  markers: ["http", "header"],
  finish: (composition, problems) => ({
    routes:
      composition.audience === undefined ? readRoutes(composition, problems) : routesOfView(composition, problems),
  }),
  emit: emitHttp,
};
