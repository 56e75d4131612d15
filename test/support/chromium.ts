import { findProgram } from "./programs.js";

export const chromiumPath =
  process.env.GQLX_TEST_CHROMIUM || findProgram("chromium", "chromium-browser", "google-chrome");

/** Vitest's global set-up. The returned function runs after the tests. */
export function setup() {
  return () => {
    if (!chromiumPath)
      console.log("Skipped the tests that need Chromium (not on PATH, and GQLX_TEST_CHROMIUM is not set).");
  };
}
