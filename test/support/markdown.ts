import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import Slugger from "github-slugger";
import MarkdownIt from "markdown-it";
import { checkout } from "./project.js";

const markdown = new MarkdownIt({ html: true });

/** Every page of the manual, and the pages that only a clone has, by path from the root of the checkout. */
export const pages = [
  "README.md",
  "CONTRIBUTING.md",
  "bench/README.md",
  ...readdirSync(join(checkout, "fixtures")).map((name) => `fixtures/${name}/README.md`),
  ...readdirSync(join(checkout, "docs"), { recursive: true }).map((name) => `docs/${name}`),
].filter((page) => page.endsWith(".md") && existsSync(join(checkout, page)));

/** The page's markdown-it tokens, with the inline ones (links, images, code spans) after the block that has them. */
export function tokensOf(page: string) {
  const blocks = markdown.parse(readFileSync(join(checkout, page), "utf8"), {});
  return blocks.flatMap((token) => [token, ...(token.children ?? [])]);
}

/** The fenced code blocks. In a block that opens with "```ts main.ts", the label is "main.ts". */
export function codeBlocksOf(page: string) {
  return tokensOf(page)
    .filter(({ type }) => type === "fence")
    .map(({ info, content }) => {
      const [language, label = ""] = info.split(" ");
      return { language, label, content };
    });
}

/** The anchors that GitHub gives the page's headings. */
export function anchorsOf(page: string) {
  const slugger = new Slugger();
  return tokensOf(page)
    .filter((_, index, tokens) => tokens[index - 1]?.type === "heading_open")
    .map(({ children }) => children.filter(({ type }) => type === "text" || type === "code_inline"))
    .map((parts) => slugger.slug(parts.map(({ content }) => content).join("")));
}

/** The relative links and images, in Markdown or HTML. Each `file` is a path from the root of the checkout. */
export function linksOf(page: string) {
  return tokensOf(page)
    .flatMap((token) =>
      token.type.startsWith("html_")
        ? [...token.content.matchAll(/\s(?:src|href)=(["'])(.*?)\1/g)].map(([, , url]) => url)
        : [token.attrGet("href") ?? token.attrGet("src") ?? []].flat().map(String),
    )
    .filter((url) => !URL.canParse(url))
    .map((url) => {
      const [path, anchor] = url.split("#").map(decodeURIComponent);
      return { url, file: path === "" ? page : posix.join(posix.dirname(page), path), anchor };
    });
}
