import { placeOf, type Span } from "../diagnostics/place.js";
import type { Change, ChangeKind, Level } from "./change.js";

interface Position {
  /** Relative to the current directory, with `/`. It is `null` for a removal from an introspection file. */
  file: string | null;
  line: number | null;
  column: number | null;
}

/** A change as the API returns it and `--format json` prints it. */
export interface SchemaChange extends Position {
  level: Level;
  kind: ChangeKind;
  /** What `--allow` takes, such as `User.name`. */
  coordinate: string;
  message: string;
  module: string | null;
  /** Whether the module and the position are those of the old side. */
  old: boolean;
  allowed: boolean;
  /** The operations that a break hits; `null` for other changes, and if none were given. */
  operations: (Position & { name: string | null })[] | null;
}

function positionOf(span: Span | undefined): Position {
  if (!span) return { file: null, line: null, column: null };
  const { file, position } = placeOf(span);
  return { file, line: position.line, column: position.column };
}

export function toSchemaChange({
  level,
  kind,
  coordinate,
  message,
  origin,
  isOld,
  isAllowed,
  hits,
}: Change): SchemaChange {
  return {
    level,
    kind,
    coordinate,
    message,
    module: origin?.module ?? null,
    ...positionOf(origin?.span),
    old: isOld,
    allowed: isAllowed,
    operations: hits?.map(({ name, span }) => ({ name: name ?? null, ...positionOf(span) })) ?? null,
  };
}
