import { expect, test } from "vitest";
import { helpEntries, subcommandsIn } from "../support/help.js";
import { linksOf, tokensOf } from "../support/markdown.js";
import { createProject } from "../support/project.js";

const PAGE = "docs/reference/commands.md";

/** By usage line, such as "gqlx diff <ref>": each flag, with the values that it is limited to. */
type Commands = Record<string, Record<string, string[]>>;

function commandsInHelp(project: ReturnType<typeof createProject>, path: string[] = []): Commands {
  const help = project.gqlx(...path, "--help").stdout;
  const usage = /^Usage: (.*)/.exec(help)[1].replace(/ \[(options|command)\]/g, "");
  const flags = helpEntries(help, "options")
    .map((entry) => [entry.split(/\s{2,}/)[0], /choices:((?:\s+"\w+",?)+)/.exec(entry)?.[1].match(/\w+/g) ?? []])
    // The page lists --help once.
    .filter(([flag]) => path.length === 0 || flag !== "-h, --help");
  return Object.assign(
    { [usage]: Object.fromEntries(flags) },
    ...subcommandsIn(help).map((name) => commandsInHelp(project, [...path, name])),
  );
}

function commandsOnPage() {
  const commands: Commands = {};
  const blocks = tokensOf(PAGE).filter(({ block }) => block);
  const codeIn = (index: number) =>
    (blocks[index]?.children ?? []).filter(({ type }) => type === "code_inline").map(({ content }) => content);

  let flags: Commands[string] = {};
  for (const [index, { type }] of blocks.entries()) {
    const [code = ""] = codeIn(index + 1);
    if (type === "heading_open" && code !== "") commands[code] = flags = {};
    const startsRow = type === "td_open" && blocks[index - 1].type === "tr_open";
    // The second cell's text follows td_close and td_open. Only --format has a fixed list of values.
    if (startsRow && code.startsWith("-")) flags[code] = code.startsWith("--format ") ? codeIn(index + 4) : [];
  }
  return commands;
}

test("the page has exactly the commands, arguments, flags and formats that --help lists", () => {
  expect(commandsOnPage()).toEqual(commandsInHelp(createProject()));
});

test("the overview links every command", () => {
  const nameIn = (text: string) => /^gqlx[ -](\w+)/.exec(text)?.[1] ?? [];
  const linked = linksOf(PAGE).flatMap(({ file, anchor }) => (file === PAGE ? nameIn(anchor) : []));
  expect(new Set(linked)).toEqual(new Set(Object.keys(commandsOnPage()).flatMap(nameIn)));
});
