import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { neovimPath } from "../support/neovim.js";
import { createProjectToEdit, documented } from "./set-up.js";

test.skipIf(!neovimPath)("headless Neovim shows a diagnostic, clears it, and jumps to a resolver", () => {
  const driver = readFileSync(new URL("neovim.lua", import.meta.url));
  const project = createProjectToEdit({ "manual.lua": documented("lua"), "driver.lua": driver });
  const { status, output } = project.run(
    neovimPath,
    ["--headless", "--clean", "-n", "-c", "luafile driver.lua"],
    project,
  );
  expect(status, output).toBe(0);
  expect(JSON.parse(project.read("seen.json"))).toEqual({
    message: 'Unknown type "Taem".\nDid you mean "Team"?',
    underlined: "Taem",
    jumped_to: "modules/billing/resolvers.ts:4 balance",
  });
});
