import { buildSchema, lexicographicSortSchema, parse, print, printSchema, visit } from "graphql";
import { expect, test } from "vitest";
import { githubSchema } from "../../bench/support/github-schema.js";
import { splitSchema } from "../../bench/support/split-schema.js";
import { createProject } from "../support/project.js";

const modules = splitSchema(githubSchema, { cores: true });

/** As blocks, so that a failure shows the types that differ. */
function sortedTypes(sdl: string) {
  return printSchema(lexicographicSortSchema(buildSchema(sdl))).split(/\n\n(?=\S)/);
}

/** Each use of a directive with its coordinate, which printSchema mostly leaves out. */
function directiveUses(sdl: string) {
  const uses: string[] = [];
  visit(parse(sdl), {
    Directive(node, _key, _parent, _path, ancestors) {
      const names = ancestors.flatMap((ancestor) => ("name" in ancestor ? [ancestor.name?.value] : []));
      uses.push(`${names.join(".")} ${print(node)}`);
    },
  });
  return uses.sort();
}

test("the split has 40 modules, with hundreds of cores and extensions", () => {
  const sdl = Object.values(modules).join("\n");
  expect(Object.keys(modules)).toHaveLength(40);
  expect(sdl.match(/^type \w+Core .*@core/gm)?.length).toBeGreaterThan(200);
  expect(sdl.match(/^extend type /gm)?.length).toBeGreaterThan(500);
});

test("GitHub's schema, split with cores, composes back to itself", async () => {
  const composed = await createProject(modules).schema();
  expect(sortedTypes(composed)).toEqual(sortedTypes(githubSchema));

  const uses = directiveUses(githubSchema);
  expect(uses.length).toBeGreaterThan(100);
  expect(directiveUses(composed)).toEqual(uses);
});

test("the code generated for GitHub's schema compiles", async () => {
  const project = createProject(modules);
  await project.schema();
  const { status, output } = project.tsc("-p", ".", "--noEmit", "--listFiles");
  expect(output.split("\n").filter((line) => line.includes("error TS"))).toEqual([]);
  expect(status).toBe(0);
  expect(output.match(/\/modules\/\w+\/generated\/(types|resolvers)\.ts$/gm)).toHaveLength(80);
});
