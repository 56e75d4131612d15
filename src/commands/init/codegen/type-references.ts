import { join, resolve } from "node:path";
import type { Reader } from "../../../project/files/reader.js";
import { parseTypeScriptType } from "../../../project/type-reference.js";
import { withoutCodeExtension } from "../../../util/paths.js";

const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".d.ts"];

/** Resolves an import specifier from `folder`, and returns the file's path relative to the project. */
function fileOf(reader: Reader, folder: string, specifier: string): string {
  const path = resolve(folder, specifier);
  const stems = [withoutCodeExtension(path), join(path, "index")];
  const files = stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension));
  const relative = reader.display(files.find((file) => reader.kindOf(file) === "file") ?? path);
  return relative.startsWith("../") ? relative : `./${relative}`;
}

/**
 * Converts a Codegen type reference to the syntax of gqlx's config, or returns undefined if that is not possible.
 * Codegen's paths are relative to its output, which is in `folder`.
 */
export function convertTypeReference(reader: Reader, folder: string, text: unknown): string | undefined {
  if (typeof text !== "string") return undefined;
  // `\#` starts a subpath import, and a second `#` leads into a namespace.
  const [, from, name] = /^\\?(#?[^#]+)#(.+?)(?:\s+as\s+\w+)?$/.exec(text.trim()) ?? [];
  const converted =
    from && name ? `${from.startsWith(".") ? fileOf(reader, folder, from) : from}#${name.replace("#", ".")}` : text;
  const span = { source: { name: "", path: join(reader.cwd, "config"), body: "" }, start: 0, end: 0 };
  return parseTypeScriptType(converted, span) && converted;
}
