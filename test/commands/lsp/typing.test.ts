import fc from "fast-check";
import { parse } from "graphql";
import { expect, test } from "vitest";
import { MODERN_EDITOR, startEditor } from "../../support/editor.js";
import { BILLING, createEditorProject, PAGE, USERS } from "../../support/editor-project.js";

const SEED = Number(process.env.GQLX_TEST_SEED ?? 19);
const STEPS = 120;

/** The GraphQL of each file that is typed in, and the code around it. */
const FILES = [
  { name: "@users", sdl: USERS, around: ["", ""] },
  { name: "@billing", sdl: BILLING, around: ["", ""] },
  {
    name: "modules/extra/schema.graphql.ts",
    sdl: '"😀" type Plan { tier: Role, owner: User }\nextend type User { plan: Plan @deprecated }\n',
    around: ["\uFEFFexport default gql`", "`;\r\n"],
  },
  { name: "web/row.graphql", sdl: "fragment Row on User {\n  name\n  plan { tier }\n}\n", around: ["", ""] },
  { name: "web/page.ts", sdl: PAGE.split("`")[1], around: ["graphql(`", "`);"] },
];
const WORDS = [
  "User",
  "UserCore",
  "Role",
  "Nope",
  "id",
  "name",
  "ADMIN",
  "@hidden",
  "@core",
  "{",
  "}",
  "(",
  '"',
  '"""',
  ":",
  "😀",
  "\r\n",
];
const REQUESTS = ["completion", "hover", "definition", "references", "documentSymbol", "implementation"];

const step = fc.record({
  file: fc.nat(FILES.length - 1),
  action: fc.constantFrom(
    "prefix",
    "insert",
    "remove",
    "swap",
    "swap",
    "drop-line",
    "repeat-line",
    "restore",
    "restore",
  ),
  at: fc.nat(10_000),
  word: fc.constantFrom(...WORDS),
  request: fc.constantFrom(...REQUESTS),
  waits: fc.boolean(),
});

function edited(text: string, original: string, { action, at, word }): string {
  const [characters, lines, names] = [[...text], text.split("\n"), [...text.matchAll(/\w+/g)]];
  const [offset, line, name] = [at % (characters.length + 1), at % lines.length, names[at % names.length]];
  if (action === "prefix") return [...original].slice(0, at % original.length).join("");
  if (action === "insert") return characters.toSpliced(offset, 0, word).join("");
  if (action === "remove") return characters.toSpliced(offset, 1 + (at % 5)).join("");
  if (action === "drop-line") return lines.toSpliced(line, 1).join("\n");
  if (action === "repeat-line") return lines.toSpliced(line, 0, lines[line]).join("\n");
  if (action === "swap" && name) return text.slice(0, name.index) + word + text.slice(name.index + name[0].length);
  return original;
}

function parses(text: string): boolean {
  try {
    return text.trim() === "" || Boolean(parse(text));
  } catch {
    return false;
  }
}

test("random typing never fails a request, and whenever every file parses, the diagnostics are those of a build", async () => {
  const whole = (index: number, text: string) => FILES[index].around.join(text);
  const initial = Object.fromEntries(FILES.map(({ name, sdl }, index) => [name, whole(index, sdl)]));
  // The editor's project is never saved. The other one gets the same texts on its disk.
  const [unsaved, saved] = [createEditorProject(initial), createEditorProject(initial)];
  const editor = await startEditor(unsaved, { capabilities: MODERN_EDITOR });
  const texts = FILES.map(({ sdl }) => sdl);
  const seenRules = new Set<string>();
  let comparisons = 0;

  async function type(index: number, text: string) {
    texts[index] = text;
    editor.edit(FILES[index].name, whole(index, text));
    saved.write({ [FILES[index].name]: whole(index, text) });
  }

  async function compareWithBuild() {
    const { diagnostics } = await saved.build();
    // A build stores new error numbers, which the editor's project does not have.
    if (saved.exists("gqlx.lock.json")) saved.remove("gqlx.lock.json");
    for (const module of ["users", "billing", "extra"])
      if (saved.exists(`modules/${module}/generated`)) saved.remove(`modules/${module}/generated`);
    await editor.settled();
    const position = (uri: string, { line, character }) => {
      const hasMark = line === 0 && uri.endsWith(".graphql.ts");
      return [uri.slice(editor.uriOf(".").length + 1), line + 1, character + (hasMark ? 0 : 1)];
    };
    const shown = editor
      .diagnostics()
      .map(({ uri, range, severity, code, message, relatedInformation }) => [
        ...position(uri, range.start),
        severity === 1 ? "error" : "warning",
        code,
        message,
        relatedInformation.map(({ location, message }) => [...position(location.uri, location.range.start), message]),
      ]);
    const built = diagnostics.map(({ file, line, column, severity, rule, message, hint, related }) => [
      ...[file ?? "gqlx.config.json", line ?? 1, column ?? 1],
      severity,
      rule,
      `${message}\n${hint}`,
      related.map((other) => [other.file, other.line ?? 1, other.column ?? 1, other.message]),
    ]);
    expect(shown.map((it) => JSON.stringify(it)).sort(), texts.join("\n----\n")).toEqual(
      built.map((it) => JSON.stringify(it)).sort(),
    );
    for (const { rule } of diagnostics) seenRules.add(rule);
    comparisons++;
  }

  for (const [count, next] of fc.sample(step, { seed: SEED, numRuns: STEPS, unbiased: true }).entries()) {
    const { name, sdl } = FILES[next.file];
    await type(next.file, edited(texts[next.file], sdl, next));
    const text = editor.textOf(name);
    const offset = next.at % (text.length + 1);
    await editor.ask(next.request, name, `${text.slice(0, offset)}¦`);
    if (next.waits) await editor.settled();
    // Mistakes pile up quickly, and an early one hides all that the later stages of a build would say.
    for (const [index, file] of FILES.entries())
      if (count % 6 === 5 || (count % 2 === 1 && !parses(texts[index]))) await type(index, file.sdl);
    if (texts.every(parses)) await compareWithBuild();
  }
  expect(comparisons).toBeGreaterThan(STEPS / 2);
  expect(seenRules.size).toBeGreaterThan(4);
});
