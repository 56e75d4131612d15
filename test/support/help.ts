/** The entries under each heading of a help text that ends with this word, such as "Everyday commands:". */
export function helpEntries(help: string, heading: "options" | "commands"): string[] {
  return [...help.matchAll(new RegExp(`^(?:\\S+ )?${heading}:\\n((?:  .*\\n)+)`, "gim"))]
    .flatMap(([, section]) => section.split(/\n(?= {2}\S)/))
    .map((entry) => entry.trim());
}

export function subcommandsIn(help: string): string[] {
  return helpEntries(help, "commands")
    .map((entry) => entry.split(" ")[0])
    .filter((name) => name !== "help");
}
