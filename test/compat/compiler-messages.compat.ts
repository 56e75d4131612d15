import { expect, test } from "vitest";
import { compilerMessages } from "../support/common-mistakes.js";
import { createProject } from "../support/project.js";
import { compilers } from "./support/tools.js";

test("TypeScript 5.9's messages for common mistakes name the cause early", async () => {
  await compilerMessages(compilers["5.9"]);
  const messages = await compilerMessages(compilers["5.9"], { strict: true });
  await expect(messages).toMatchFileSnapshot("__snapshots__/compiler-messages-5.9.txt");
});

test.each([false, true])("a union of 20,000 literals is not multiplied (strict: %s)", async (strict) => {
  const project = createProject(
    {
      "@a": "scalar Seat  type Ticket { seat: Seat!, spare: Seat }  type Query { ticket: Ticket, free: [Seat!]! }",
      "rows.ts": `type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
        export type Seat = \`\${"A" | "B"}\${Digit}\${Digit}\${Digit}\${Digit}\`;
        export interface TicketRow { seat: Seat; spare: Seat | null }`,
    },
    { strict, scalars: { Seat: "./rows.ts#Seat" }, models: { Ticket: "./rows.ts#TicketRow" } },
  );
  await project.schema();
  const flags = ["--noEmit", "--extendedDiagnostics"];
  const { status, stdout } = project.run(process.execPath, [compilers["5.9"], ...flags]);
  expect(status, stdout).toBe(0);
  // Each literal is two types to the compiler. One intersection for each would add 20,000 more.
  expect(Number(/^Types: +(\d+)/m.exec(stdout)[1])).toBeLessThan(35_000);
});
