import { check, diff } from "gqlx";
import { buildSchema, introspectionFromSchema } from "graphql";
import { describe, expect, test } from "vitest";
import { initGit } from "../../support/git.js";
import { createProject } from "../../support/project.js";

const modules = (sdl) => (typeof sdl === "string" ? { "@a": sdl } : sdl);

/** A repository with `before` committed on main, and `after` built in the working tree. */
async function edited(before, after, config = {}) {
  const project = createProject(modules(before), config);
  const repository = initGit(project);
  await project.schema();
  repository.commit();
  project.write(modules(after));
  await project.schema();
  const base = repository.git("rev-parse", "HEAD").slice(0, 7);
  return { ...project, ...repository, base };
}

async function changesIn(project, options = {}) {
  const { changes, diagnostics } = await diff({ cwd: project.root, against: "main", ...options });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return changes;
}

const verdicts = (changes) => changes.map(({ level, kind, coordinate }) => `${level} ${kind} ${coordinate}`).join(", ");

async function findings(project, options) {
  const { diagnostics } = await check({ cwd: project.root, ...options });
  return diagnostics.map((it) => `${it.severity} ${it.file ? `${it.file}:${it.line}:${it.column} ` : ""}${it.message}`);
}

const query = (fields, rest = "") => `type Query { ${fields} } ${rest}`;
const object = (fields) => query("a: T", `type T { ${fields} }`);
const input = (body) => query("a(x: I): Int", `input I ${body}`);
const errors = (values, more = "", field = "") => query(`a: Int ${field}`, `enum E @errors ${more} { ${values} }`);
const node = (fields) => `interface N { ${fields} } type T implements N @inherit { t: Int }`;

