// A package that lists gqlx-runtime and one that lists gqlx each load a runtime of their own.
import { createRequire } from "node:module";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import * as postgres from "gqlx/postgres";
import * as runtime from "gqlx/runtime";
import { buildSchema, parse } from "graphql";
import { expect, onTestFinished, test } from "vitest";
import { checkout } from "../support/project.js";

const load = (name: string) => createRequire(import.meta.url)(join(checkout, `dist/gqlx-runtime/cjs/${name}.js`));
const [otherRuntime, otherPostgres] = [load("index"), load("postgres")];

test("an error of one copy is known to the other", () => {
  expect(otherRuntime.StandardError).not.toBe(runtime.StandardError);
  const error = otherRuntime.StandardError.NOT_FOUND();
  expect(runtime.isError(error, runtime.StandardError.NOT_FOUND)).toBe(true);
  expect(runtime.maskError(error).extensions.code).toBe("NOT_FOUND");
});

test("an error that one copy has masked keeps its id in the other", () => {
  const logger = { error() {}, warn() {} };
  const masked = otherRuntime.maskError(new Error("secret"), { logger });
  expect(runtime.maskError(masked, { logger })).toBe(masked);
});

test("one copy reads through the other's transaction", async () => {
  const database = new PGlite();
  onTestFinished(() => database.close());
  await database.exec("create table notes (id int primary key); insert into notes values (1), (2)");
  const table = { name: "notes", columns: { id: { type: "int4" } } };
  const context = {};
  const page = await otherPostgres
    .createTransactions(database)
    .run(context, () => postgres.loadPage(context, table, { first: 1 }));
  expect(JSON.stringify(page)).toContain('"id":1');

  const schema = buildSchema("type Note { id: Int } type Query { note(id: Int): Note }");
  schema.getType("Query").getFields().note.resolve = postgres.resolverFor.row(table);
  const { execute } = otherPostgres.createTransactions(database);
  expect(await execute({ schema, document: parse("{ note(id: 2) { id } }") })).toEqual({ data: { note: { id: 2 } } });
});

test("code from a newer gqlx says so at start-up", () => {
  expect(() =>
    runtime.assembleSchema("type Query { a: Int }", { version: 999, modules: {} }, { resolvers: {} }),
  ).toThrow(/newer/);
});
