import { readdirSync, renameSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { initGit } from "../../support/git.js";
import { createProject } from "../../support/project.js";
import { eventually, startWatcher } from "../../support/watcher.js";

type Project = ReturnType<typeof createProject>;

const query = (field: string) => `type Query { ${field}: Int }`;
const shows = (project: Project, text: string, file = "schema.graphql") =>
  eventually(() => expect(project.read(file)).toContain(text));

async function watched(files = {}, config = {}) {
  const project = createProject({ "@a": query("first"), ...files }, config);
  const watcher = startWatcher(project);
  await watcher.prints("Watching for changes.");
  return { project, watcher };
}

describe("what is watched", () => {
  test("plain and atomic saves, files and modules that come and go, and a deleted output", async () => {
    const { project, watcher } = await watched();
    for (const field of ["one", "two", "three"]) {
      project.write({ "modules/a/schema.tmp": query(field) });
      renameSync(project.path("modules/a/schema.tmp"), project.path("@a"));
      await shows(project, field);
    }
    project.write({ "modules/b/deep/er/b.graphql": "type Added { id: ID }" });
    await shows(project, "Added");
    project.write({ "modules/b/deep/er/b.graphql": "type Edited { id: ID }" });
    await shows(project, "Edited");
    project.remove("modules/b/deep");
    await eventually(() => expect(project.exists("modules/b/generated")).toBe(false));
    await eventually(() => project.remove("modules/a/generated"));
    await shows(project, "three", "modules/a/generated/resolvers.ts");
    expect(await watcher.stop()).toBe(0);
  });

  test("a recreated folder is still watched", async () => {
    const { project } = await watched();
    for (const field of ["one", "two", "three"]) {
      await eventually(() => project.remove("modules"));
      project.write({ "@a": query(field) });
      await shows(project, field);
      await sleep(100);
      project.write({ "@a": query(`${field}Again`) });
      await shows(project, `${field}Again`);
    }
  });

  test("embedded SDL, what mappers re-export, and package.json", async () => {
    const { project } = await watched({
      "modules/a/more.graphql.ts": "export default gql`type User { id: ID } type Team { id: ID } scalar DateTime`;",
      "modules/a/a.mappers.ts": 'export * from "../../db/rows.js";',
      "db/rows.ts": "export type UserMapper = { id: string };",
    });
    project.write({ "db/rows.ts": "export type TeamMapper = { id: string };" });
    await shows(project, "TeamMapper", "modules/a/generated/types.ts");
    project.write({ "modules/a/more.graphql.ts": "export default gql`type Team { size: Int } scalar DateTime`;" });
    await shows(project, "size");
    project.write({ "package.json": { type: "module", dependencies: { "graphql-scalars": "^1" } } });
    await shows(project, "graphql-scalars", "generated/schema.ts");
  });

  test("a glob's base that does not exist yet, outside the current folder, and a link's target", async () => {
    const project = createProject({
      "api/gqlx.config.json": { modules: ["../far/away/*"] },
      "store/linked.graphql": "type Linked { id: ID }",
    });
    const watcher = startWatcher(project, [], { cwd: "api" });
    await watcher.prints("[no-modules]");
    project.write({ "far/away/a/a.graphql": query("first") });
    await shows(project, "first", "api/schema.graphql");
    project.link("far/away/a/link.graphql", "../../../store/linked.graphql");
    await shows(project, "Linked", "api/schema.graphql");
    project.write({ "store/linked.graphql": "type Relinked { id: ID }" });
    await shows(project, "Relinked", "api/schema.graphql");
  });

  test("it keeps running after broken SDL, and a broken or deleted config", async () => {
    const { project, watcher } = await watched();
    await watcher.after(() => project.write({ "@a": "type Query {" }), "[syntax]");
    expect(project.read("schema.graphql")).toContain("first");
    await watcher.after(() => project.write({ "gqlx.config.json": "{" }), "[invalid-config]");
    await watcher.after(() => project.remove("gqlx.config.json"), "There is no gqlx.config.json");
    project.write({ "@a": query("fixed"), "gqlx.config.json": { modules: ["modules/*"], schema: "api.graphql" } });
    await shows(project, "fixed", "api.graphql");
  });

  test("neither its own output nor unrelated files are reported", async () => {
    const { project, watcher } = await watched({ "modules/a/resolvers.ts": "" });
    project.write({
      "modules/a/resolvers.ts": "export {};",
      "modules/a/notes.md": "",
      "modules/a/node_modules/x/x.graphql": "{",
      "node_modules/x/x.graphql": "{",
      "@a": query("first"),
    });
    await sleep(400);
    await watcher.after(() => project.write({ "@a": query("second") }));
    await sleep(400);
    expect(await watcher.stop()).toBe(0);
    expect(watcher.output.replace(/\d+ ms/g, "N ms")).toBe(
      "Built 1 module, 1 type: 4 files written in N ms.\n" +
        "Watching for changes. Press Ctrl+C to stop.\n" +
        "Built 1 module, 1 type: 3 files written in N ms.\n",
    );
  });

  test("reformatted output stays until the plan changes, and edited output is restored", async () => {
    const { project, watcher } = await watched({ "@b": "type Other { id: ID }" });
    const file = "modules/b/generated/types.ts";
    const formatted = project.read(file).replaceAll("  ", "\t");
    await watcher.after(() => project.write({ [file]: formatted }), "0 files written");
    await watcher.after(() => project.write({ "@a": query("second") }));
    expect(project.read(file)).toBe(formatted);
    project.write({ [file]: formatted.replace("Other", "Edited") });
    await shows(project, "Other", file);
    await watcher.after(() => project.write({ [file]: formatted }), "0 files written");
    project.write({ "@b": "type Other { size: Int }" });
    await shows(project, "size", file);
  });

  test("the last of many saves wins, from before the watcher is ready", async () => {
    const project = createProject({ "@a": query("first") });
    const watcher = startWatcher(project);
    for (let save = 0; !watcher.output.includes("Watching") && save < 10_000; save++) {
      project.write({ "@a": query(`save${save}`) });
      await sleep(3);
    }
    project.write({ "@a": query("last") });
    await shows(project, "last");
  });

  test("polling, where there are no events", async () => {
    const project = createProject({ "@a": query("first") });
    await startWatcher(project, [], { env: { CHOKIDAR_USEPOLLING: "1" } }).prints("Watching");
    await sleep(300);
    project.write({ "@a": query("second") });
    await shows(project, "second");
    project.write({ "@b": "type Added { id: ID }" });
    await shows(project, "Added");
  });
});

describe("error numbers", () => {
  const catalog = (values: string) => ({ "@a": `${query("first")} enum E @errors(base: 100) { ${values} }` });
  const expectNumbers = (project: Project, numbers: object) =>
    eventually(() => expect(JSON.parse(project.read("gqlx.lock.json"))).toEqual({ ...numbers, version: 1 }));

  async function typing() {
    const project = createProject(catalog("OLD"));
    const repository = initGit(project);
    await project.schema();
    repository.commit();
    const watcher = startWatcher(project);
    await watcher.prints("Watching");
    await watcher.after(() => project.write(catalog("OLD EX")));
    await expectNumbers(project, { "E.OLD": 100, "E.EX": 101 });
    return { project, watcher, ...repository };
  }

  test("a half-typed name or number is released again, but an older one never is", async () => {
    const { project, watcher } = await typing();
    await watcher.after(() => project.write(catalog("OLD EXP @")), "[syntax]");
    project.write(catalog("EXPIRED"));
    await expectNumbers(project, { "E.OLD": 100, "E.EXPIRED": 101 });
    for (const number of [5, 50, 500]) {
      project.write(catalog(`EXPIRED @error(number: ${number})`));
      await expectNumbers(project, { "E.OLD": 100, "E.EXPIRED": number });
    }
  });

  test("also without a repository", async () => {
    const { project } = await watched(catalog("EX"));
    project.write(catalog("EXPIRED"));
    await expectNumbers(project, { "E.EXPIRED": 100 });
  });

  test.each([
    ["staged", [["add", "gqlx.lock.json"]]],
    ["committed", [["commit", "-qam", "more"]]],
    [
      "in a commit that was undone",
      [
        ["commit", "-qam", "more"],
        ["reset", "-q", "HEAD~"],
      ],
    ],
  ])("a number that was %s stays", async (_, commands) => {
    const { project, git } = await typing();
    for (const command of commands) git(...command);
    project.write(catalog("OLD NEXT"));
    await expectNumbers(project, { "E.OLD": 100, "E.EX": 101, "E.NEXT": 102 });
  });

  test("a lock file that someone else changed is final", async () => {
    const { project, watcher } = await typing();
    await watcher.after(() =>
      project.write({ "gqlx.lock.json": { "E.OLD": 100, "E.THEIRS": 101, "E.EX": 102, version: 1 } }),
    );
    project.write(catalog("OLD"));
    await eventually(() => expect(project.read("modules/a/generated/errors.ts")).not.toContain("EX"));
    await expectNumbers(project, { "E.OLD": 100, "E.THEIRS": 101, "E.EX": 102 });
  });

  test("switching branches leaves each as it was committed", async () => {
    const project = createProject(catalog("OLD MAIN"));
    const { git, commit } = initGit(project);
    project.write({ ".gitignore": "node_modules\ngenerated\n/schema.graphql\n" });
    await project.schema();
    commit();
    git("checkout", "-qb", "other");
    project.remove("gqlx.lock.json");
    project.write({ ...catalog("OLD OTHER"), "@b": "type OnlyHere { id: ID }" });
    await project.schema();
    commit();
    await startWatcher(project).prints("Watching");
    for (const branch of ["main", "other", "main", "other"]) {
      git("checkout", "-q", branch);
      await shows(project, branch.toUpperCase(), "modules/a/generated/errors.ts");
      await eventually(() => expect(project.exists("modules/b/generated/types.ts")).toBe(branch === "other"));
      expect(git("status", "--porcelain")).toBe("");
    }
  });
});

test("after any run of edits, the output and the diagnostics match a fresh build", async () => {
  const paths = ["@b", "@c", "modules/b/in/side.graphql", "modules/d/d.graphql", "modules/b/notes.txt"];
  const texts = [
    "type User { id: ID }",
    "type Team { size: Int }",
    "extend type Query { team: Team }",
    "extend type Base { more: Int }",
    "interface Named { name: String } extend type Base implements Named { name: String }",
    "scalar Money",
    "type {",
    undefined,
    undefined,
  ];
  const edit = fc.tuple(fc.constantFrom(...paths), fc.constantFrom(...texts), fc.constantFrom(0, 0, 5, 15, 30));
  const generated = (project: Project) =>
    Object.fromEntries(
      ["schema.graphql", "generated/schema.ts"]
        .concat(readdirSync(project.path("modules"), { recursive: true }).map((path) => `modules/${path}`))
        .filter((path) => /^schema|generated\/.*\.ts$/.test(path))
        .map((path) => [path, project.read(path)]),
    );

  const sources: Record<string, string> = { "@a": "type Query { base: Base } type Base { id: ID }" };
  const project = createProject(sources);
  const watcher = startWatcher(project, ["--format", "json"]);
  const outcomes = new Set<boolean>();
  for (const edits of fc.sample(fc.array(edit, { minLength: 1, maxLength: 6 }), { seed: 5, numRuns: 40 })) {
    for (const [path, text, pause] of edits) {
      if (text === undefined) {
        delete sources[path];
        rmSync(project.path(path), { force: true });
      } else {
        sources[path] = text;
        project.write({ [path]: text });
      }
      if (pause > 0) await sleep(pause);
    }
    const fresh = createProject(sources);
    const { ok, diagnostics } = await fresh.build();
    outcomes.add(ok);
    await eventually(() => {
      const last = watcher.output.slice(watcher.output.lastIndexOf('{\n  "diagnostics"'));
      expect(JSON.parse(last).diagnostics).toEqual(diagnostics);
      if (ok) expect(generated(project)).toEqual(generated(fresh));
    });
  }
  expect(outcomes.size).toBe(2);
});
