import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const files = { "@a": "type Query { a: Int } enum Fault @errors(base: 1) { BAD }" };

test("writes only the page, with the same bytes from any folder", () => {
  const [first, second] = [createProject(files), createProject(files)];
  const before = readdirSync(first.root);
  expect(first.gqlx("docs").output).toMatch(/^Wrote reference\.html \(\d+ kB\)\.\n$/);
  expect(readdirSync(first.root).sort()).toEqual([...before, "reference.html"].sort());
  expect(first.gqlx("docs").output).toContain("is up to date");
  second.run("gqlx", ["docs", "--out", "../site/"], { cwd: "modules" });
  expect(second.read("site/index.html")).toBe(first.read("reference.html"));
});

test("an audience's page has no hidden catalog, and no restricted argument of an error's directive", () => {
  const sdl = `directive @note(open: String, inner: String @audience(only: ["staff"])) on ENUM_VALUE
    type Query { a: Int @throws(errors: ["Unlisted", "Fault"]) }
    enum Unlisted @errors @hidden { QUIET }
    enum Fault @errors(includes: ["Unlisted"]) { BAD @note(open: "for-all", inner: "for-staff") }`;
  const project = createProject({ "@a": sdl }, { audiences: ["public", "staff"] });
  function wordsFor(audience: string) {
    expect(project.gqlx("docs", "--audience", audience).stderr).toBe("");
    return project.read(`reference.${audience}.html`).match(/Unlisted|QUIET|for-all|for-staff/g);
  }
  expect(wordsFor("public")).toEqual(["for-all"]);
  expect(wordsFor("staff")).toEqual(["for-all", "for-staff"]);
});

test("replaces its own page, and nothing else", () => {
  const project = createProject({ ...files, "mine.html": "<p>Mine</p>" });
  project.link("broken.html", "nowhere");
  project.gqlx("docs");
  project.gqlx("docs", "--title", "</title>$&");
  expect(project.read("reference.html")).toContain("<title>&lt;/title&gt;$&amp;</title>");
  for (const name of ["mine.html", "broken.html"]) {
    const { status, stderr } = project.gqlx("docs", "--out", name);
    expect(stderr).toContain(`gqlx did not write ${name}, and will not overwrite it. [foreign-file]`);
    expect(status).toBe(1);
  }
  expect(project.read("mine.html")).toBe("<p>Mine</p>");
  expect(project.gqlx("docs", "--out", "schema.graphql").status).toBe(2);
});

test("contains nothing that is hidden", () => {
  const project = createProject({
    "@secrets": `"secret" type SecretRow @hidden { a: Int }
      interface SecretBase @hidden { id: ID }
      enum SecretError @errors @hidden { "400: secret" SECRET_CODE }`,
    "@app": `interface Node { id: ID }
      type SecretNode implements Node @hidden { id: ID user: User }
      type User implements SecretBase & Node @inherit { name: String "secret" secret: SecretRow @hidden }
      enum OpenError @errors(includes: ["SecretError"]) { OPEN_CODE @error(details: "SecretRow") }
      type Query { me: User @throws(errors: ["OpenError"]) you: Node @throws(errors: ["SecretError.SECRET_CODE"]) }`,
  });
  expect(project.gqlx("docs").stderr).toBe("");
  expect(project.read("reference.html")).toContain("OpenError.OPEN_CODE");
  expect(project.read("reference.html").match(/.{0,30}secret.{0,30}/gi)).toBeNull();
});