test.each([
  [query("a: Int b: Int"), query("a: Int"), "breaking removed Query.b"],
  [object("k: Int l: Int"), object("k: Int l: Int @hidden"), "breaking removed T.l"],
  [query("a: Int b: [Int!]"), query("a: Int! b: [Int]"), "breaking type Query.b, safe type Query.a"],
  [query("a(x: Int!, y: Int): Int"), query("a(x: Int, y: Int!): Int"), "breaking type Query.a.y, safe type Query.a.x"],
  [query("a: Int"), query("a(x: Int!, y: Int! = 1): Int"), "breaking required Query.a.x, safe added Query.a.y"],
  [query("a(x: Int! = 1): Int"), query("a(x: Int!): Int"), "breaking required Query.a.x"],
  [query("a: Int"), query("a: Int b(x: Int!): T", "type T { t(x: Int!): Int }"), "safe added Query.b, safe added T"],
  [
    query("a(x: J = {k: 1}): Int", "scalar J"),
    query("a(x: J = {k: 2}): Int", "scalar J"),
    "dangerous default Query.a.x",
  ],
  [
    query("a(x: J = {k: 1, l: 2}, y: [Int] = 1): Int", "scalar J"),
    query("a(x: J = {l: 2, k: 1}, y: [Int] = [1]): Int", "scalar J"),
    "",
  ],
  [
    query("a(x: I = {}): Int", "input I { k: Int = 1 }"),
    query("a(x: I = {}): Int", "input I { k: Int = 2 }"),
    "dangerous default I.k",
  ],
  [input("{ k: Int }"), input("@oneOf { k: Int }"), "breaking one-of I"],
  [input("@oneOf { k: Int }"), input("{ k: Int }"), "safe one-of I"],
  [input("{ k: Int }"), input("{ k: Int l: Int! m: Int! = 1 }"), "breaking required I.l, safe added I.m"],
  [query("a: Int"), query('"Text" a: Int @deprecated'), "safe deprecation Query.a, safe description Query.a"],
  [query("a: C", "enum C { X Y }"), query("a: C", "enum C { X Z }"), "breaking removed C.Y, dangerous added C.Z"],
  [query("a: C", "enum C { X }"), query("a: C", "scalar C"), "breaking kind C"],
  [query("a: Int", "type T { t: Int }"), query("a: Int"), "safe removed T"],
  [query("a: N", node("id: ID")), query("a: N", "interface N { id: ID }"), "breaking removed T"],
  [
    query("a: T", "interface N { n: N } type T implements N @inherit { t: Int n: T }"),
    query("a: T", node("n: N!")),
    "breaking type T.n, safe type N.n",
  ],
  [query("a: N", node("id: ID n: Int")), query("a: N", node("id: ID")), "breaking removed N.n"],
  [
    query("a: N", node("id: ID")),
    query("a: N", "interface N { id: ID } type T { id: ID t: Int }"),
    "breaking removed T.N",
  ],
  [
    query("a: U", "union U = S | T type S { s: Int } type T { t: Int }"),
    query("a: U", "union U = S | V type S { s: Int } type V { v: Int }"),
    "breaking removed T, dangerous added U.V, safe added V",
  ],
  [
    query("a: U", "union U = S | Query type S { s: Int }"),
    query("a: U", "union U = S type S { s: Int }"),
    "breaking removed U.Query",
  ],
  [query("a: Int", "type Mutation { m: Int }"), query("a: Int"), "breaking removed Mutation"],
  [
    query("a: Int", "type Mutation { m: Int }"),
    query("a: Int", "type Mutation { m: Int } schema { query: Query }"),
    "breaking root Mutation",
  ],
  [
    query("a: Int", "directive @d(x: Int, y: Int) on FIELD | QUERY"),
    query("a: Int", "directive @d(x: ID, z: Int!) on FIELD"),
    "breaking locations @d, breaking type @d.x, breaking removed @d.y, breaking required @d.z",
  ],
  [
    query("a: Int @d(x: {k: 1})", "scalar J directive @d(x: J) on FIELD_DEFINITION"),
    query("a: Int", "scalar J"),
    "dangerous removed @d, dangerous directives Query.a",
  ],
  [object("k: Int h: Int @hidden"), object("k: Int h: ID @hidden"), ""],
  [query("a: T", 'type One @core(of: "T") { k: Int }'), query("a: T", 'type Two @core(of: "T") { k: Int }'), ""],
  [{ "@a": query("a: Int b: Int") }, { "@a": query("a: Int"), "@b": "extend type Query { b: Int }" }, ""],
  [errors("X Y"), errors("X Z"), "breaking removed E.Y, safe added E.Z"],
  [errors("X Y", "@hidden"), errors("X Z", "@hidden"), "breaking removed E.Y, safe added E.Z"],
  [errors("X", "@hidden"), errors('Y @error(code: "X")', "@hidden"), ""],
  [errors("X Y"), query("a: Int"), "breaking removed E"],
  [errors('"404: Gone" X'), errors('"503: Gone" X'), "breaking error-status E.X"],
  [errors("X"), errors('X @error(code: "Y", recovery: AUTO)'), "breaking error-code E.X, dangerous error-recovery E.X"],
  [errors("X Y", "(base: 10)"), errors("Y X", "(base: 10)"), ""],
  [errors("X", "(base: 10)"), errors("X @error(number: 20)", "(base: 10)"), "breaking error-number E.X"],
  [
    errors("X Y", "", '@throws(errors: ["E.X"])'),
    errors("X Y", "", '@throws(errors: ["E.Y"])'),
    "dangerous throws-added Query.a, safe throws-removed Query.a",
  ],
  [errors("X Y", "", '@throws(errors: ["E"])'), errors("X", "", '@throws(errors: ["E"])'), "breaking removed E.Y"],
  [
    `${errors('X @error(details: "D")')} type D { k: Int l: Int }`,
    `${errors('X @error(details: "D")')} type D { k: Int }`,
    "breaking removed D.l",
  ],
  [
    `${errors('X @error(details: "D")')} type D { k: Int }`,
    `${errors("X")} type D { k: Int }`,
    "breaking error-details E.X",
  ],
])("%j → %j", async (before, after, expected) => {
  expect(verdicts(await changesIn(await edited(before, after)))).toBe(expected);
});

