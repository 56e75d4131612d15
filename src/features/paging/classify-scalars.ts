import { postgresScalar } from "../../compose/scalars/postgres-scalars.js";
import type { Scalar } from "../../model/schema.js";
import type { ValueKind } from "../../runtime/paging/plan.js";

/** These names take precedence over a configured `string` type, because dates and exact numbers are often strings. */
const BY_NAME: readonly (readonly [RegExp, ValueKind])[] = [
  [/^String$/, "string"],
  [/^Boolean$/, "boolean"],
  [/^ID$/, "id"],
  [/^(Int|Float|Long|Big(Int|Integer|Float|Decimal)|Decimal|Numeric)$/i, "number"],
  [/^((Local|Offset|Naive|ISO(8601)?)?Date(Time)?(ISO)?|Time|Timestamp(tz)?|Instant)$/i, "date"],
  [/^(Geo)?JSON(B|Object)?$/i, "json"],
];

const BY_TYPE: readonly (readonly [string, ValueKind])[] = [
  ["Date", "date"],
  ["number", "number"],
  ["bigint", "number"],
  ["string", "string"],
  ["boolean", "boolean"],
];

/** How a scalar's values compare: by its name if that is a well-known one, or else by its TypeScript type. */
export function kindOfScalar(name: string, scalar: Scalar | undefined): ValueKind {
  const parts = scalar?.input.kind === "global" ? scalar.input.text.split("|").map((part) => part.trim()) : [];
  const plainName = postgresScalar(name) ?? name;
  const match = BY_NAME.find(([pattern]) => pattern.test(plainName)) ?? BY_TYPE.find(([type]) => parts.includes(type));
  return match?.[1] ?? "unknown";
}

export function hasRanges(kind: ValueKind): boolean {
  return kind === "number" || kind === "string" || kind === "date";
}
