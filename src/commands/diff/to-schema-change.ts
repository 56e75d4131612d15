import { positionOf } from "../../diagnostics/diagnostic.js";
import { locationOf } from "../../diagnostics/location.js";
import type { Change } from "../../model/changes/difference.js";
import type { SchemaChange } from "../../model/changes/schema-change.js";

export function toSchemaChange({
  level,
  kind,
  coordinate,
  message,
  origin,
  isInOldSchema,
  isAllowed,
  affectedOperations,
}: Change): SchemaChange {
  return {
    level,
    kind,
    coordinate,
    message,
    module: origin?.module ?? null,
    ...positionOf(origin?.span && locationOf(origin.span)),
    old: isInOldSchema,
    allowed: isAllowed,
    operations:
      affectedOperations?.map(({ name, span }) => ({ name: name ?? null, ...positionOf(span && locationOf(span)) })) ??
      null,
  };
}