describe("reports", () => {
  const before = {
    "@a": "type Query { user: User }\ntype User { id: ID }",
    "@b": "\n\nextend type User { name: String }",
  };
  const after = { "@b": "extend type User { age: Int }" };

  test("diff lists each change with its module and line, and exits with 0", async () => {
    const project = await edited(before, after);
    expect(project.gqlx("diff", "main")).toMatchObject({
      status: 0,
      stdout: `Breaking
  The field "User.name" was removed.
    modules/b/schema.graphql:3:20 (old line), module b

Safe
  The field "User.age" was added.
    modules/b/schema.graphql:1:20, module b

2 changes since ${project.base}: 1 breaking and 1 safe.
`,
    });
    const { changes } = JSON.parse(project.gqlx("diff", "main", "--format", "json").stdout);
    expect(changes).toEqual(await changesIn(project));
    expect(changes[0]).toMatchObject({ module: "b", line: 3, old: true, allowed: false, operations: null });
    expect(project.gqlx("diff", "main", "--format", "markdown").stdout).toMatch(
      /^\| The field .* was removed\\?\. \| b \| .*old line.* \|$/m,
    );
  });

  test("check puts a removal on a line that exists, and gives the flag", async () => {
    const project = await edited(before, after);
    const { diagnostics } = await check({ cwd: project.root, against: "main" });
    expect(diagnostics).toMatchObject([
      {
        rule: "breaking-change",
        file: "modules/a/schema.graphql",
        line: 2,
        related: [
          { file: "modules/b/schema.graphql", line: 3, message: `It was here in ${project.base}, in the module "b".` },
        ],
        hint: expect.stringContaining("--allow User.name "),
      },
    ]);
  });

  test("--allow and allowBreaking accept a breaking change, and a flag that matches nothing gets a warning", async () => {
    const project = await edited(before, after);
    expect(project.gqlx("check", "--against", "main", "--allow", "User", "--allow", "Other").status).toBe(0);
    expect(await findings(project, { against: "main", allow: ["Use"] })).toEqual([
      'error modules/a/schema.graphql:2:6 The field "User.name" was removed.',
      'warning --allow "Use" matches no breaking change.',
    ]);
    project.write({ "gqlx.config.json": { modules: ["modules/*"], allowBreaking: ["User.name", "Past"] } });
    expect(await findings(project, { against: "main" })).toEqual([]);
  });

  test("--staged compares the index", async () => {
    const project = await edited(before, after);
    expect(await findings(project, { against: "HEAD", staged: true })).toEqual([]);
    project.git("add", "-A");
    project.write(before);
    expect(await findings(project, { against: "HEAD", staged: true })).toEqual([expect.stringContaining("User.name")]);
  });
});

describe("the old version", () => {
  const [two, one] = [query("a: Int b: Int"), query("a: Int")];
  const faultOf = async (project, against, cwd = project.root) => {
    const { ok, diagnostics } = await diff({ cwd, against });
    expect(ok).toBe(false);
    return diagnostics.map(({ message, hint }) => `${message} ${hint}`).join("\n");
  };

  test("is the merge base, also in the middle of a merge", async () => {
    const project = await edited(two, query("a: Int later: Int"));
    project.git("branch", "work");
    project.commit();
    project.git("checkout", "-q", "work");
    project.write({ "note.txt": "" });
    project.commit();
    expect(await changesIn(project)).toEqual([]);
    project.git("merge", "--no-commit", "main");
    expect(await changesIn(project)).toEqual([]);
  });

  test("has its own config, is followed when the project moves, and shows no warnings", async () => {
    const project = await edited(two, two, { scalars: { Unused: "Date" } });
    project.write({ "api/gqlx.config.json": project.read("gqlx.config.json"), "api/modules/a/a.graphql": one });
    project.remove("gqlx.config.json");
    project.git("add", "-A");
    project.write({ "api/gqlx.config.json": { modules: ["modules/a"] } });
    const { changes, diagnostics } = await diff({ cwd: project.path("api"), against: "main" });
    expect([verdicts(changes), diagnostics]).toEqual(["breaking removed Query.b", []]);
  });

  test("has no breaking changes before the project or the first commit", async () => {
    const project = createProject({ "@a": one });
    const { git } = initGit(project);
    expect(await changesIn(project)).toEqual([]);
    git("commit", "--allow-empty", "-qm", "empty");
    expect(await changesIn(project)).toEqual([]);
  });

  test("says what to do when git cannot provide it", async () => {
    expect(await faultOf(createProject({ "@a": one }), "main")).toContain("git init");
    const project = await edited(two, one);
    expect(await faultOf(project, "mian")).toBe(
      '"mian" is neither a commit that git knows nor a file. Did you mean "main"?',
    );
    expect(await faultOf(project, "--all")).toContain('"--all" is neither');
    expect(project.gqlx("diff", "nope").status).toBe(2);
    project.git("checkout", "-q", "--orphan", "other");
    project.write({ "@a": query("a: Nope") });
    project.commit();
    project.write({ "@a": one });
    expect(await faultOf(project, "main")).toContain('"main" and HEAD have no commit in common.');
    expect(await faultOf(project, "other")).toMatch(
      /^The schema does not compose at \w{7}, the merge base with "other"/,
    );
  });

  test("in a shallow clone, the command in the hint fixes the error", async () => {
    const project = await edited(two, one);
    project.git("checkout", "-qb", "work");
    project.commit();
    project.git("clone", "-q", "--depth=1", `file://${project.root}`, "copy");
    const [, command] = /`git (.+?)`/.exec(await faultOf(project, "origin/main", project.path("copy")));
    project.git("-C", "copy", ...command.split(" "));
    expect(verdicts(await changesIn(project, { cwd: project.path("copy"), against: "origin/main" }))).toBe(
      "breaking removed Query.b",
    );
  });

  test("can be SDL or introspection, without false changes", async () => {
    const rest = 'input I @oneOf { k: Int } scalar J @specifiedBy(url: "https://example.com")';
    const fields = "a(x: I = {k: 1}, y: J, z: Int! = 1): Int";
    const old = query(`${fields} b: Int`, `${rest} enum E { X Y }`);
    const result = introspectionFromSchema(buildSchema(old));
    const project = createProject({
      "@a": query(`${fields} @throws(errors: ["E"])`, `${rest} enum E @errors(base: 1) { X }`),
      "old.graphql": old,
      "bare.json": introspectionFromSchema(buildSchema(old), { oneOf: false }),
      "wide.json": Buffer.from(`\uFEFF${JSON.stringify({ data: result })}`, "utf16le"),
      "other.json": { errors: [] },
      "part.graphql": query("a: Nope"),
    });
    for (const against of ["old.graphql", "bare.json", "wide.json"]) {
      expect(verdicts(await changesIn(project, { against }))).toBe("breaking removed E.Y, breaking removed Query.b");
    }
    expect(await faultOf(project, "other.json")).toContain('It has neither "__schema" nor "data.__schema".');
    expect(await faultOf(project, "part.graphql")).toContain('Unknown type: "Nope".');
    expect(await faultOf(project, "none.graphql")).toContain('There is no file "none.graphql".');
  });
});

