import fc from "fast-check";
import { expect, test } from "vitest";
import { initGit } from "../../support/git.js";
import { problemsIn } from "../../support/problems.js";
import { createProject } from "../../support/project.js";

const LOCK = "gqlx.lock.json";
const catalog = (values: string, name = "E", base = 10) => `enum ${name} @errors(base: ${base}) { ${values} }\n`;

function projectWith(files: Record<string, string>) {
  const project = createProject({ "@root": "type Query { a: Int }", ...files });
  async function numbersAfter(changed: Record<string, string> = {}) {
    project.write(changed);
    await project.schema();
    const { version, ...numbers } = JSON.parse(project.read(LOCK));
    expect(version).toBe(1);
    return numbers;
  }
  return { ...project, numbersAfter };
}

test("the lock file is sorted, with one error per line", async () => {
  const project = projectWith({ "@a": catalog("Z, A, M @error(number: 11)") + catalog("X", "F") });
  await project.schema();
  expect(project.read(LOCK)).toBe('{\n  "E.A": 12,\n  "E.M": 11,\n  "E.Z": 10,\n\n  "F.X": 13,\n\n  "version": 1\n}\n');
});

test("a value is renamed by its number, and a number that is given up is not used again", async () => {
  const project = projectWith({ "@a": catalog("OLD, MOVED") });
  await project.schema();
  expect(
    await project.numbersAfter({ "@a": catalog("NEW @error(number: 10), MOVED @error(number: 99), NEXT") }),
  ).toEqual({
    "E.NEW": 10,
    "E.MOVED#11": 11,
    "E.MOVED": 99,
    "E.NEXT": 12,
  });
  expect(await project.numbersAfter({ "@a": catalog("NEW, OLD") })).toMatchObject({ "E.NEW": 10, "E.OLD": 13 });
});

test("a written number cannot be one that another error still has", async () => {
  const project = projectWith({ "@a": catalog("A") });
  await project.schema();
  project.write({ "@a": catalog("A, B @error(number: 10)") });
  expect(await problemsIn(project)).toMatchInlineSnapshot(`
    "@a:1:48 error [duplicate-number] "E.B" asks for the number 10, which "E.A" has.
      @a:1:28 That error is declared here.
      gqlx.lock.json:2:3 The lock file records it here.
      hint: Choose another number. To rename an error, remove the old value in the same change that gives its number to the new one."
  `);
});

test("a deleted lock file is not replaced silently if a number moves", async () => {
  const project = projectWith({ "@a": catalog("A B") });
  await project.schema();
  await project.numbersAfter({ "@a": catalog("B") });
  project.remove(LOCK);
  expect(await problemsIn(project)).toContain("warning [damaged-lock] The lock file is missing");
});

test("a lock file that only looks different is left alone", async () => {
  const project = projectWith({ "@a": catalog("A") });
  project.write({ [LOCK]: Buffer.from('\uFEFF{"version":1,\r\n"E.A":42}', "utf16le") });
  expect((await project.build()).written).not.toContain(LOCK);
  expect(project.read("modules/a/generated/errors.ts")).toContain("number: 42");
});

test.each([
  ["", "The file is empty."],
  ['{ "E.A": 10', "This is not valid JSON: a closing } is expected."],
  ["[]", "The lock file is damaged: it is not a JSON object."],
  ['{ "version": "1" }', 'The lock file is damaged: "version" must be the number 1, without quotes.'],
  ['{ "version": 1.5 }', 'The lock file is damaged: "version" must be the number 1.'],
  ['{ "E.A": NaN, "version": 1 }', "This is not valid JSON: NaN and Infinity are not allowed."],
  ["{}", 'The lock file is damaged: it lacks "version": 1.'],
  ['{ "E.A": "10", "version": 1 }', 'The lock file is damaged: "E.A" is not an error with a whole number.'],
  ['<<<<<<< HEAD\n{ "version": 1 }', "This is not valid JSON: this is a merge conflict marker."],
  ['{ "version": 2, "errors": [] }', "The lock file has format 2, and this gqlx reads only format 1."],
])("the lock file %j is rejected and left unchanged", async (text, message) => {
  const project = projectWith({ "@a": catalog("A"), [LOCK]: text });
  expect(await project.build()).toMatchObject({
    ok: false,
    written: [],
    diagnostics: [{ rule: "damaged-lock", file: LOCK, message }],
  });
  expect(project.read(LOCK)).toBe(text);
});

