// OpenAPI's descriptions are Markdown.

export function paragraphs(...texts: (string | false | undefined)[]): string | undefined {
  return texts.filter(Boolean).join("\n\n") || undefined;
}

/** Makes plain text, such as an error's message, show as it is. An underscore inside a word needs no escape. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\\`*[\]<>~|]|&(?=#?\w+;)|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&")
    .replace(/^( *)([#+=-])/gm, "$1\\$2")
    .replace(/^( *\d+)([.)])(?= )/gm, "$1\\$2");
}

export function codeSpan(text: string): string {
  let ticks = "`";
  while (text.includes(ticks)) ticks += "`";
  return ticks === "`" ? `\`${text}\`` : `${ticks} ${text} ${ticks}`;
}

export function listItem(text: string): string {
  return `- ${text.replace(/\n(?=.)/g, "\n  ")}`;
}
