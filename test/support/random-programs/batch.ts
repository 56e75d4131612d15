// Builds many random projects, writes a program for each, and compiles and runs them all together.

import { readFileSync } from "node:fs";
import { build } from "gqlx";
import { Project, ts } from "ts-morph";
import { expect } from "vitest";
import { createProject, strictOptions } from "../project.js";
import { printModels } from "./models.js";
import { IMPOSTORS, ProgramWriter } from "./program-writer.js";
import { createRandom } from "./random.js";
import { printModule, randomSchema, SCALAR_TYPES } from "./schema.js";

type Folder = ReturnType<typeof createProject>;

export interface Outcome {
  seed: number;
  faults: string[];
  fields: number;
  reached: number;
}

const RUN_TIME_FILES = ["run.ts", "operations.ts", "random.ts", "shapes.ts"];
const HELPERS = "answer, generatorOf, later, made, memberOf, noValue, run, scalar, setOf, stream, thenable, toss";

/** Writes and builds the project with this seed, in the folder `p<seed>`. */
async function buildProject(folder: Folder, seed: number, strict: boolean) {
  const random = createRandom(seed);
  const schema = randomSchema(random);
  const modules = Array.from({ length: schema.moduleCount }, (_, module) => module);
  const manifest = (name: string, needed: number[]) => ({
    name,
    type: "module",
    dependencies: { gqlx: "*", graphql: "*", ...Object.fromEntries(needed.map((other) => [`m${other}`, "*"])) },
  });
  folder.write({ [`p${seed}/gqlx.config.json`]: { modules: ["modules/*"], strict, scalars: SCALAR_TYPES } });
  if (schema.hasPackages) folder.write({ [`p${seed}/package.json`]: manifest("server", modules) });
  for (const module of modules) {
    const path = `p${seed}/modules/m${module}`;
    folder.write({
      [`${path}/schema.graphql`]: printModule(schema, module),
      [`${path}/models.ts`]: printModels(schema, module, random, (other) => `../m${other}/generated/types.js`),
    });
    if (!schema.hasPackages) continue;
    folder.write({ [`${path}/package.json`]: manifest(`m${module}`, modules.slice(0, module)) });
    folder.link(`p${seed}/node_modules/m${module}`, folder.path(path));
  }
  const { diagnostics } = await build({ cwd: folder.path(`p${seed}`) });
  const errors = diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message);
  expect(errors, `The build of seed ${seed}`).toEqual([]);
  const generated = (name: string) =>
    modules.map((module) => folder.path(`p${seed}/modules/m${module}/generated/${name}.ts`));
  return {
    seed,
    random,
    hasPackages: schema.hasPackages,
    types: generated("types"),
    resolvers: generated("resolvers"),
  };
}

/** Writes `program.ts` for each project whose `Resolvers` types have a value, and returns the seeds of those. */
function writePrograms(folder: Folder, projects: Awaited<ReturnType<typeof buildProject>>[]) {
  const compilerOptions = { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2022.d.ts"], types: [] };
  const compiler = new Project({ compilerOptions, skipFileDependencyResolution: true });
  const declarations = Object.values(IMPOSTORS).map((type, index) => `export type Impostor${index} = ${type};`);
  const impostorsFile = compiler.createSourceFile(folder.path("impostors.ts"), declarations.join("\n")).getFilePath();
  for (const { types, resolvers } of projects)
    for (const path of [...types, ...resolvers]) compiler.addSourceFileAtPath(path);
  const checker = compiler.getTypeChecker().compilerObject;
  function exportsOf(path: string) {
    const file = checker.getSymbolAtLocation(compiler.getSourceFileOrThrow(path).compilerNode) as ts.Symbol;
    return new Map(checker.getExportsOfModule(file).map((each) => [each.name, checker.getDeclaredTypeOfSymbol(each)]));
  }
  const impostorTypes = [...exportsOf(impostorsFile).values()];
  const impostors = Object.keys(IMPOSTORS).map((code, index): [string, ts.Type] => [code, impostorTypes[index]]);

  return projects.flatMap(({ seed, random, hasPackages, types, resolvers }) => {
    const objects = types.flatMap((path, module) =>
      [...exportsOf(path)]
        .filter(([name]) => /^Object\d+$/.test(name))
        .map(([name, type]) => [name, { type, module }] as const),
    );
    const writer = new ProgramWriter({ checker, random, impostors, hasPackages, objectTypes: new Map(objects) });
    const maps = resolvers.map((path, module) => writer.map(exportsOf(path).get("Resolvers") as ts.Type, module));
    if (maps.includes(undefined)) return [];
    const lines = [
      `import { ${HELPERS} } from "../run.js";`,
      'import type { Shape } from "../shapes.js";',
      'import { createSchema } from "./generated/schema.js";',
      `const shapes: Shape[] = ${JSON.stringify(writer.shapes)};`,
      ...maps.map((map, at) => `const m${at}: import("./modules/m${at}/generated/resolvers.js").Resolvers = ${map};`),
      `export default () => run(${seed}, () => createSchema({ resolvers: { ${maps.map((_, at) => `m${at}`)} } }));`,
    ];
    folder.write({ [`p${seed}/program.ts`]: lines.join("\n") });
    return seed;
  });
}

export async function runRandomPrograms(seeds: number[], { strict }: { strict: boolean }): Promise<Outcome[]> {
  // Without `exactOptionalPropertyTypes`, the types allow more values.
  const options = { exactOptionalPropertyTypes: false, noUnusedLocals: false, declaration: false, outDir: "dist" };
  const folder = createProject({
    "tsconfig.json": { compilerOptions: { ...strictOptions, ...options, rootDir: "." } },
  });
  for (const name of RUN_TIME_FILES) folder.write({ [name]: readFileSync(new URL(name, import.meta.url)) });
  const projects = [];
  for (const seed of seeds) projects.push(await buildProject(folder, seed, strict));
  const written = writePrograms(folder, projects);
  folder.write({
    "main.ts": `${written.map((seed) => `import p${seed} from "./p${seed}/program.js";`).join("\n")}
      for (const run of [${written.map((seed) => `p${seed}`)}]) console.log(JSON.stringify(await run()));`,
  });
  const compiled = folder.tsc("-p", ".").output;
  const { status, stdout, stderr } = folder.run(process.execPath, ["dist/main.js"]);
  if (process.env.KEEP) {
    folder.write({ "tsc.out": compiled, "run.out": stdout + stderr });
    folder.run("sh", ["-c", `rm -rf ${process.env.KEEP}; cp -a . ${process.env.KEEP}`]);
  } // SCRATCH
  expect(compiled).toBe("");
  expect(status, stderr).toBe(0);
  return stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}
