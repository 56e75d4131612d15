import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { PLUGINS, projectWith } from "../../support/migration.js";
import { checkout } from "../../support/project.js";
import { damaged, runs } from "../../support/texts.js";

// The fuzz tests call the command's source, because a process for each input would be too slow. The bundler defines these two.
vi.mock("../../../directives.graphql", () => ({ default: readFileSync(join(checkout, "directives.graphql"), "utf8") }));
vi.stubGlobal("GQLX_VERSION", "0.0.0");

const doubling = (first: string, next: (previous: string) => string) =>
  `const a0 = ${first};
  ${Array.from({ length: 60 }, (_, index) => `const a${index + 1} = ${next(`a${index}`)};`).join("\n")}
  export default { config: { mappers: a60 } };`;

test.each([
  ["lists that double", "codegen.ts", doubling("[1]", (a) => `[...${a}, ...${a}]`)],
  ["strings that double", "codegen.ts", doubling("'a'", (a) => `\`\${${a}}\${${a}}\``)],
  ["objects that double", "codegen.ts", doubling("1", (a) => `{ a: ${a}, b: ${a} }`)],
  ["deep objects", "codegen.ts", `export default ${"{ a: ".repeat(101)}1${" }".repeat(101)};`],
  ["an alias inside its own anchor", "codegen.yml", "config: &self\n  mappers: *self\n"],
  ["a long file", "codegen.yml", `# ${"a".repeat(1_000_000)}`],
])("a Codegen config with %s is refused", (_, file, text) => {
  const project = projectWith({ [file]: text });
  for (const command of ["migrate", "init"]) {
    const { status, stderr } = project.gqlx(command);
    expect(stderr).toContain("more than 1,000,000 characters or 100 levels of nesting, which is the limit. [limit]");
    expect(status).toBe(1);
  }
  expect(project.exists("gqlx.config.json")).toBe(false);
});

const CONFIGS = {
  "codegen.yml": `schema: [src/*.graphql]
config: &shared { scalars: { ID: string } }
generates:
  src/types.ts:
    plugins: [typescript, typescript-resolvers, add: { content: a }]
    config: { <<: *shared, mappers: { Ferry: ./db#Row }, contextType: C }
`,
  "codegen.ts": `const plugins = ["typescript"];
export default { schema: \`src/*.graphql\`, generates: { "src/types.ts": {
  plugins: [...plugins, "typescript-resolvers"], config: { mappers: { Ferry: "./db#Row" }, enumValues: {} } } } };`,
};
const ODD_VALUES = [null, true, 0, "", "a", "__proto__", [], [null], [[]], {}, { a: null }, { a: {} }];
const KEYS = ["schema", "documents", "config", "hooks", "plugins", "preset", "presetConfig", "generates"];
const OPTIONS = ["mappers", "scalars", "enumValues", "contextType", "namingConvention", "avoidOptionals", "federation"];

const oddEntries = (keys: string[]) =>
  fc.dictionary(fc.constantFrom(...keys), fc.constantFrom(...ODD_VALUES), { maxKeys: 1 });
const oddShapes = fc.tuple(oddEntries(KEYS), oddEntries(KEYS), oddEntries(OPTIONS)).map(([top, output, config]) =>
  JSON.stringify({
    schema: "src/*.graphql",
    generates: { "src/types.ts": { plugins: PLUGINS, config, ...output } },
    ...top,
  }),
);
const pieces = [..."{}[]:,&*-#`$.", "...", "null", "1", "shared", "plugins", "\n  "];

test.each([
  ...Object.entries(CONFIGS).map(([file, text]) => [file, damaged(text, pieces)] as const),
  ["codegen.json", oddShapes] as const,
])("a damaged %s is either carried or refused with a hint", async (file, texts) => {
  const { runMigrate } = await import("../../../src/commands/migrate/run.js");
  const project = projectWith({});
  const cwd = vi.spyOn(process, "cwd").mockReturnValue(project.root);
  onTestFinished(() => cwd.mockRestore());
  const outcomes = new Set<string>();
  const property = fc.property(texts, (text) => {
    project.write({ [file]: text });
    const { outcome, diagnostics } = runMigrate({ dryRun: true });
    outcomes.add(outcome);
    expect(diagnostics.some(({ severity }) => severity === "error")).toBe(outcome === "failed");
    for (const { message, hint } of diagnostics) expect(message && hint).toBeTruthy();
  });
  fc.assert(property, runs(100));
  expect([...outcomes].sort()).toEqual(["dry-run", "failed"]);
});
