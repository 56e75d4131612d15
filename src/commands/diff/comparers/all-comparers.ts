import { compareScopes } from "../../../features/auth/diff.js";
import { compareSubgraphs } from "../../../features/federation/diff.js";
import { compareRoutes } from "../../../features/http/diff.js";
import { compareHttpSettings } from "../../../features/http/diff-settings.js";
import { comparePageSettings } from "../../../features/paging/diff.js";
import type { Comparer } from "../../../model/changes/difference.js";
import { compareAudienceRoutes } from "./audience-routes.js";
import { compareAudiences } from "./audiences.js";
import { compareErrors } from "./errors.js";
import { compareOverlaps } from "./overlaps.js";
import { compareProperties } from "./properties.js";
import { compareScalars } from "./scalars.js";
import { compareStructure } from "./structure.js";
import { compareThrows } from "./throws.js";

/**
 * If two comparers report the same kind of change at one coordinate, the more severe level wins. On a tie, the later
 * comparer wins.
 */
export const ALL_COMPARERS: readonly Comparer[] = [
  compareOverlaps,
  compareStructure,
  compareProperties,
  compareErrors,
  compareThrows,
  compareAudiences,
  compareScopes,
  comparePageSettings,
  compareAudienceRoutes,
  compareRoutes,
  compareHttpSettings,
  compareScalars,
  compareSubgraphs,
];
