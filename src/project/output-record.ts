// The output record lists the files that a build wrote, so that the next build can find them even after the config has
// changed. It is a comment at the end of the `server` file, so it is committed, ignored or cached along with the files
// that it lists.
import { basename, dirname, join, resolve } from "node:path";
import { relativePath } from "../util/paths.js";
import type { Config } from "./config/config.js";
import { DEFAULT_SCHEMA, DEFAULT_SERVER } from "./config/schema.js";
import { asBuffer, decode } from "./files/decode.js";
import { TEMP_FILE_EXTENSION } from "./files/file-kinds.js";
import { HEADER_SEARCH_LENGTH } from "./files/generated-header.js";
import type { Reader } from "./files/reader.js";

const LIST_START = "// gqlx also wrote these, and removes them once they are no longer planned by ";
const POINTER_START = "# createSchema is in ";

/** Escapes a path so that it fits on one line of a comment. */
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

export function printOutputRecord(config: Config, paths: readonly string[]): string {
  return listStartOf(config) + paths.map((path) => `//   ${encodePath(relativePath(config.root, path))}\n`).join("");
}

/**
 * A line for the composed SDL's header that names the `server` file, so that the record can still be found after
 * `server` is changed in the config.
 */
export function printServerPointer({ root, server }: Config): string {
  return server === join(root, DEFAULT_SERVER) ? "" : `${POINTER_START}${encodePath(relativePath(root, server))}\n`;
}

export function tempFilesIn(reader: Reader, folder: string): string[] {
  const isTempFile = (name: string): boolean => name.startsWith(".") && name.endsWith(TEMP_FILE_EXTENSION);
  return reader
    .list(folder)
    .flatMap(({ name, kind }) => (kind === "file" && isTempFile(name) ? join(folder, name) : []));
}

/**
 * The paths that this config's builds wrote or were about to write, keyed by the `server` file or the temp file that
 * contains the record.
 */
export function readOutputRecords(reader: Reader, config: Config): Map<string, string[]> {
  function textOf(path: string, maxBytes?: number): string {
    const bytes = reader.isGenerated(path) ? reader.bytes(path, maxBytes) : undefined;
    if (!bytes) return "";
    // The whole schema comes before the list, and need not be decoded.
    const listStart = asBuffer(bytes).lastIndexOf(LIST_START);
    return decode(bytes.subarray(maxBytes ? 0 : Math.max(listStart, 0))).text;
  }
  const pathsIn = (text: string, pattern: RegExp): string[] =>
    [...text.matchAll(pattern)].map(([, path = ""]) => resolve(config.root, decodePath(path)));
  const schemas = new Set([config.schema, join(config.root, DEFAULT_SCHEMA)]);
  const earlierServers = [...schemas].flatMap((path) =>
    pathsIn(textOf(path, HEADER_SEARCH_LENGTH), new RegExp(`^${POINTER_START}(.+)$`, "gm")),
  );
  const servers = [config.server, join(config.root, DEFAULT_SERVER), ...earlierServers];
  const tempFiles = [...new Set(servers.map((path) => dirname(path)))].flatMap((folder) => tempFilesIn(reader, folder));
  const records = new Map<string, string[]>();
  for (const recordFile of new Set([...servers, ...tempFiles])) {
    const text = textOf(recordFile);
    const list = text.slice(text.lastIndexOf(LIST_START));
    // Skip a record that belongs to another config in the same folder.
    if (list.startsWith(recordFile === config.server ? LIST_START : listStartOf(config)))
      records.set(recordFile, pathsIn(list, /^\/\/ {3}(.+)\n/gm));
  }
  return records;
}
