import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createLibraryServer, libraryFixture as fixture } from "../../support/library-server.js";
import { checkout, createProject } from "../../support/project.js";

test("a Codegen server moves to gqlx, compiles, and answers as before", () => {
  const { project, answers } = createLibraryServer();
  const before = answers();
  expect(before).toMatchObject([
    { data: { books: [{ id: "2", binding: "PAPERBACK", author: { name: "The Tide Society" } }] } },
    { data: { search: [{ __typename: "Author" }, { __typename: "Book", title: "Tide Tables" }] } },
    { data: { borrow: { loans: [{ reader: "member", due: "2030-01-07" }] } } },
    { errors: [{ message: "The library is closed on Sundays." }] },
    { data: { books: [{ availability: "ON_LOAN" }, { availability: "ON_SHELF" }], book: null } },
  ]);

  expect(project.gqlx("init")).toMatchObject({ status: 0, stderr: "" });
  const guide = readFileSync(join(checkout, "docs/start/init.md"), "utf8");
  expect(guide).toContain(project.read("gqlx.config.json"));

  project.remove("codegen.ts");
  project.remove("src/generated/graphql.ts");
  cpSync(join(fixture, "after"), project.root, { recursive: true });
  expect(answers()).toEqual(before);
});

test.for(["catalog", "loans"])("the migration changes only the imports of the %s resolvers", (name) => {
  const [before, after] = ["before", "after"].map((version) =>
    readFileSync(join(fixture, version, `src/modules/${name}/resolvers.ts`), "utf8").replace(/^import .*\n/gm, ""),
  );
  expect(after).toBe(before);
});

test("enumKeys: pascal spells keys as Codegen does, unless two keys would clash", async () => {
  const sdl =
    "enum Size { EXTRA_LARGE LEVEL_2 inHTMLPage _3D } enum Twin { A_B a_b } type Query { a(s: Size, t: Twin): Int }";
  const printed = await createProject({ "@a": sdl }, { enumKeys: "pascal" }).use(`
    import { Size, Twin } from "./modules/a/generated/types.js";
    console.log(JSON.stringify({ ...Size, ...Twin }));`);
  expect(JSON.parse(printed)).toEqual({
    ExtraLarge: "EXTRA_LARGE",
    Level_2: "LEVEL_2",
    InHtmlPage: "inHTMLPage",
    _3D: "_3D",
    A_B: "A_B",
    a_b: "a_b",
  });
});
