import { cpSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { checkout, createProject } from "../support/project.js";

const bundle = (entry) =>
  build({
    absWorkingDir: checkout,
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    platform: "neutral",
    packages: "external",
    metafile: true,
    write: false,
  });

test("the runtime imports only graphql, and its own code uses none of Node's globals", async () => {
  const { metafile } = await bundle("dist/gqlx-runtime/esm/index.js");
  const imports = Object.values(metafile.outputs).flatMap((output) => output.imports.map(({ path }) => path));
  expect(new Set(imports)).toEqual(new Set(["graphql"]));
  // The bundled dataloader looks for `process` before it uses it.
  const { outputFiles } = await bundle("src/runtime/index.ts");
  expect(outputFiles[0].text).not.toMatch(/\b(process\.|Buffer\b|require\(|setImmediate\b|__dirname\b)/);
});

test("the runtime includes no compiler code", async () => {
  const { metafile } = await bundle("src/runtime/index.ts");
  expect(Object.keys(metafile.inputs).filter((path) => !path.startsWith("src/runtime/"))).toEqual([]);
});

test("gqlx/http imports only graphql, and includes no compiler or Node code", async () => {
  const { metafile, outputFiles } = await bundle("src/runtime/http/index.ts");
  const imports = Object.values(metafile.outputs).flatMap((output) => output.imports.map(({ path }) => path));
  expect(new Set(imports)).toEqual(new Set(["graphql"]));
  expect(Object.keys(metafile.inputs).filter((path) => !/^src\/(http|runtime)\//.test(path))).toEqual([]);
  expect(outputFiles[0].text).not.toMatch(/\b(process\.|Buffer\b|require\(|setImmediate\b|__dirname\b)/);
});

test("gqlx/postgres imports only graphql, and no other entry includes its SQL builder", async () => {
  const { metafile, outputFiles } = await bundle("dist/gqlx-runtime/esm/postgres.js");
  const imports = Object.values(metafile.outputs).flatMap((output) => output.imports.map(({ path }) => path));
  expect(new Set(imports)).toEqual(new Set(["graphql"]));
  expect(outputFiles[0].text).toContain("PostgresQueryCompiler");
  for (const entry of ["index", "http"])
    expect((await bundle(`dist/gqlx-runtime/esm/${entry}.js`)).outputFiles[0].text).not.toContain(
      "PostgresQueryCompiler",
    );
});

test("a package can export what the entry points return, and write its declarations", () => {
  const project = createProject({
    "index.ts": `
      import { createHttpHandler } from "gqlx/http";
      import { createTransactions, loadPage, resolverFor, sql, type Table } from "gqlx/postgres";
      import { batch, findError, paginate, StandardError } from "gqlx/runtime";
      const table: Table<{ id: number }> = { name: "notes", columns: { id: { type: "int4" } } };
      export const handle = createHttpHandler({ schema: null as never });
      export const transactions = createTransactions(null as never);
      export const isOpen = sql\`state = 'open'\`;
      export const pages = [paginate([{ id: 1 }], {}), loadPage({}, table, {})] as const;
      export const resolvers = {
        notes: resolverFor.page(table),
        note: resolverFor.row(table),
        update: resolverFor.update(table),
        remove: resolverFor.delete(table),
      };
      export const names = batch((notes: readonly { id: number }[]) => notes.map(String));
      export const { NOT_FOUND } = StandardError;
      export const found = findError(undefined);`,
  });
  // A copy, as TypeScript may name any file of a linked package by its path.
  project.remove("node_modules/gqlx");
  for (const name of ["package.json", "dist/types"])
    cpSync(join(checkout, name), project.path(`node_modules/gqlx/${name}`), { recursive: true });
  expect(project.tsc("-p", ".").output).toBe("");
});
