import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, lstatSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "gqlx";
import { describe, expect, test } from "vitest";
import { initGit } from "../support/git.js";
import { problemsIn } from "../support/problems.js";
import { checkout, createProject } from "../support/project.js";

const cli = join(checkout, "bin/gqlx.js");
const files = { "@a": "type Query { a: Int }", "@b": "enum Fault @errors(base: 100) { LATE }" };
const configWith = (config: object) => ({ "gqlx.config.json": { modules: ["modules/*"], ...config } });

/** Each file's text, and null for each folder. */
function treeOf(root: string, folder = "", tree: Record<string, string | null> = {}) {
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    const name = join(folder, entry.name);
    if (name === "node_modules") continue;
    tree[name] = entry.isFile() ? readFileSync(join(root, name), "utf8") : null;
    if (entry.isDirectory()) treeOf(root, name, tree);
  }
  return tree;
}

/** Built once, then changed so that the next build numbers an error, adds, replaces and removes. */
async function midChange() {
  const project = createProject({ ...files, "@old": "extend type Query { old: Int }" }, { server: "x/server.ts" });
  await project.schema();
  project.remove("@old");
  project.write({
    "@b": "enum Fault @errors(base: 100) { EARLY LATE }",
    "@new": "extend type Query { new: Int }",
    ...configWith({ server: "y/server.ts" }),
  });
  return project;
}

function interrupted(project, by: "kill" | "rival", step: number, edit = {}, command = "build") {
  const args = ["--require", join(checkout, "test/support/interrupt.cjs"), cli, command];
  return project.run(process.execPath, args, {
    env: { INTERRUPT_BY: by, INTERRUPT_AT: String(step), RIVAL_EDIT: JSON.stringify(edit) },
  });
}

describe("a build that is interrupted before any of its steps", () => {
  test("by a kill leaves whole files, and the next ends as a clean one", async () => {
    const clean = await midChange();
    const before = treeOf(clean.root);
    await clean.schema();
    const after = treeOf(clean.root);
    expect(after["gqlx.lock.json"]).toContain('"Fault.EARLY": 101,\n  "Fault.LATE": 100');
    let step = 1;
    for (; ; step++) {
      const project = await midChange();
      if (interrupted(project, "kill", step).status === 0) break;
      const left = treeOf(project.root);
      for (const name of Object.keys({ ...before, ...after }))
        expect([before[name], after[name]], `${name} at step ${step}`).toContain(left[name]);
      if (left["modules/b/generated/errors.ts"]?.includes("EARLY"))
        expect(left["gqlx.lock.json"]).toBe(after["gqlx.lock.json"]);
      await project.schema();
      // Once the old record is removed, nothing names its folder.
      expect({ ...treeOf(project.root), x: undefined }, `step ${step}`).toEqual(after);
    }
    expect(step).toBeGreaterThan(25);
  });

  test("by a kill leaves nothing in a module that then leaves the config", async () => {
    const clean = createProject({ "@a": files["@a"], "@b": "type B { b: Int }" }, { modules: ["modules/a"] });
    await clean.schema();
    let step = 1;
    for (; ; step++) {
      const project = createProject({ "@a": files["@a"], "@b": "type B { b: Int }" });
      if (interrupted(project, "kill", step).status === 0) break;
      project.write(configWith({ modules: ["modules/a"] }));
      await project.schema();
      expect(treeOf(project.root), `step ${step}`).toEqual(treeOf(clean.root));
    }
    expect(step).toBeGreaterThan(15);
  });

  test.each([
    ["a first build", async () => createProject(files)],
    ["left-overs", midChange],
  ])("by another ends as one would, with %s", async (_name, prepare) => {
    const clean = await prepare();
    await clean.schema();
    let step = 1;
    for (; ; step += 3) {
      const project = await prepare();
      const { status, stdout, stderr } = interrupted(project, "rival", step);
      if (!stdout.includes("rival")) break;
      expect([status, stderr, stdout.split("\n")[0]], `step ${step}`).toEqual([0, "", "The rival ended with 0."]);
      expect(treeOf(project.root), `step ${step}`).toEqual(treeOf(clean.root));
    }
    expect(step).toBeGreaterThan(20);
  });

  test("by another with newer SDL keeps the numbers that the other gave out", async () => {
    const edit = { "modules/b/schema.graphql": "enum Fault @errors(base: 100) { AHEAD EARLY }" };
    const start = { "@a": "type Query { a: Int }", "@b": "enum Fault @errors(base: 100) { EARLY }" };
    const winners = [];
    while (winners.at(-1) !== "Fault.EARLY") {
      const project = createProject(start);
      expect(interrupted(project, "rival", winners.length + 1, edit).status).toBe(0);
      const { version, ...numbers } = JSON.parse(project.read("gqlx.lock.json"));
      expect(Object.values(numbers).sort(), `step ${winners.length + 1}`).toEqual([100, 101]);
      winners.push(Object.keys(numbers).find((key) => numbers[key] === 100));
    }
    expect(winners.length).toBeGreaterThan(10);
  });

  test("keeps the other's numbers in gqlx scaffold too", () => {
    const project = createProject({ ...files, "@b": "enum Fault @errors(base: 100) { EARLY }" });
    const edit = {
      "modules/b/schema.graphql": "enum Fault @errors(base: 100) { AHEAD EARLY }",
    };
    expect(interrupted(project, "rival", 1, edit, "scaffold")).toMatchObject({ status: 0, stderr: "" });
    expect(JSON.parse(project.read("gqlx.lock.json"))).toEqual({ "Fault.AHEAD": 100, "Fault.EARLY": 101, version: 1 });
    expect(project.gqlx("check").status).toBe(0);
  });

  test("by a lock file that cannot be read leaves that alone", () => {
    const project = createProject(files);
    const utf32 = "{\0\0\0}\0\0\0";
    const { status, stderr } = interrupted(project, "rival", 1, { "gqlx.lock.json": utf32 });
    expect([status, stderr]).toEqual([1, expect.stringContaining("it is UTF-32")]);
    expect(project.read("gqlx.lock.json")).toBe(utf32);
  });
});

