import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { gitEnv, initGit } from "../support/git.js";
import { checkout, createProject } from "../support/project.js";
import { eventually, startWatcher } from "../support/watcher.js";

const [EXT4, PLAN_9] = [0xef53, 0x01021997];
/** CIFS's number as Node reports it, with its sign extended. */
const CIFS = "0xffffffffff534d42";
const FOR_EVER = 1e9;
const HINT = "Another program, such as an editor, a virus scanner or another build, may have the file open.";
const query = (field: string) => ({ "@a": `type Query { ${field}: Int }` });

/** The environment in which gqlx meets a busy file. See support/busy.cjs. */
function busy(options: object) {
  const defaults = { call: "renameSync", path: "schema\\.graphql$", code: "EPERM", ms: 1000 };
  return {
    ...gitEnv,
    NODE_OPTIONS: `--require ${JSON.stringify(join(checkout, "test/support/busy.cjs"))}`,
    BUSY: JSON.stringify({ ...defaults, platform: "win32", fileSystem: EXT4, ...options }),
  };
}

function runBusy(project, command: string, options: object) {
  const result = project.run("gqlx", command.split(" "), { env: busy(options) });
  return { ...result, refusals: project.read("node_modules/refusals.log").split("\n").length - 1 };
}

const tempFilesOf = (project) =>
  ["", "modules/a", "generated"]
    .filter(project.exists)
    .flatMap((folder) => readdirSync(project.path(folder)).filter((name) => name.endsWith(".gqlx-draft")));

describe("a build", () => {
  test.each([
    { code: "EPERM" },
    { code: "EACCES" },
    { code: "EBUSY", platform: "darwin" },
    { code: "EACCES", platform: "linux", fileSystem: PLAN_9 },
    { code: "EACCES", platform: "linux", fileSystem: CIFS },
    { call: "mkdirSync", path: "generated$" },
    { call: "readFileSync", code: "EBUSY" },
  ])("waits for %j", (options) => {
    const project = createProject(query("first"));
    expect(runBusy(project, "build", options)).toMatchObject({ status: 0, stderr: "" });
    expect(project.read("schema.graphql")).toContain("first");
  });

  test.each([
    { code: "EACCES", platform: "linux" },
    { code: "EPERM", platform: "darwin" },
    { code: "ENOSPC", platform: "win32" },
  ])("fails at once with %j", (options) => {
    const { status, stderr, refusals } = runBusy(createProject(query("first")), "build", options);
    expect([status, refusals]).toEqual([1, 1]);
    expect(stderr).toContain("Fix the cause");
  });

  test("gives up in the end, says what to do, and leaves no temp file", () => {
    const project = createProject(query("first"));
    const { status, stderr } = runBusy(project, "build", { ms: FOR_EVER });
    expect(status).toBe(1);
    expect(stderr).toContain("schema.graphql cannot be written: permission is denied. [write-failed]");
    expect(stderr).toContain(`hint: Nothing was changed. ${HINT}`);
    expect(tempFilesOf(project)).toEqual([]);
  });

  test("says what to do about a source file that stays busy", () => {
    const options = { call: "readFileSync", code: "EBUSY", ms: FOR_EVER };
    const { stderr } = runBusy(createProject(query("first")), "build", options);
    expect(stderr).toContain("modules/a/schema.graphql cannot be read: it is in use. [unreadable-file]");
    expect(stderr).toContain(HINT);
  });

  test("has one time limit for all files", () => {
    const { stderr } = runBusy(createProject(query("first")), "build", { path: ".", ms: 2000 });
    expect(stderr).toContain("modules/a/generated/types.ts cannot be written");
    expect(stderr).toContain("Some files were already updated.");
  });

  test.each([
    [{ call: "unlinkSync", path: "types\\.ts$" }, "", false],
    [{ call: "unlinkSync", path: "types\\.ts$", ms: FOR_EVER }, "b/generated/types.ts cannot be removed", true],
    [{ call: "rmdirSync", path: "b/generated$", code: "EBUSY" }, "", false],
    [{ call: "rmdirSync", path: "b/generated$", code: "EBUSY", ms: FOR_EVER }, "", true],
  ])("removes stale output with %j", async (options, error, isLeft) => {
    const project = createProject({ ...query("first"), "@b": "type B { b: Int }" });
    await project.schema();
    project.remove("@b");
    const { status, stderr } = runBusy(project, "build", options);
    expect(stderr).toContain(error);
    expect([status, project.exists("modules/b/generated")]).toEqual([error ? 1 : 0, isLeft]);
  });

  test.each([
    [50, true],
    [FOR_EVER, false],
  ])("succeeds if the cache file is busy for %d ms", (ms, isCached) => {
    const project = createProject(query("first"));
    expect(runBusy(project, "build", { path: "\\.txt$", ms })).toMatchObject({ status: 0, stderr: "" });
    expect(readdirSync(project.path("node_modules/.cache/gqlx")).some((name) => name.endsWith(".txt"))).toBe(isCached);
  });

  test("keeps the numbers that were stored while it waited for the lock file", () => {
    const project = createProject({ ...query("first"), "@b": "enum Fault @errors(base: 100) { MINE }" });
    const edit = { "gqlx.lock.json": '{ "Fault.THEIRS": 100, "version": 1 }' };
    expect(runBusy(project, "build", { path: "lock\\.json$", edit }).status).toBe(0);
    expect(JSON.parse(project.read("gqlx.lock.json"))).toEqual({ "Fault.THEIRS": 100, "Fault.MINE": 101, version: 1 });
  });
});

