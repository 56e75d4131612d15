import MarkdownIt from "markdown-it";

// With `html` off, an HTML tag in a description is shown as text.
const markdown = MarkdownIt({ html: false, linkify: true });
markdown.linkify.set({ fuzzyLink: false, fuzzyEmail: false });

// The link has been percent-encoded, so no white space or control character can disguise its scheme.
markdown.validateLink = (url) => /^(https?|mailto):/i.test(url) || !/^[^/?#]*:/.test(url);

export const escapeHtml: (text: string) => string = markdown.utils.escapeHtml;

// An image would be fetched from its host, so it becomes a link.
markdown.renderer.rules.image = (tokens, index) => {
  const source = String(tokens[index]?.attrGet("src") ?? "");
  return `<a href="${escapeHtml(source)}">${escapeHtml(tokens[index]?.content || source)}</a>`;
};

markdown.core.ruler.push("fit_into_page", ({ tokens }) => {
  for (const token of tokens) {
    // A description's headings rank below the page's own.
    if (token.type.startsWith("heading_")) token.tag = `h${Math.min(6, Number(token.tag.slice(1)) + 3)}`;
    // The page's security policy allows no style attribute, which is how a table's cells are aligned.
    const style = token.attrGet("style");
    if (style) token.attrs = [["align", String(style).replace("text-align:", "")]];
  }
});

export function renderMarkdown(text: string | undefined): string | undefined {
  return text === undefined ? undefined : markdown.render(text).trimEnd();
}
