import type { Reader } from "../project/reader.js";
import type { Changes } from "./compare.js";

/** Reports what a build would change. */
export function reportOutdated(
  reader: Reader,
  { missing, stale, leftOver }: Changes,
  hint = "Run `gqlx build`.",
): void {
  function report(path: string, fault: string): void {
    const file = reader.display(path);
    reader.problems.error("outdated-file", { message: `${file} ${fault}.`, at: { file }, hint });
  }
  for (const { path } of missing) report(path, "is missing");
  for (const { path } of stale) report(path, "is out of date");
  for (const path of leftOver) report(path, "is left over from an earlier build");
}
