const TIMESTAMP =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(\.\d+)?)?(?:Z|([+-])(\d\d)(?::?(\d\d))?(?::(\d\d))?)?)?$/i;

/**
 * Converts a timestamp to UTC, as ISO 8601 without a zone, keeping every fractional digit. Text without a zone is read
 * as UTC. Returns undefined for text that is not an ordinary date, such as `infinity` or 30 February.
 */
export function toUtcTimestamp(text: string): string | undefined {
  const [match, day, time = "00:00", seconds = "00", fraction = "", sign, ...zone] = TIMESTAMP.exec(text) ?? [];
  if (!match) return undefined;
  const written = `${day}T${time}:${seconds}`;
  const local = new Date(`${written}Z`);
  if (!local.toJSON()?.startsWith(written)) return undefined;
  const offset = zone.reduce((sum, part) => sum * 60 + Number(part ?? 0), 0) * (sign === "-" ? -1000 : 1000);
  const shifted = new Date(local.getTime() - offset).toISOString();
  // ISO 8601 and PostgreSQL write years outside 1 to 9999 differently.
  return /^(?!0000)\d{4}-/.test(shifted) ? shifted.slice(0, 19) + fraction : undefined;
}
