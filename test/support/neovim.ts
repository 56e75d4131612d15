import { findProgram } from "./programs.js";

export const neovimPath = process.env.GQLX_TEST_NVIM || findProgram("nvim");

/** Vitest's global set-up. The returned function runs after the tests. */
export function setup() {
  return () => {
    if (!neovimPath) console.log("Skipped the test that needs Neovim (not on PATH, and GQLX_TEST_NVIM is not set).");
    console.log("Skipped the tests in VS Code and Helix. To install those and run them: .ci/run editors");
  };
}
