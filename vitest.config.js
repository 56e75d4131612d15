import { createRequire } from "node:module";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: [
      "test/support/services.ts",
      "test/support/chromium.ts",
      "test/support/neovim.ts",
      "test/compat/notice.ts",
    ],
    // The main process has little to do, so it needs no core of its own.
    maxWorkers: "100%",
    // Tests start real processes, which a busy machine can slow down many times over.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // Node loads dist/ itself, without Vite. The alias below gives the tests the same copy of graphql.
    server: { deps: { external: [/\/dist\//] } },
  },
  resolve: { alias: [{ find: /^graphql$/, replacement: createRequire(import.meta.url).resolve("graphql") }] },
});
