import { linkSync, readdirSync, readFileSync, renameSync, utimesSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { build } from "gqlx";
import { Kind, parse, visit } from "graphql";
import { expect, test } from "vitest";
import { OPENING_EDITS, PACKAGE_MANIFESTS, PARTS, type Part, sourcesOf } from "../../support/editable-project.js";
import { checkout, createProject } from "../../support/project.js";
import { runs } from "../../support/texts.js";
import { eventually, startWatcher } from "../../support/watcher.js";

type Project = ReturnType<typeof createProject>;
/** The text of each file, by path. A folder's path ends in a slash. */
type Tree = Record<string, string>;

const LOCK = "gqlx.lock.json";
const KEYS_THAT_BUILD_IGNORES = ["$schema", "allowBreaking"];
const REMOVABLE_OUTPUTS = [
  "types.ts",
  "resolvers.ts",
  "errors.ts",
  "schema.ts",
  "schema.graphql",
  "schema.staff.graphql",
  "openapi.json",
  "openapi.staff.json",
];

const readCheckout = (path: string) => readFileSync(join(checkout, path), "utf8");

function treeOf(project: Project, folder = "", tree: Tree = {}): Tree {
  for (const entry of readdirSync(project.path(folder), { withFileTypes: true })) {
    const path = folder + entry.name;
    if (path === "node_modules") continue;
    if (entry.isDirectory()) treeOf(project, `${path}/`, Object.assign(tree, { [`${path}/`]: "" }));
    else tree[path] = project.read(path);
  }
  return tree;
}

/** Builds with no cache and no earlier output, so a file that the watcher should have removed is not in the result. */
async function buildFresh(project: Project, files: Tree) {
  for (const name of readdirSync(project.root)) if (name !== "node_modules") project.remove(name);
  project.write(files);
  const { ok } = await build({ cwd: project.root, cache: false });
  return { ok, tree: treeOf(project) };
}

/**
 * The lock file that a fresh build must start from to agree with the watcher.
 * A build never frees a number, but the watcher frees those that it issued itself once no error uses them.
 */
function withoutFreedNumbers(lock: string, committedLock: string, sources: Tree): string {
  const committed = Object.values(JSON.parse(committedLock));
  const sdl = Object.values(sources).join("\n");
  return lock
    .replace(/^ {2}"\w+\.(\w+)": (\d+),\n/gm, (line, value, number) => {
      const declared = new RegExp(`\\b${value}\\b(?: @error\\(number: (\\d+))?`).exec(sdl);
      const isUsed = declared && (declared[1] ?? number) === number;
      return isUsed || committed.includes(Number(number)) ? line : "";
    })
    .replace(/(\{\n|\n\n)\n+/g, "$1");
}

/** The directives that a text defines or uses, as `@name`, and their arguments, as `@name(argument:)`. */
function directivesIn(sdl: string, kind: Kind.DIRECTIVE | Kind.DIRECTIVE_DEFINITION): string[] {
  const found: string[] = [];
  visit(parse(sdl), {
    [kind]({ name, arguments: args }) {
      found.push(`@${name.value}`, ...args.map((argument) => `@${name.value}(${argument.name.value}:)`));
    },
  });
  return found;
}

/** Records what the edits really exercised, so that a new marker or config key fails the test until it is covered. */
class Coverage {
  readonly #builtSdl = new Set<string>();
  readonly #configKeys = new Set<string | undefined>();
  readonly #rewritten = new Set<string>();
  readonly #removed = new Set<string>();

  addBuilt(part: Part, sources: Tree, before: Tree, after: Tree) {
    for (const path of new Set([...Object.keys(before), ...Object.keys(after)])) {
      if (path === part.file || before[path] === after[path]) continue;
      // An edit counts only if it changed the output. Only then is it certain that the watcher built it.
      if (part.file.endsWith(".graphql") && part.file in sources) this.#builtSdl.add(sources[part.file]);
      this.#configKeys.add(part.configKey);
      if (path in before) (path in after ? this.#rewritten : this.#removed).add(basename(path));
    }
  }

  /** Some config keys only decide whether the project is valid. */
  addRejected(part: Part) {
    this.#configKeys.add(part.configKey);
  }

  expectComplete(keysWithoutEffect: string[]) {
    const missing = (all: string[], covered: ReadonlySet<unknown>) => all.filter((name) => !covered.has(name));
    const markers = directivesIn(readCheckout("directives.graphql"), Kind.DIRECTIVE_DEFINITION);
    const builtMarkers = new Set([...this.#builtSdl].flatMap((sdl) => directivesIn(sdl, Kind.DIRECTIVE)));
    const configKeys = Object.keys(JSON.parse(readCheckout("dist/config.schema.json")).properties);
    const gaps = [
      ...missing(markers, builtMarkers).map((name) => `no successful build used ${name}`),
      ...missing(configKeys, new Set([...this.#configKeys, ...KEYS_THAT_BUILD_IGNORES, ...keysWithoutEffect])).map(
        (key) => `no edit of the config key "${key}" had an effect`,
      ),
      ...missing([...REMOVABLE_OUTPUTS, LOCK], this.#rewritten).map((name) => `no edit changed ${name}`),
      ...missing(REMOVABLE_OUTPUTS, this.#removed).map((name) => `no edit removed ${name}`),
    ];
    expect(gaps, "Add versions to test/support/editable-project.ts").toEqual([]);
  }
}

/** Every version of every part, in a random order that the seed fixes. GQLX_TEST_FUZZ multiplies the rounds. */
function shuffledEdits(seed: number) {
  const all = PARTS.flatMap((part) => part.versions.map((version) => ({ part, version })));
  return fc.sample(fc.noBias(fc.shuffledSubarray(all, { minLength: all.length })), { ...runs(1), seed }).flat();
}

test.for([
  { layout: "folders", seed: 4, manifests: {}, committedLock: undefined },
  {
    layout: "packages",
    seed: 5,
    manifests: PACKAGE_MANIFESTS,
    committedLock: '{\n  "Failure.GONE": 100,\n  "Failure.LOCKED": 101,\n\n  "version": 1\n}\n',
  },
])(
  "with modules as $layout, a watcher leaves the same tree as a fresh build",
  async ({ layout, seed, manifests, committedLock }) => {
    const chosen = new Map(PARTS.map((part) => [part, part.versions[0]]));
    const currentSources = () => ({ ...sourcesOf(chosen), ...manifests });
    const start = { ...currentSources(), ...(committedLock && { [LOCK]: committedLock }) };
    const [watched, fresh, scratch] = [createProject(start), createProject(), createProject()];
    watched.remove("tsconfig.json");
    const watcher = startWatcher(watched);
    await watcher.prints("Watching for changes.");
    let expected = (await buildFresh(fresh, start)).tree;
    expect(treeOf(watched)).toEqual(expected);
    let isValid = true;
    const coverage = new Coverage();

    /** A rename saves the file in one step. The watcher could otherwise build a half-written file, and free its numbers. */
    function save(path: string, text: string | undefined) {
      if (text === undefined) return watched.remove(path);
      scratch.write({ saved: text });
      renameSync(scratch.path("saved"), watched.path(path));
    }

    async function editAndCompare(part: Part, version: unknown) {
      chosen.set(part, version);
      const sources = currentSources();
      const lock = withoutFreedNumbers(expected[LOCK], committedLock ?? "{}", sources);
      const printedBefore = watcher.output.length;
      save(part.file, sources[part.file]);
      const { ok, tree } = await buildFresh(fresh, { ...sources, [LOCK]: lock });

      const edit = `after ${part.configKey ?? part.file} became ${JSON.stringify(version)}`;
      await eventually(() => {
        if (ok !== isValid) expect(watcher.output.slice(printedBefore), edit).toContain(ok ? "Built" : "build failed");
        // A failed build must leave every generated file as it was.
        expect(treeOf(watched), edit).toEqual(ok ? tree : { ...expected, [part.file]: sources[part.file] });
      });
      if (ok) {
        coverage.addBuilt(part, sources, expected, tree);
        expected = tree;
      } else coverage.addRejected(part);
      isValid = ok;
    }

    for (const { part, version } of [...OPENING_EDITS, ...shuffledEdits(seed)]) {
      const previous = chosen.get(part);
      if (version === previous) continue;
      await editAndCompare(part, version);
      // An edit that makes the project invalid is undone, which also tests that the watcher recovers.
      if (!isValid) await editAndCompare(part, previous);
      expect(isValid).toBe(true);
    }
    coverage.expectComplete(layout === "folders" ? ["dependencies"] : []);
  },
);

test("a file that is not parsed again follows the config and the other modules", async () => {
  const project = createProject({
    "@a": "type Query { user: UserCore, key: Int } type Secret @hidden { id: ID }",
    "@b": "type UserCore @core { id: ID }",
  });
  const watcher = startWatcher(project);
  await watcher.prints("Watching for changes.");
  expect(project.read("schema.graphql")).toContain("user: User\n");
  await watcher.after(() => project.write({ "@b": "type UserCore { id: ID }" }));
  expect(project.read("schema.graphql")).toContain("user: UserCore\n");
  await watcher.after(
    () => project.write({ "gqlx.config.json": { modules: ["modules/*"], ownDirectives: ["hidden"] } }),
    "Unknown directive @hidden.",
  );
});

test("a write that keeps an old file's size and modification time is seen, even without an event", async () => {
  const project = createProject({ "@a": "type Query { a: Int }", "@b": "type B { b: Int }" });
  const [path, alias] = [project.path("@a"), join(createProject({}).root, "alias")];
  // A write through another hard link tells the watched folder nothing.
  linkSync(path, alias);
  utimesSync(path, 1e9, 1e9);
  await sleep(2100);
  const watcher = startWatcher(project);
  await watcher.prints("Watching for changes.");
  writeFileSync(alias, "type Query { z: Int }");
  utimesSync(alias, 1e9, 1e9);
  await sleep(2100);
  await watcher.after(() => project.write({ "@b": "type B { c: Int }" }));
  expect(project.read("schema.graphql")).toContain("z: Int");
});
