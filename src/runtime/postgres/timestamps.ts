const TIMESTAMP =
  /^(\d{4,6})(-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(\.\d+)?)?(?:Z|([+-])(\d\d)(?::?(\d\d))?(?::(\d\d))?)?)?( BC)?$/i;
/** What PostgreSQL writes for an ordinary timestamp in UTC, or without a zone. */
const ALREADY_UTC = /^(\d{4}-\d\d-\d\d) ([\d:.]+)(?:\+00)?$/;
const RANGE_BOUND = /(?<=[[(,]\s*)"?(\d{4,6}-\d\d-\d\d[^",\])]*?)"?(?=\s*[,\])])/g;
/** The calendar repeats after this many years, so a year that `Date` cannot hold can be moved to one that it can. */
const CYCLE_YEARS = 400;

interface Timestamp {
  readonly day: string;
  readonly time: string;
  readonly era: "" | " BC";
}

/**
 * Converts a timestamp to UTC, keeping every fractional digit. Text without a zone is read as UTC. Returns undefined
 * for text that is not a date, such as `infinity` or 30 February.
 */
function toUtc(text: string): Timestamp | undefined {
  const [match, writtenYear, monthAndDay, time = "00:00", seconds = "00", fraction = "", sign, ...rest] =
    TIMESTAMP.exec(text) ?? [];
  if (!match || Number(writtenYear) === 0) return undefined;
  const year = rest.pop() ? 1 - Number(writtenYear) : Number(writtenYear);
  const shift = 2000 - Math.floor(year / CYCLE_YEARS) * CYCLE_YEARS;
  const written = `${year + shift}${monthAndDay}T${time}:${seconds}`;
  const local = new Date(`${written}Z`);
  if (!local.toJSON()?.startsWith(written)) return undefined;
  const offset = rest.reduce((sum, part) => sum * 60 + Number(part ?? 0), 0) * (sign === "-" ? -1000 : 1000);
  const utc = new Date(local.getTime() - offset).toISOString();
  const utcYear = Number(utc.slice(0, 4)) - shift;
  return {
    day: String(utcYear > 0 ? utcYear : 1 - utcYear).padStart(4, "0") + utc.slice(4, 10),
    time: utc.slice(11, 19) + fraction,
    era: utcYear > 0 ? "" : " BC",
  };
}

export function isTimestamp(text: string): boolean {
  return toUtc(text) !== undefined;
}

/** A timestamp in UTC, as PostgreSQL writes it. Text that is not a date is returned unchanged. */
export function toPostgresTimestamp(text: string): string {
  const utc = toUtc(text);
  return utc ? `${utc.day} ${utc.time}+00${utc.era}` : text;
}

/** Converts PostgreSQL's text to ISO 8601 in UTC. A year outside 1 to 9999 keeps PostgreSQL's format. */
export function fromPostgresTimestamp(text: string, hasZone: boolean): string {
  const parts = ALREADY_UTC.exec(text) ?? (hasZone ? ALREADY_UTC.exec(toPostgresTimestamp(text)) : null);
  if (parts) return `${parts[1]}T${parts[2]}${hasZone ? "Z" : ""}`;
  return hasZone ? toPostgresTimestamp(text) : text;
}

/** Rewrites each bound of a range or a multirange in UTC. */
export function withBoundsInUtc(range: string): string {
  return range.replace(RANGE_BOUND, (_, bound: string) => `"${toPostgresTimestamp(bound)}"`);
}
