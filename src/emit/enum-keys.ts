import type { Config } from "../project/config.js";

/** As GraphQL Codegen spells it: `EXTRA_LARGE` is `ExtraLarge`, and `LEVEL_2` is `Level_2`. */
function pascalCase(name: string): string {
  const words = name.replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z])/g, "$&_").split("_");
  return words
    .filter(Boolean)
    .map((word) => (/^\d/.test(word) ? "_" : "") + word.charAt(0).toUpperCase() + word.slice(1).toLowerCase())
    .join("");
}

/** The key of each of an enum's values. If two would have one key, all keep their names. */
export function enumKeys(names: readonly string[], style: Config["enumKeys"]): readonly string[] {
  if (style === "keep") return names;
  const keys = names.map((name) => pascalCase(name) || name);
  return new Set(keys).size === keys.length ? keys : names;
}