test.each([
  ["docs", "reference.html"],
  ["scaffold", "modules/a/resolvers.ts"],
  ["init --editor", "graphql.config.yml"],
  ["hook install", ".git/hooks/pre-commit"],
])("gqlx %s waits for %s, and then says what to do", (command, file) => {
  const project = createProject(query("first"));
  initGit(project);
  const failed = runBusy(project, command, { path: `${file}$`, ms: FOR_EVER });
  expect([failed.status, failed.stderr]).toEqual([1, expect.stringContaining(HINT)]);
  expect(runBusy(project, command, { path: `${file}$` }).status).toBe(0);
  expect(project.exists(file)).toBe(true);
});

test("what an editor saves while gqlx waits for the file is kept", () => {
  const file = "modules/a/resolvers.ts";
  const project = createProject({ ...query("first"), [file]: "export const resolvers = {};\n" });
  const { stderr } = runBusy(project, "scaffold", { path: `${file}$`, edit: { [file]: "// mine" } });
  expect(stderr).toContain("it changed while gqlx was running");
  expect(project.read(file)).toBe("// mine");
});

describe("the watcher", () => {
  async function afterFailure() {
    const project = createProject(query("first"));
    const watcher = startWatcher(project, [], { env: busy({ whileExists: "node_modules/held" }) });
    await watcher.prints("Watching for changes.");
    await watcher.after(() => project.write({ "node_modules/held": "", ...query("second") }), "The build failed");
    return { project, watcher };
  }

  test("tries once more without any event", async () => {
    const { project, watcher } = await afterFailure();
    await watcher.after(() => project.remove("node_modules/held"));
    expect(project.read("schema.graphql")).toContain("second");
  });

  test("reports the failure once, and builds when a file is saved with the same content", async () => {
    const { project, watcher } = await afterFailure();
    project.write({ "node_modules/refusals.log": "" });
    await eventually(() => expect(project.read("node_modules/refusals.log")).not.toBe(""));
    await eventually(() => expect(tempFilesOf(project)).toEqual([]));
    project.remove("node_modules/held");
    await watcher.after(() => project.write(query("second")));
    expect(project.read("schema.graphql")).toContain("second");
    expect(watcher.output.match(/write-failed/g)).toHaveLength(1);
  });
});
