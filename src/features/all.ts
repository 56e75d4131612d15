import type { Feature } from "../model/feature.js";
import { auth } from "./auth/feature.js";
import { http } from "./http/feature.js";
import { paging } from "./paging/feature.js";

/** Hooks run in this order. A feature may import from the features before it. */
export const ALL_FEATURES: readonly Feature[] = [auth, paging, http];
