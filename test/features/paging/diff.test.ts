import { diff } from "gqlx";
import { expect, test } from "vitest";
import { initGit } from "../../support/git.js";
import { createProject } from "../../support/project.js";

const paged = (settings: string) => ({
  "@a": `type Book @sortable { id: ID! } type Query { books: [Book!]! @paginate(${settings}) }`,
});

test.each([
  ["max: 50", []],
  ["max: 20", ['breaking: The maximum page size of "Query.books" changed from 50 to 20.']],
  ["max: 60", ['safe: The maximum page size of "Query.books" changed from 50 to 60.']],
  ["max: 50, default: 5", ['dangerous: The default page of "Query.books" changed from 10 to 5.']],
  ["max: 50, orderBy: [ID_DESC]", ['dangerous: The default page of "Query.books" changed from 10 to 10 by ID_DESC.']],
])("from @paginate(max: 50) to @paginate(%s)", async (settings, expected) => {
  const project = createProject(paged("max: 50"));
  initGit(project).commit();
  project.write(paged(settings));
  const { ok, changes } = await diff({ cwd: project.root, against: "main" });
  expect(ok).toBe(true);
  const reported = changes.filter(({ kind }) => kind !== "description");
  expect(reported.map(({ level, message }) => `${level}: ${message}`)).toEqual(expected);
});
