import { test } from "vitest";
import { checkBatchTypes } from "../support/batched-resolvers.js";
import { compilers } from "./support/tools.js";

test.for([
  ["5.9", false],
  ["5.9", true],
  ["6", false],
  ["6", true],
] as const)("TypeScript %s infers the types of a batch (strict: %s)", ([version, strict]) =>
  checkBatchTypes(compilers[version], strict),
);
