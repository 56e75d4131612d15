const INSTANT =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(\.\d+)?)?(?:Z|([+-])(\d\d)(?::?(\d\d))?(?::(\d\d))?)?)?$/i;

/**
 * The same instant in UTC, in ISO 8601 without a zone, with every digit of the fraction. Text without a zone is UTC.
 * Nothing for what is no such date, such as `infinity` or 30 February.
 */
export function inUtc(text: string): string | undefined {
  const [match, day, time = "00:00", seconds = "00", fraction = "", sign, ...zone] = INSTANT.exec(text) ?? [];
  if (!match) return undefined;
  const written = `${day}T${time}:${seconds}`;
  const local = new Date(`${written}Z`);
  if (!local.toJSON()?.startsWith(written)) return undefined;
  const offset = zone.reduce((sum, part) => sum * 60 + Number(part ?? 0), 0) * (sign === "-" ? -1000 : 1000);
  const shifted = new Date(local.getTime() - offset).toISOString();
  // ISO 8601 and PostgreSQL write years outside 1 to 9999 differently.
  return /^(?!0000)\d{4}-/.test(shifted) ? shifted.slice(0, 19) + fraction : undefined;
}