test("builds that start together end as one would", async () => {
  const [clean, project] = [await midChange(), await midChange()];
  await clean.schema();
  const builds = [1, 2, 3, 4].map(() => spawn(process.execPath, [cli, "build"], { cwd: project.root }));
  expect(await Promise.all(builds.map(async (child) => (await once(child, "close"))[0]))).toEqual([0, 0, 0, 0]);
  expect(treeOf(project.root)).toEqual(treeOf(clean.root));
});

describe("a write that fails halfway", () => {
  const long = { "@a": `"${"long ".repeat(2000)}" type Query { a: Int }` };
  const cramped = (project, command: string) => project.run("sh", ["-c", `ulimit -f 4; ${command}`]);

  test("changes nothing", async () => {
    const project = await midChange();
    project.write(long);
    const before = treeOf(project.root);
    const { status, stderr } = cramped(project, "gqlx build");
    expect([status, stderr.split("\n")[0]]).toEqual([
      1,
      "error y/server.ts cannot be written: it is larger than the system allows. [write-failed]",
    ]);
    expect(treeOf(project.root)).toEqual(before);
  });

  test("fails a command whose output goes to a file", () => {
    expect(cramped(createProject(long), "gqlx print > out.graphql")).toMatchObject({
      status: 1,
      stderr: "The output cannot be written: it is larger than the system allows.\n",
    });
  });
});

test("permissions get a plain message, with and without the cache", async () => {
  const project = createProject(files);
  // Root may do anything, and another user may be shut out of the checkout.
  for (const name of ["bin", "dist", "package.json"])
    cpSync(join(checkout, name), project.path(`node_modules/copy/${name}`), { recursive: true });
  const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
  if (user.uid) project.run("chown", ["-hR", "65534:65534", "."]);
  function firstLine(...flags: string[]) {
    const args = ["node_modules/copy/bin/gqlx.js", "build", "-q", ...flags];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: project.root, encoding: "utf8", ...user });
    return `${status} ${stderr.split("\n")[0]}`;
  }
  function withMode(name: string, mode: number) {
    chmodSync(project.path(name), mode);
    const [cached, plain] = [firstLine(), firstLine("--no-cache")];
    chmodSync(project.path(name), 0o755);
    expect(cached).toBe(plain);
    return plain;
  }
  const denied = (name: string, verb: string, rule: string) =>
    `1 error ${name} cannot be ${verb}: permission is denied. [${rule}]`;
  expect(withMode("modules/a", 0o555)).toBe(denied("modules/a/generated/types.ts", "written", "write-failed"));
  expect(["generated", "gqlx.lock.json"].filter(project.exists)).toEqual([]);
  expect(firstLine()).toBe("0 ");
  for (const name of ["modules/a/schema.graphql", "schema.graphql"])
    expect(withMode(name, 0)).toBe(denied(name, "read", "unreadable-file"));
  expect(withMode("modules/a", 0)).toBe(denied("modules/a", "read", "unreadable-file"));
  expect(withMode("gqlx.lock.json", 0)).toBe(denied("gqlx.lock.json", "read", "damaged-lock"));
  expect(withMode("node_modules/.cache", 0)).toBe("0 ");
});

