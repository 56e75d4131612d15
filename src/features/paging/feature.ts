import type { Feature } from "../../model/feature.js";
import { emitPaging } from "./emit-wiring.js";
import { expandPagingDirectives } from "./expand-directives.js";

/** `@paginate`, `@filterable` and `@sortable`: connections, filters and sort orders, derived from plain lists. */
export const paging: Feature = {
  markers: ["paginate", "filterable", "sortable"],
  ownerOnlyMarkers: ["filterable", "sortable"],
  expand: (declared, diagnostics) => ({ paging: expandPagingDirectives(declared, diagnostics) }),
  emit: emitPaging,
};
