import type { Composition } from "../compose/model.js";
import type { Problems } from "../diagnostics/problems.js";
import { printLock } from "../project/lock-file.js";

/** The lock file's next text, or nothing if it already says the same, however it is laid out. */
export function planLock({ project: { lock }, numbers }: Composition, problems: Problems): string | undefined {
  if (lock.conflict) {
    problems.warn("merged-lock", {
      message: "The lock file has a merge conflict, which gqlx can settle.",
      at: lock.conflict,
      hint: "`gqlx build` keeps the numbers of both sides. Commit the result.",
    });
    return printLock(numbers);
  }
  const isCurrent =
    lock.entries.length === numbers.size && lock.entries.every(({ key, number }) => numbers.get(key) === number);
  return isCurrent && new Set(lock.entries.map(({ key }) => key)).size === numbers.size
    ? undefined
    : printLock(numbers);
}
