import { createRequire } from "node:module";
import Ajv from "ajv";
import markdownIt from "markdown-it";
import { expect, test } from "vitest";
import { formatGithub } from "../../src/cli/reporters/github.js";
import { initGit } from "../support/git.js";
import { createProject } from "../support/project.js";

const sarifSchema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
const draft4 = createRequire(import.meta.url)("ajv/lib/refs/json-schema-draft-04.json");
const file = "api/modules/a/x, y:%.graphql";

function brokenProject() {
  const project = createProject({
    "api/gqlx.config.json": { modules: ["modules/*"] },
    [file]: "type Query {\n  a: Nope\n  b: Nope\n  c: Int\n  c: Int\n}\ninput Nope { a: Int }",
  });
  initGit(project);
  const run = (command: string, format: string, env = {}) =>
    project.run("gqlx", [command, "--format", format], { cwd: "api", env });
  return { project, run };
}

test.each(["check", "build"])("%s annotates with paths from the repository's root", (command) => {
  const { status, stdout, stderr } = brokenProject().run(command, "github", { GITHUB_ACTIONS: "true" });
  expect([status, stderr]).toEqual([1, ""]);
  expect(stdout.match(/^.*?::(?!error)/gm)).toEqual(
    [
      "2,col=6,endColumn=10,title=gqlx wrong-kind",
      "3,col=6,endColumn=10,title=gqlx wrong-kind",
      "5,col=3,endColumn=4,title=gqlx duplicate-field",
    ].map((rest) => `::error file=api/modules/a/x%2C y%3A%25.graphql,line=${rest}::`),
  );
});

test("a message with a line break, % or :: stays one annotation", () => {
  const diagnostic = {
    severity: "warning",
    rule: "syntax",
    message: "100%0A\r\n::error::x",
    related: [],
    hint: "Fix it.",
  };
  expect(formatGithub([diagnostic])).toBe("::warning title=gqlx syntax::100%250A%0D%0A::error::x%0AFix it.\n");
});

test("under GitHub Actions, annotations are printed automatically, and never on the same stream as the chosen format", () => {
  const { run } = brokenProject();
  const annotations = run("check", "github").stdout;
  const env = { GITHUB_ACTIONS: "true" };
  expect(run("check", "pretty", env)).toMatchObject({ stdout: annotations, stderr: run("check", "pretty").stderr });
  expect(run("check", "json", env)).toMatchObject({ stdout: run("check", "json").stdout, stderr: annotations });
});

test("text from the user's files is never printed as a workflow command", () => {
  const project = createProject(
    { "::error::a/s.graphql": "type Query { a: Nope } # ##[error]x" },
    { modules: ["*error*"] },
  );
  const { stderr } = project.gqlx("check");
  expect(stderr).toContain("  ./::error::a/s.graphql:1:17\n");
  expect(stderr).not.toMatch(/^\s*::|##\[/m);
});

test("the SARIF output is valid against the SARIF schema", () => {
  const { project, run } = brokenProject();
  const validate = new Ajv({ schemaId: "auto", format: "full" }).addMetaSchema(draft4).compile(sarifSchema);
  const log = JSON.parse(run("check", "sarif").stdout);
  expect(validate(log), JSON.stringify(validate.errors)).toBe(true);
  expect(validate({ ...log, version: "3" })).toBe(false);
  expect(log.runs[0].results[2]).toMatchObject({
    ruleId: "duplicate-field",
    level: "error",
    relatedLocations: [{ id: 0 }],
  });
  expect(log.runs[0].results[0].locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: "api/modules/a/x%2C%20y%3A%25.graphql" },
    region: { startLine: 2, startColumn: 6, endColumn: 10 },
  });
  project.write({ [file]: "type Query { a: Int }" });
  for (const command of ["check", "build"]) expect(validate(JSON.parse(run(command, "sarif").stdout))).toBe(true);
});

test("GitLab's report has its required fields, and fingerprints that are unique and do not depend on the line", () => {
  const { project, run } = brokenProject();
  const report = () => JSON.parse(run("check", "gitlab").stdout);
  const before = report();
  expect(before[0]).toEqual({
    description: expect.stringContaining("Nope"),
    check_name: "wrong-kind",
    fingerprint: expect.stringMatching(/^[0-9a-f]{64}$/),
    severity: "major",
    location: { path: file, lines: { begin: 2 } },
  });
  const fingerprints = before.map(({ fingerprint }) => fingerprint);
  expect(new Set(fingerprints).size).toBe(3);
  project.write({ [file]: `\n\n${project.read(file)}` });
  expect(report().map(({ fingerprint }) => fingerprint)).toEqual(fingerprints);
});

test("text from the user's files is escaped in Markdown", () => {
  const name = "<img> *a* | [b](c) `d` &amp; \\| ~~e~~ @team #1";
  const project = createProject({ "@a": "type Query { a: Int }" }, { [name]: 1 });
  const html = markdownIt({ html: true }).render(project.gqlx("check", "--format", "markdown").stdout);
  expect(html.match(/<td>/g)).toHaveLength(4);
  expect(html).toContain("&lt;img&gt; *a* | [b](c) `d` &amp;amp; \\\\| ~~e~~ <code>@team</code> <code>#1</code>");
});

test("a problem without a file in the repository is put on the config, because code hosts need one", () => {
  const outside = createProject({
    "old.graphql": "type Query { a: Int } type Mutation { m: Int }",
    "a.graphql": "{ b }",
  });
  const project = createProject({ "api/other.json": { modules: ["a"] }, "api/a/a.graphql": "type Query { a: Int }" });
  initGit(project);
  project.gqlx("build", "-c", "api/other.json");
  const flags = ["--against", outside.path("old.graphql"), "--operations", outside.path("a.graphql"), "--allow", "X"];
  const report = (format: string) =>
    JSON.parse(project.run("gqlx", ["check", "-c", "other.json", ...flags, "--format", format], { cwd: "api" }).stdout);

  const { results } = report("sarif").runs[0];
  const onConfig = { physicalLocation: { artifactLocation: { uri: "api/other.json" }, region: { startLine: 1 } } };
  expect(results).toMatchObject(
    ["breaking-change", "invalid-operation", "unused-allow"].map((ruleId) => ({
      ruleId,
      locations: [onConfig],
      relatedLocations: [],
    })),
  );
  expect(results[1].message.text).toContain("/a.graphql:1:3: Cannot query");
  expect(report("gitlab").map(({ location }) => location.path)).toEqual(Array(3).fill("api/other.json"));
});
