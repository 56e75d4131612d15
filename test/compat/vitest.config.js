import { defineConfig } from "vitest/config";
import base from "../../vitest.config.js";

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    include: ["test/compat/*.compat.ts"],
    globalSetup: ["test/compat/support/pack.ts", "test/support/chromium.ts"],
    testTimeout: 900_000,
  },
});
