// With `core.autocrlf`, git checks a committed hook out with CRLF. Linux and macOS then look for a shell named "sh\r",
// and nothing in the script can prevent that. So a `.gitattributes` file beside the hook tells git to keep LF.
import { basename, dirname, join } from "node:path";
import { RUN_AGAIN_HINT } from "../../diagnostics/system-errors.js";
import { save } from "../../output/user-files.js";
import { disk } from "../../project/files/disk.js";
import type { Repository } from "../../project/files/git/repository.js";
import type { Reader } from "../../project/files/reader.js";
import { isWithin, relativePath } from "../../util/paths.js";
import type { HookFile } from "./hook-file.js";
import { lineBreakOf } from "./script.js";

const COMMENT = "# gqlx added the next line, because a shell script with CRLF line endings does not run.";

/** The `.gitattributes` file beside the hook's script. */
interface Attributes {
  readonly path: string;
  readonly before: Uint8Array | undefined;
  /** As Latin-1, so that all of the user's bytes are preserved. */
  readonly text: string;
  /** gqlx's two lines, with the file's own line breaks. */
  readonly lines: string;
}

function attributesOf(script: string): Attributes {
  const path = join(dirname(script), ".gitattributes");
  const before = disk.read(path);
  const text = Buffer.from(before ?? []).toString("latin1");
  const name = basename(script).replace(/[^\w.-]/gu, "*");
  return { path, before, text, lines: [COMMENT, `/${name} text eol=lf`, ""].join(lineBreakOf(text)) };
}

function mayBeCheckedOutWithCrlf(script: string, { root, git }: Repository): boolean {
  const path = relativePath(root, script);
  if (!isWithin(root, script) || path.split("/").includes(".git")) return false;
  if (git(["check-ignore", "--quiet", "--", `./${path}`]).ok) return false;
  const [, , text, , , eol] = git(["check-attr", "-z", "text", "eol", "--", `./${path}`]).text.split("\0");
  return text !== "unset" && eol !== "lf";
}

/** Tells git to check the hook out with LF, if that is needed. Returns the path of the file that it changed. */
export function addLfAttribute(reader: Reader, hook: HookFile, repository: Repository): string | undefined {
  const script = disk.realPath(hook.path);
  // Husky 9 passes the script to `sh` itself, so the first line does not matter.
  if (hook.runner === "husky9" || !mayBeCheckedOutWithCrlf(script, repository)) return undefined;
  const { path, before, text, lines } = attributesOf(script);
  if (text.includes(lines)) return undefined;
  const separator = text === "" || text.endsWith("\n") ? "" : lineBreakOf(text);
  const after = Buffer.from(text + separator + lines, "latin1");
  return save(reader, { path, before, after }, RUN_AGAIN_HINT) ? path : undefined;
}

/** Removes what `addLfAttribute` added. `script` is the hook's real path. */
export function removeLfAttribute(reader: Reader, script: string): void {
  const { path, before, text, lines } = attributesOf(script);
  if (!text.includes(lines)) return;
  const after = text === lines ? undefined : Buffer.from(text.replace(lines, ""), "latin1");
  save(reader, { path, before, after }, RUN_AGAIN_HINT);
}