/** Two branches from one commit, each with its change built and committed, and then merged. */
async function merge(
  base: Record<string, string>,
  ours: Record<string, string>,
  theirs: Record<string, string>,
  style = "merge",
) {
  const project = projectWith(base);
  const { git, attempt, commit } = initGit(project);
  async function change(files: Record<string, string>) {
    project.write(files);
    await project.schema();
    commit();
  }
  await change({});
  git("checkout", "-qb", "feature");
  await change(theirs);
  git("checkout", "-q", "main");
  await change(ours);
  attempt("-c", `merge.conflictStyle=${style}`, "merge", "feature");
  return { ...project, conflicts: git("diff", "--name-only", "--diff-filter=U") };
}

test("branches that add to neighbouring catalogs merge without a conflict", async () => {
  const project = await merge(
    { "@a": catalog("M"), "@b": catalog("M", "F", 20) },
    { "@a": catalog("M Z") },
    { "@b": catalog("M A", "F", 20) },
  );
  expect(project.conflicts).toBe("");
  expect(await project.numbersAfter()).toEqual({ "E.M": 10, "E.Z": 11, "F.M": 20, "F.A": 21 });
});

test.each(["merge", "diff3"])("a build resolves a %s conflict whose sides agree", async (style) => {
  const project = await merge({}, { "@a": catalog("A") }, { "@b": catalog("B", "F", 20) }, style);
  expect(project.conflicts).toContain(LOCK);
  expect((await project.build()).diagnostics).toMatchObject([{ severity: "warning", rule: "merged-lock" }]);
  expect(await project.numbersAfter()).toEqual({ "E.A": 10, "F.B": 20 });
});

test("if two branches assigned the same number, the command in the hint fixes the conflict", async () => {
  const project = await merge(
    { "@a": catalog("A") },
    { "@b": "extend enum E { OURS }" },
    { "@c": "extend enum E { THEIRS }" },
  );
  expect(await problemsIn(project)).toMatchInlineSnapshot(`
    "gqlx.lock.json:6:3 error [duplicate-number] "E.OURS" and "E.THEIRS" both got the number 11, probably on two branches.
      gqlx.lock.json:4:3 The other is here.
      hint: Give a new number to the one that clients have not seen yet: run \`gqlx build --renumber E.OURS\` or \`gqlx build --renumber E.THEIRS\`."
  `);
  const refused = project.gqlx("build", "--renumber", "E.A");
  expect(refused.status).toBe(2);
  expect(refused.stderr).toContain('--renumber only fixes a number conflict that a merge caused, and "E.A" has none.');
  expect(project.gqlx("build", "--renumber", "E.THEIRS").status).toBe(0);
  expect(await project.numbersAfter()).toEqual({ "E.A": 10, "E.OURS": 11, "E.THEIRS": 12 });
});

test("one error with two numbers keeps the one that the SDL names", async () => {
  const project = projectWith({ "@a": catalog("A"), [LOCK]: '{ "E.A": 10, "E.A": 11, "version": 1 }' });
  expect(await problemsIn(project)).toContain('"E.A" got both 10 and 11');
  expect(await project.numbersAfter({ "@a": catalog("A @error(number: 11), B") })).toEqual({
    "E.A": 11,
    "E.A#10": 10,
    "E.B": 12,
  });
});

test("over any run of edits, no number changes or goes to another error", async () => {
  // Each step is a whole new arrangement, so it adds, removes, reorders and moves errors between modules and catalogs.
  const placed = fc.record({
    key: fc.constantFrom(..."ABCDEF"),
    catalog: fc.constantFrom("E", "F"),
    module: fc.constantFrom("a", "b"),
  });
  const step = fc.uniqueArray(placed, { selector: ({ key, catalog }) => catalog + key, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 8 }), async (steps) => {
      const project = projectWith({ "@owner": catalog("FIRST", "E", 10) + catalog("FIRST", "F", 13) });
      const [numberOf, errorIdOf] = [new Map(), new Map()];
      for (const errors of steps) {
        for (const name of ["a", "b"]) {
          const own = errors.filter(({ module }) => module === name);
          project.write({
            [`@${name}`]: own.map(({ key, catalog }) => `extend enum ${catalog} { ${key} }\n`).join(""),
          });
        }
        await project.schema();
        for (const { key, catalog, module } of errors) {
          const pattern = new RegExp(`code: ${catalog}Code\\.${key},\\s+status: 500,\\s+number: (\\d+)`);
          const [id, number] = [
            `${catalog}.${key}`,
            project.read(`modules/${module}/generated/errors.ts`).match(pattern)?.[1],
          ];
          expect(number).toBeDefined();
          expect([number, id]).toEqual([numberOf.get(id) ?? number, errorIdOf.get(number) ?? id]);
          numberOf.set(id, number);
          errorIdOf.set(number, id);
        }
      }
    }),
    { seed: 3, numRuns: 25 },
  );
});
