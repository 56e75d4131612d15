import { dirname, join, resolve } from "node:path";
import { quoted } from "../diagnostics/wording.js";
import type { Reader } from "./reader.js";

export const CONFIG_NAME = "gqlx.config.json";

/** The path of the named config, or of the nearest one from the current directory up. */
export function findConfig(reader: Reader, named: string | undefined): string | undefined {
  if (named !== undefined) {
    const path = resolve(reader.cwd, named);
    const file = reader.kindOf(path) === "folder" ? join(path, CONFIG_NAME) : path;
    if (reader.kindOf(file) === "file") return file;
  } else {
    for (let folder = reader.cwd, last = ""; folder !== last; last = folder, folder = dirname(folder)) {
      if (reader.kindOf(join(folder, CONFIG_NAME)) === "file") return join(folder, CONFIG_NAME);
    }
  }
  reader.problems.error("invalid-config", {
    message:
      named === undefined
        ? `There is no ${CONFIG_NAME} in this folder or above it.`
        : `There is no config at ${quoted(named)}.`,
    at: undefined,
    hint: "Run `gqlx init` to create one, or name yours with --config.",
  });
  return undefined;
}
