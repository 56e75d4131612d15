import type { Diagnostics } from "../diagnostics/collector.js";
import type { Composition } from "../model/composition.js";
import { printLock } from "../project/lock-file.js";
import { inMebibytes, MAX_JSON_BYTES } from "../util/size-limits.js";

/** The lock file's new text, or undefined if the file already has the same numbers, whatever its formatting. */
export function planLock(
  { project: { lock, display }, errorNumbers: numbers }: Composition,
  diagnostics: Diagnostics,
): string | undefined {
  if (lock.conflict) {
    diagnostics.warn("merged-lock", {
      message: "The lock file has a merge conflict, which gqlx can resolve.",
      at: lock.conflict,
      hint: "`gqlx build` keeps the numbers of both sides. Commit the result.",
    });
  } else {
    const isCurrent =
      lock.entries.length === numbers.size && lock.entries.every(({ key, number }) => numbers.get(key) === number);
    if (isCurrent && new Set(lock.entries.map(({ key }) => key)).size === numbers.size) return undefined;
  }
  const text = printLock(numbers);
  if (text.length > MAX_JSON_BYTES) {
    diagnostics.error("limit", {
      message: `The lock file would have ${inMebibytes(text.length)}, and its limit is ${inMebibytes(MAX_JSON_BYTES)}.`,
      at: { file: display(lock.path) },
      hint: "Number fewer errors, or shorten their names.",
    });
  }
  return text;
}