test("an introspection file whose description is not a string is refused", async () => {
  const old = JSON.stringify(introspectionFromSchema(buildSchema(`"Old" ${query("a: Int")}`))).replace('"Old"', "5");
  const project = createProject({ "@a": query("a: Int"), "old.json": old });
  await project.schema();
  expect(await findings(project, { against: "old.json" })).toEqual([
    expect.stringContaining(
      'old.json does not contain a schema to compare with. A "description" in it is not a string.',
    ),
  ]);
});

describe("--operations", () => {
  test("validates with fragments from other files, without --against", async () => {
    const project = createProject({
      "@a": query("user: User", "type User { name: String }"),
      "web/a.graphql": "query A { user { ...F } }\nmutation M { m }",
      "web/b.graphql": "query B { user { ...F ...Gone } }",
      "web/f.graphql": "fragment F on User {\n  nam\n}",
    });
    await project.schema();
    expect(await findings(project, { operations: ["**/*.graphql"] })).toEqual([
      "error web/a.graphql:2:1 The schema has no mutation root.",
      'error web/b.graphql:1:26 Unknown fragment "Gone".',
      'error web/f.graphql:2:3 Cannot query field "nam" on type "User".',
    ]);
    expect(project.gqlx("check", "--operations", "app/*.graphql")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--operations "app/*.graphql" finds no operation.'),
    });
  });

  test("a subscription whose root field depends on a variable is reported", async () => {
    const project = createProject({
      "@a": query("a: Int", "type Subscription { s: Int t: Int }"),
      "web/a.graphql": "subscription A($off: Boolean!) { s @skip(if: $off) }\nsubscription B { s t }",
    });
    await project.schema();
    expect(await findings(project, { operations: ["web"] })).toEqual([
      "error web/a.graphql:1:46 At the top of a subscription, @skip and @include take only true or false.",
      'error web/a.graphql:2:20 Subscription "B" must select only one top level field.',
    ]);
  });

  test("says which operations each breaking change affects", async () => {
    const project = await edited(
      query(
        'find(by: By): User page(size: Int! = 1): Int @throws(errors: ["E"]) idle: Int',
        "type User { id: ID name: String } input By { id: ID old: Int sort: Sort } enum Sort { UP DOWN } enum E @errors { X Y }",
      ),
      {
        "@a": query(
          'find(by: By): User page(size: Int!): Int @throws(errors: ["E"])',
          "type User { id: ID } input By { id: ID sort: Sort } enum Sort { UP } enum E @errors { X }",
        ),
        "web/all.graphql": `query Spread { find { ...F } }  query Variable($by: By) { find(by: $by) { id } }
          query Down { find(by: { sort: DOWN }) { id } }  query Up { find(by: { sort: UP }) { id } }
          query Bare { page }  query Sized { page(size: 2) }`,
        "web/f.graphql": "fragment F on User { name }",
      },
    );
    const changes = await changesIn(project, { operations: ["web"] });
    expect(Object.fromEntries(changes.map((it) => [it.coordinate, it.operations.map(({ name }) => name)]))).toEqual({
      "By.old": ["Variable"],
      "E.Y": ["Bare", "Sized"],
      "Query.idle": [],
      "Query.page.size": ["Bare"],
      "Sort.DOWN": ["Variable", "Down"],
      "User.name": ["Spread"],
    });
  });
});
