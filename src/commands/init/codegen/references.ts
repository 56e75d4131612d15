import { join, resolve } from "node:path";
import type { Reader } from "../../../project/files/reader.js";
import { parseTypeScriptType } from "../../../project/type-reference.js";
import { withoutScriptExtension } from "../../../util/paths.js";

const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".d.ts"];

/** The path from the project to the file that an import in the folder means. */
function fileOf(reader: Reader, folder: string, specifier: string): string {
  const path = resolve(folder, specifier);
  const stems = [withoutScriptExtension(path), join(path, "index")];
  const files = stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension));
  const way = reader.display(files.find((file) => reader.kindOf(file) === "file") ?? path);
  return way.startsWith("../") ? way : `./${way}`;
}

/** One of Codegen's types as the config writes it, or nothing if it cannot. Codegen's paths start at its output. */
export function translateType(reader: Reader, folder: string, text: unknown): string | undefined {
  if (typeof text !== "string") return undefined;
  // `\#` starts a subpath import, and a second `#` leads into a namespace.
  const [, from, name] = /^\\?(#?[^#]+)#(.+?)(?:\s+as\s+\w+)?$/.exec(text.trim()) ?? [];
  const translated =
    from && name ? `${from.startsWith(".") ? fileOf(reader, folder, from) : from}#${name.replace("#", ".")}` : text;
  const span = { source: { name: "", path: join(reader.cwd, "config"), body: "" }, start: 0, end: 0 };
  return parseTypeScriptType(translated, span) && translated;
}
