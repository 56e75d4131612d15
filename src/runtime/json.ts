/** `JSON.stringify`, with each bigint as text. A custom scalar may give one. */
export function toJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    // A replacer is slow, so it is not the first try.
    return JSON.stringify(value, (_, item) => (typeof item === "bigint" ? String(item) : item));
  }
}
