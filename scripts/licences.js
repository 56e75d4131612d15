import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licence texts of the packages that a bundle's input files come from. */
export function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const texts = [...folders].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    // Some packages only name their licence.
    const { license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const text = licence
      ? readFileSync(join(folder, licence), "utf8").trim()
      : [license, author?.name ?? author].filter(Boolean).join(", by ");
    return `${folder.split("node_modules/").at(-1)}\n\n${text}\n`;
  });
  return texts.join("\n----\n\n");
}
