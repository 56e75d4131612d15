/** Splits `userID2fa_code` into `user`, `ID2fa` and `code`. Digits stay with the word before them. */
function wordsOf(name: string): string[] {
  const spaced = name.replace(/([a-z\d])([A-Z])/g, "$1_$2").replace(/([A-Z])(?=[A-Z][a-z])(?![A-Z]s(?![a-z]))/g, "$1_");
  return spaced.split("_").filter(Boolean);
}

export function upperFirst(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
}

const JOINERS: Readonly<Record<string, (words: string[]) => string>> = {
  PASCAL_CASE: (words) => words.map(capitalized).join(""),
  CAMEL_CASE: (words) => words.map((word, index) => (index === 0 ? word.toLowerCase() : capitalized(word))).join(""),
  SNAKE_CASE: (words) => words.join("_").toLowerCase(),
  SCREAMING_SNAKE_CASE: (words) => words.join("_").toUpperCase(),
};

/** Converts a name to one of the letter cases that `@property` accepts. A leading underscore stays, as in `_id`. */
export function convertCase(letterCase: string | undefined, name: string): string {
  if (letterCase === "LOWERCASE") return name.toLowerCase();
  if (letterCase === "UPPERCASE") return name.toUpperCase();
  if (letterCase === undefined || !Object.hasOwn(JOINERS, letterCase)) return name;
  return (name.startsWith("_") ? "_" : "") + JOINERS[letterCase]?.(wordsOf(name));
}
