/** Like `JSON.stringify`, but writes a bigint as a string. Custom scalars may return bigints. */
export function toJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    // A replacer is slow, so it is used only after the plain call has failed.
    return JSON.stringify(value, (_, item) => (typeof item === "bigint" ? String(item) : item));
  }
}