test("a named pipe is neither read nor replaced", async () => {
  const project = createProject(files);
  project.run("mkfifo", ["schema.graphql", "gqlx.lock.json", "modules/a/pipe.graphql"]);
  expect(await problemsIn(project)).toMatchInlineSnapshot(`
    "modules/a/pipe.graphql error [unreadable-file] modules/a/pipe.graphql is a pipe, a socket or a device.
      hint: Replace it with a regular file, or remove it."
  `);
  project.remove("modules/a/pipe.graphql");
  expect((await project.build()).diagnostics.map(({ message }) => message)).toEqual([
    "gqlx did not write gqlx.lock.json, and will not overwrite it.",
    "gqlx did not write schema.graphql, and will not overwrite it.",
  ]);
  expect(lstatSync(project.path("schema.graphql")).isFIFO()).toBe(true);
});

test("links in a loop are read once, or reported if they lead to no file", async () => {
  const project = createProject(files);
  project.link("modules/a/again", "..");
  project.link("modules/a/twin.graphql", "schema.graphql");
  await project.schema();
  project.link("modules/a/self.graphql", "self.graphql");
  expect(await problemsIn(project)).toMatchInlineSnapshot(`
    "modules/a/self.graphql error [unreadable-file] modules/a/self.graphql is a symbolic link that leads nowhere.
      hint: Fix the link or remove it."
  `);
});

test("a closed pipe changes no command's status", async () => {
  const project = createProject(files);
  await project.schema();
  initGit(project).commit();
  const commands = ["build", "check --format json", "print", "graph", "explain Query", "diff HEAD", "docs"];
  commands.push("scaffold --dry-run", "hook install", "--help", "explain Nope", "nope");
  const statuses = [];
  for (const command of commands) {
    const child = spawn(process.execPath, [cli, ...command.split(" ")], { cwd: project.root });
    child.stdout.destroy();
    child.stderr.destroy();
    statuses.push((await once(child, "close"))[0]);
  }
  expect(statuses).toEqual([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, project.gqlx("explain", "Nope").status, 2]);
});

test("a deleted current folder gets a plain message", () => {
  expect(createProject().run("sh", ["-c", "mkdir gone; cd gone; rmdir ../gone; gqlx build"])).toMatchObject({
    status: 2,
    stderr: "The current folder cannot be used: it does not exist. Change to another one.\n",
  });
});

test("paths may hold any sign, and stay text", async () => {
  const names = ["a b", "it's", 'q"q', "new\nline", "日本語", `\`\${x}\``, "100%", "a\u2028b", "[x]"];
  const modules = names.map((name, index) => [
    `modules/${name}/s.graphql`,
    `extend type Query { f${index}: T${(index + 1) % names.length} } type T${index} { a: Int }`,
  ]);
  const project = createProject(Object.fromEntries(modules), { schema: `${"s".repeat(245)}.graphql` });
  const { diagnostics, written } = await project.build();
  expect([diagnostics, written.length]).toEqual([[], 2 + 2 * names.length]);
  expect(project.tsc("-p", ".", "--noEmit").output).toBe("");
  for (const name of names) rmSync(project.path(`modules/${name}/s.graphql`));
  project.write({ ...files, ...configWith({ modules: ["modules/a"], schema: `${"s".repeat(245)}.graphql` }) });
  expect((await project.build()).removed).toHaveLength(2 * names.length);
});

test("outputs that differ by case are refused", async () => {
  const project = createProject({ "s/a.graphql": files["@a"], "s/A.gql": "scalar A" }, { modules: ["s/*"] });
  const { diagnostics, written } = await project.build();
  expect([diagnostics.find(({ rule }) => rule === "output-clash")?.message, written]).toEqual([
    "s/generated/A/types.ts and s/generated/a/types.ts differ only by letter case, so on some systems they are one file.",
    [],
  ]);
});

test("an edited record removes no file of the user's", async () => {
  const project = createProject({ "api/a.graphql": files["@a"], "notes.txt": "mine" });
  project.write({ "api/gqlx.config.json": { modules: ["a.graphql"] } });
  await build({ cwd: project.path("api") });
  project.write({ "api/generated/schema.ts": `${project.read("api/generated/schema.ts")}//   ../notes.txt\n` });
  expect(await build({ cwd: project.path("api") })).toMatchObject({ ok: true, removed: [] });
  expect(project.read("notes.txt")).toBe("mine");
});
