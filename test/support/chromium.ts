import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
  (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
);

export const chromiumPath = process.env.GQLX_TEST_CHROMIUM || onPath.find((path) => existsSync(path));

/** Vitest's global set-up. The returned function runs after the tests. */
export function setup() {
  return () => {
    if (!chromiumPath)
      console.log("Skipped the tests that need Chromium (not on PATH, and GQLX_TEST_CHROMIUM is not set).");
  };
}
