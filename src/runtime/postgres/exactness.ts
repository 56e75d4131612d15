// PostgreSQL silently rounds or cuts some values to fit their column. These checks find such values first.
import type { Column } from "./table.js";

const DECIMAL = /^[+-]?(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i;
const FRACTION_OF_SECONDS = /:\d\d\.(\d*[1-9])/;
const LAST_FRACTION = /\.(\d*[1-9])0*(?:s|\s*sec[a-z]*)?$/i;
const MICROSECOND_DIGITS = 6;
const TIME_TYPES = new Set(["timestamptz", "timestamp", "time", "timetz", "tstzrange", "tsrange", "interval"]);
const MAX_BYTES = new Map([
  ["name", 63],
  ["char", 1],
]);
/** With the flag `u`, this matches only a surrogate that is not part of a pair. */
const LONE_SURROGATE = /[\uD800-\uDFFF]/u;

/** The number of digits after the point that the value needs. It is negative for a number such as 1200. */
function scaleOf(type: string, text: string): number {
  if (type !== "numeric") {
    const pattern = type === "money" || type === "interval" ? LAST_FRACTION : FRACTION_OF_SECONDS;
    return pattern.exec(text)?.[1]?.length ?? 0;
  }
  const [, whole = "", fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  const lastDigit = [...(whole + fraction)].findLastIndex((digit) => digit !== "0");
  return lastDigit === -1 ? -Infinity : lastDigit + 1 - whole.length - Number(exponent);
}

function describeScale(scale: number): string {
  if (scale < 0) return `The value must be a multiple of ${"1".padEnd(1 - scale, "0")}.`;
  return `The value may have at most ${scale} digit${scale === 1 ? "" : "s"} after the point.`;
}

/** Explains why no column of this type could keep the text as it is, or returns undefined. */
export function whyTypeLoses(type: string, text: string): string | undefined {
  if (LONE_SURROGATE.test(text)) return "The text is not valid Unicode.";
  if (TIME_TYPES.has(type) && scaleOf(type, text) > MICROSECOND_DIGITS) return describeScale(MICROSECOND_DIGITS);
  if (type === "time" && /[+-](?!00(:00)*$)\d\d(:\d\d)*$/.test(text)) return "The time must not have a zone.";
  const maxBytes = MAX_BYTES.get(type);
  // PostgreSQL writes a "char" that is not ASCII as a backslash and three digits.
  if (maxBytes !== undefined && Buffer.byteLength(text) > maxBytes && !/^\\[0-3][0-7]{2}$/.test(text))
    return `The text may have at most ${maxBytes} byte${maxBytes === 1 ? "" : "s"}.`;
  return undefined;
}

/** Explains why storing the text in this column would change it, or returns undefined. */
export function whyColumnLoses({ scale, maxLength }: Column, type: string, text: string): string | undefined {
  if (scale !== undefined && scaleOf(type, text) > scale) return describeScale(scale);
  // In char(n), trailing spaces have no meaning.
  const kept = type === "bpchar" ? text.trimEnd() : text;
  if (maxLength !== undefined && kept.length > maxLength && [...kept].length > maxLength)
    return `The text may have at most ${maxLength} character${maxLength === 1 ? "" : "s"}.`;
  return undefined;
}
