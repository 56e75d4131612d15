import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { anchorsOf, codeBlocksOf, linksOf, pages } from "../support/markdown.js";
import { tarball } from "../support/packing.js";
import { checkout, createProject } from "../support/project.js";

const INDEX = "docs/README.md";

/** Its files change from step to step, so test/docs/tutorial.test.ts follows it in order. */
const TUTORIAL = "docs/start/tutorial.md";

/** Packages that examples may import, beside those that every test project has. */
const SERVERS = ["graphql-yoga", "@apollo", "@graphql-tools", "@electric-sql"];

describe.each(pages)("%s", (page) => {
  const links = linksOf(page);
  const labelled = codeBlocksOf(page).filter(({ label }) => label !== "");
  const { output, ...files } = Object.fromEntries(labelled.map(({ label, content }) => [label, content]));

  test("links and images lead to files", () => {
    expect(links.filter(({ file }) => !existsSync(join(checkout, file))).map(({ url }) => url)).toEqual([]);
  });

  test("anchors lead to headings", () => {
    const anchored = links.filter(({ file, anchor }) => anchor !== undefined && pages.includes(file));
    expect(anchored.filter(({ file, anchor }) => !anchorsOf(file).includes(anchor)).map(({ url }) => url)).toEqual([]);
  });

  if (page !== TUTORIAL && Object.keys(files).some((path) => /\.(graphqls?|gql)$/.test(path))) {
    test("examples build, compile and run", async () => {
      const project = createProject(files);
      for (const name of SERVERS) project.link(`node_modules/${name}`, join(checkout, "node_modules", name));
      project.link("node_modules/gqlx-runtime", join(checkout, "dist/gqlx-runtime"));
      for (const [path, content] of Object.entries<string>(files)) {
        const name = path.endsWith("/package.json") && JSON.parse(content).name;
        if (name) project.link(`node_modules/${name}`, project.path(dirname(path)));
      }
      const printed = await project.use("main.ts" in files ? 'import "./main.js";' : "export {};");
      if (output !== undefined) expect(printed).toBe(output.trim());
    });
  }
});

test("the index links every page of the manual", () => {
  const linked = linksOf(INDEX).map(({ file }) => file);
  expect(pages.filter((page) => page.startsWith("docs/") && page !== INDEX && !linked.includes(page))).toEqual([]);
});

test("the packed package has the whole manual, and every file that its pages link", () => {
  const entries = execFileSync("tar", ["-tzf", tarball()], { encoding: "utf8" }).trim().split("\n");
  const shipped = entries.map((entry) => entry.replace(/^package\//, ""));
  expect(pages.filter((page) => page.startsWith("docs/") && !shipped.includes(page))).toEqual([]);

  const broken = shipped
    .filter((file) => file.endsWith(".md"))
    .flatMap((page) => linksOf(page).flatMap(({ url, file }) => (shipped.includes(file) ? [] : `${page}: ${url}`)));
  expect(broken, 'Name a file that is not shipped in code font, with "in a clone".').toEqual([]);
});
