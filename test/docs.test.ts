import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkout, createProject } from "./support/project.js";

const pages = [
  "README.md",
  ...readdirSync(join(checkout, "docs"), { recursive: true }).map((name) => `docs/${name}`),
].filter((page) => page.endsWith(".md"));

/** Packages that examples may import, beside those that every test project has. */
const SERVERS = ["graphql-yoga", "@apollo", "@graphql-tools", "@electric-sql"];

describe.each(pages)("%s", (page) => {
  const text = readFileSync(join(checkout, page), "utf8");
  const blocks = [...text.matchAll(/^```\w+ (\S+)\n([\s\S]*?)^```$/gm)].map(([, path, content]) => [path, content]);
  const { output, ...files } = Object.fromEntries(blocks);

  test("links lead to files", () => {
    const prose = text.replace(/^```[\s\S]*?^```$/gm, "");
    const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(checkout, dirname(page), target)))).toEqual([]);
  });

  if (Object.keys(files).some((path) => /\.(graphqls?|gql)$/.test(path))) {
    test("examples build, compile and run", async () => {
      const project = createProject(files);
      for (const name of SERVERS) project.link(`node_modules/${name}`, join(checkout, "node_modules", name));
      for (const [path, content] of Object.entries<string>(files)) {
        const name = path.endsWith("/package.json") && JSON.parse(content).name;
        if (name) project.link(`node_modules/${name}`, project.path(dirname(path)));
      }
      const printed = await project.use("main.ts" in files ? 'import "./main.js";' : "export {};");
      if (output !== undefined) expect(printed).toBe(output.trim());
    });
  }
});
