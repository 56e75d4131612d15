// Under `"strict": true`, resolvers that compile resolve. Each round is a random project, and a program that is written
// from its generated types alone. The program is compiled, and every field is queried.
//
// The programs leave out what TypeScript cannot see:
// - an `Int` that is not a 32-bit integer, and a `Float` that is not finite;
// - an `Error` that is returned on purpose: one from `@throws`, an item of a list, or an untyped scalar's value;
// - a function as an untyped scalar's value, which graphql calls;
// - null from `__resolveType`, or the name of a member that this branch of a union does not fit;
// - two names for one value of an enum;
// - a member that the resolver's package cannot import, which gets a warning instead.

import { expect, test } from "vitest";
import { runRandomPrograms } from "../support/random-programs/batch.js";

const ROUNDS = Number(process.env.GQLX_TEST_FUZZ ?? 1);
const PROJECTS_PER_ROUND = 80;

const seedsOf = (first: number, count: number) => Array.from({ length: count }, (_, index) => first + index);

test.each(seedsOf(0, ROUNDS))("a program that compiles under strict answers every field (round %i)", async (round) => {
  const seeds = seedsOf(round * PROJECTS_PER_ROUND, PROJECTS_PER_ROUND);
  const outcomes = await runRandomPrograms(seeds, { strict: true });
  expect(outcomes.filter(({ faults }) => faults.length > 0)).toEqual([]);

  // Types that allowed no program, or no value, would pass the check above too.
  const sumOf = (key: "fields" | "reached") => outcomes.reduce((sum, outcome) => sum + outcome[key], 0);
  expect(outcomes.length / seeds.length).toBeGreaterThan(0.8);
  expect(sumOf("reached") / sumOf("fields")).toBeGreaterThan(0.75);
});

test("without strict, the same kind of program does fail", async () => {
  const outcomes = await runRandomPrograms(seedsOf(0, 12), { strict: false });
  const faults = outcomes.flatMap((outcome) => outcome.faults).join("\n");
  expect(faults).toContain("Cannot return null for non-nullable field");
  expect(faults).toContain("null, although the program did not give null");
  expect(faults).toContain("does not have its type");
});
