import fc from "fast-check";
import { buildSchema, validateSchema } from "graphql";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { canonical, randomFiles, randomFrom, randomPieces, randomSchema } from "../support/schemas.js";

const seeds = fc.noShrink(fc.noBias(fc.integer()));

test("any valid schema, cut into modules in any way, composes back to itself", async () => {
  const property = fc.asyncProperty(seeds, async (seed) => {
    const random = randomFrom(seed);
    const sdl = randomSchema(random);
    expect(validateSchema(buildSchema(sdl))).toEqual([]);
    const pieces = randomPieces(sdl, random);
    for (const files of [randomFiles(pieces, random), randomFiles(pieces, random)]) {
      expect(canonical(await createProject(files).schema())).toBe(canonical(sdl));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("the order in which files were created changes no byte", async () => {
  async function outputOf(files) {
    const project = createProject(Object.fromEntries(files));
    const { ok, written } = await project.build();
    expect(ok).toBe(true);
    return written.map((path) => [path, project.read(path)]);
  }
  const property = fc.asyncProperty(seeds, async (seed) => {
    const random = randomFrom(seed);
    const files = Object.entries(randomFiles(randomPieces(randomSchema(random), random), random));
    expect(await outputOf(random.shuffled(files))).toEqual(await outputOf(files));
  });
  await fc.assert(property, { seed: 2, numRuns: 10 });
});
