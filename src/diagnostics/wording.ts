export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** `a, b or c` */
export function listOf(words: readonly string[], conjunction: "and" | "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** `a, b and 3 more` */
export function listOfFirst(words: readonly string[], limit: number): string {
  return listOf(words.length > limit ? [...words.slice(0, limit), `${words.length - limit} more`] : words, "and");
}

export function quoted(text: string): string {
  return JSON.stringify(text);
}

/** Quotes the text, if necessary, so that a POSIX shell reads it as one argument. */
export function quoteForShell(text: string): string {
  return /^[\w./@:=+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
