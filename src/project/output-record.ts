// How a build learns what the last one wrote, after the config has changed. The record is a comment at the
// end of the `server` file, so it is committed, ignored or cached along with the files that it lists.
import { basename, dirname, join, resolve } from "node:path";
import { relativePath } from "../util/paths.js";
import type { Config } from "./config/config.js";
import { DEFAULT_SCHEMA, DEFAULT_SERVER } from "./config/schema.js";
import { asBuffer, decode } from "./files/decode.js";
import { TEMP_FILE_EXTENSION } from "./files/file-kinds.js";
import { HEADER_WINDOW } from "./files/generated-header.js";
import type { Reader } from "./files/reader.js";

const LIST_START = "// gqlx also wrote these, and removes them once they are no longer planned by ";
const POINTER_START = "# createSchema is in ";

/** A path as one line of a comment. */
function encodePath(text: string): string {
  return text.replace(/[%\p{Cc}\u2028\u2029]| $/gu, encodeURIComponent);
}

function decodePath(text: string): string {
  try {
    return decodeURIComponent(text.trimEnd());
  } catch {
    return text;
  }
}

function listStartOf(config: Config): string {
  return `${LIST_START}${encodePath(basename(config.path))}:\n`;
}

export function printRecord(config: Config, paths: readonly string[]): string {
  return listStartOf(config) + paths.map((path) => `//   ${encodePath(relativePath(config.root, path))}\n`).join("");
}

/** A line for the composed SDL's header, which leads to the record once `server` has moved on. */
export function printPointer({ root, server }: Config): string {
  return server === join(root, DEFAULT_SERVER) ? "" : `${POINTER_START}${encodePath(relativePath(root, server))}\n`;
}

export function tempFilesIn(reader: Reader, folder: string): string[] {
  const isDraft = (name: string): boolean => name.startsWith(".") && name.endsWith(TEMP_FILE_EXTENSION);
  return reader.list(folder).flatMap(({ name, kind }) => (kind === "file" && isDraft(name) ? join(folder, name) : []));
}

/** What this config's builds wrote or were about to write, by the file or the draft that holds the record. */
export function readRecords(reader: Reader, config: Config): Map<string, string[]> {
  function textOf(path: string, maxBytes?: number): string {
    const bytes = reader.isGenerated(path) ? reader.bytes(path, maxBytes) : undefined;
    if (!bytes) return "";
    // The whole schema stands before the list, and need not be decoded.
    const listStart = asBuffer(bytes).lastIndexOf(LIST_START);
    return decode(bytes.subarray(maxBytes ? 0 : Math.max(listStart, 0))).text;
  }
  const pathsIn = (text: string, pattern: RegExp): string[] =>
    [...text.matchAll(pattern)].map(([, path = ""]) => resolve(config.root, decodePath(path)));
  const schemas = new Set([config.schema, join(config.root, DEFAULT_SCHEMA)]);
  const pointedAt = [...schemas].flatMap((path) =>
    pathsIn(textOf(path, HEADER_WINDOW), new RegExp(`^${POINTER_START}(.+)$`, "gm")),
  );
  const servers = [config.server, join(config.root, DEFAULT_SERVER), ...pointedAt];
  const drafts = [...new Set(servers.map((path) => dirname(path)))].flatMap((folder) => tempFilesIn(reader, folder));
  const records = new Map<string, string[]>();
  for (const holder of new Set([...servers, ...drafts])) {
    const text = textOf(holder);
    const list = text.slice(text.lastIndexOf(LIST_START));
    // Another config in the same folder has files of its own.
    if (list.startsWith(holder === config.server ? LIST_START : listStartOf(config)))
      records.set(holder, pathsIn(list, /^\/\/ {3}(.+)\n/gm));
  }
  return records;
}
