import type { Feature } from "../../model/feature.js";
import { derivePaging } from "./derive.js";
import { emitPaging } from "./emit.js";
/** `@paginate`, `@filterable` and `@sortable`: connections, filters and sort orders, derived from plain lists. */
export const paging: Feature = {
  markers: ["paginate", "filterable", "sortable"],
  ownerOnlyMarkers: ["filterable", "sortable"],
  expand: (declared, diagnostics) => ({ paging: derivePaging(declared, diagnostics) }),
  emit: emitPaging,
};
