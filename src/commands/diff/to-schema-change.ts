import { locationOf, type Span } from "../../diagnostics/location.js";
import type { Change } from "../../model/changes/difference.js";
import type { SchemaChange } from "../../model/changes/schema-change.js";

function positionOf(span: Span | undefined): Pick<SchemaChange, "file" | "line" | "column"> {
  if (!span) return { file: null, line: null, column: null };
  const { file, position } = locationOf(span);
  return { file, line: position.line, column: position.column };
}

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
    ...positionOf(origin?.span),
    old: isInOldSchema,
    allowed: isAllowed,
    operations: affectedOperations?.map(({ name, span }) => ({ name: name ?? null, ...positionOf(span) })) ?? null,
  };
}
