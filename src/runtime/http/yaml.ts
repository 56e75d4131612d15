// A minimal YAML writer. A library would become a dependency of every server, and JSON data needs only mappings, lists
// and quoted strings.

const PLAIN = /^(?!(?:true|false|null|yes|no|on|off|y|n)$)[a-z$/][\w$/.-]*$/i;
/** JSON does not escape these characters, but YAML forbids them or reads them as line breaks. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

function scalar(value: unknown): string {
  if (typeof value === "string" && PLAIN.test(value)) return value;
  return JSON.stringify(value).replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function isBlock(value: unknown): value is object {
  return typeof value === "object" && value !== null && Object.keys(value).length > 0;
}

function linesOf(value: unknown): string[] {
  if (!isBlock(value)) return [scalar(value)];
  if (Array.isArray(value))
    return value.flatMap((item) => linesOf(item).map((line, index) => (index === 0 ? "- " : "  ") + line));
  return Object.entries(value).flatMap(([key, item]) =>
    isBlock(item)
      ? [`${scalar(key)}:`, ...linesOf(item).map((line) => `  ${line}`)]
      : `${scalar(key)}: ${scalar(item)}`,
  );
}

export function toYaml(data: unknown): string {
  return `${linesOf(data).join("\n")}\n`;
}
