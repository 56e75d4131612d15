// Lays out TypeScript types. Each text starts at the left margin, and is indented when it is put into another.

const MAX_LINE_LENGTH = 80;

function indented(text: string): string {
  return text.replaceAll("\n", "\n  ");
}

function fitsOnLine(parts: readonly string[]): boolean {
  let length = 0;
  return parts.every((part) => {
    length += part.length + 3;
    return length <= MAX_LINE_LENGTH && !part.includes("\n");
  });
}

/** Each property is given without its semicolon, and may start with a comment. */
export function objectOf(properties: readonly string[]): string {
  if (fitsOnLine(properties)) return `{ ${properties.join("; ")} }`;
  return `{\n  ${indented(properties.join(";\n"))};\n}`;
}

export function unionOf(members: readonly string[]): string {
  if (members.length < 2) return members[0] ?? "never";
  if (fitsOnLine(members)) return members.join(" | ");
  return indented(members.map((member) => `\n| ${indented(member)}`).join(""));
}

/** Puts a type after a colon or an equals sign. A long union starts on the next line. */
export function after(start: string, type: string): string {
  return type.startsWith("\n") ? start + type : `${start} ${type}`;
}

export function listOf(item: string, isReadonly: boolean): string {
  if (/^[\w$.]+$/.test(item)) return `${isReadonly ? "readonly " : ""}${item}[]`;
  return `${isReadonly ? "ReadonlyArray" : "Array"}<${item}${item.startsWith("\n") ? "\n" : ""}>`;
}

export function typeAlias(name: string, type: string, isExported = true): string {
  return `${after(`${isExported ? "export " : ""}type ${name} =`, type)};\n`;
}
