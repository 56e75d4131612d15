import type { Comparer } from "../change.js";
import { compareAudiences } from "./audiences.js";
import { compareErrors } from "./errors.js";
import { comparePages } from "./pages.js";
import { compareProperties } from "./properties.js";
import { compareRoutes } from "./routes.js";
import { compareScopes } from "./scopes.js";
import { compareStructure } from "./structure.js";
import { compareThrows } from "./throws.js";

/** Where two report one kind of change at one coordinate, the worse verdict counts, or else the later. */
export const ALL_COMPARERS: readonly Comparer[] = [
  compareStructure,
  compareProperties,
  compareErrors,
  compareThrows,
  compareAudiences,
  compareScopes,
  comparePages,
  compareRoutes,
];
