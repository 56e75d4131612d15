import { join, resolve } from "node:path";
import { quoted } from "../../diagnostics/wording.js";
import { foldersUpFrom } from "../../util/paths.js";
import type { Reader } from "../files/reader.js";

export const CONFIG_NAME = "gqlx.config.json";

/** The path of the config given with `--config`, or else of the nearest one in the current directory or above it. */
export function findConfig(reader: Reader, configOption: string | undefined): string | undefined {
  if (configOption !== undefined) {
    const path = resolve(reader.cwd, configOption);
    const file = reader.kindOf(path) === "folder" ? join(path, CONFIG_NAME) : path;
    if (reader.kindOf(file) === "file") return file;
  } else {
    const candidates = foldersUpFrom(reader.cwd).map((folder) => join(folder, CONFIG_NAME));
    const nearest = candidates.find((path) => reader.kindOf(path) === "file");
    if (nearest) return nearest;
  }
  reader.diagnostics.error("invalid-config", {
    message:
      configOption === undefined
        ? `There is no ${CONFIG_NAME} in this folder or above it.`
        : `There is no config at ${quoted(configOption)}.`,
    at: undefined,
    hint: "Run `gqlx init` to create one, or pass the path of yours with --config.",
  });
  return undefined;
}
