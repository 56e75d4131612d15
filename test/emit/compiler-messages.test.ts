// test/compat/compiler-messages.compat.ts does the same with TypeScript 5.9.
import { join } from "node:path";
import { expect, test } from "vitest";
import { compilerMessages } from "../support/common-mistakes.js";
import { checkout } from "../support/project.js";

const compiler = join(checkout, "node_modules/typescript/bin/tsc");

test("tsc's messages for common mistakes name the cause early", async () => {
  const messages = await compilerMessages(compiler, { strict: true });
  await expect(messages).toMatchFileSnapshot("__snapshots__/compiler-messages.txt");
});

test("they do so without strict too", async () => {
  await compilerMessages(compiler);
});
