import { join, resolve } from "node:path";
import { quoted } from "../../diagnostics/wording.js";
import { foldersUpFrom } from "../../util/paths.js";
import type { Reader } from "../files/reader.js";

export const CONFIG_NAME = "gqlx.config.json";

/** The path of the named config, or of the nearest one from the current directory up. */
export function findConfig(reader: Reader, named: string | undefined): string | undefined {
  if (named !== undefined) {
    const path = resolve(reader.cwd, named);
    const file = reader.kindOf(path) === "folder" ? join(path, CONFIG_NAME) : path;
    if (reader.kindOf(file) === "file") return file;
  } else {
    const candidates = foldersUpFrom(reader.cwd).map((folder) => join(folder, CONFIG_NAME));
    const nearest = candidates.find((path) => reader.kindOf(path) === "file");
    if (nearest) return nearest;
  }
  reader.diagnostics.error("invalid-config", {
    message:
      named === undefined
        ? `There is no ${CONFIG_NAME} in this folder or above it.`
        : `There is no config at ${quoted(named)}.`,
    at: undefined,
    hint: "Run `gqlx init` to create one, or name yours with --config.",
  });
  return undefined;
}
