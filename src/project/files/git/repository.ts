import { spawnSync } from "node:child_process";
import { dirname, join, resolve } from "node:path";
import type { Diagnostics } from "../../../diagnostics/collector.js";
import { systemCodeOf } from "../../../diagnostics/system-errors.js";
import { foldersUpFrom } from "../../../util/paths.js";
import { disk } from "../disk.js";

export interface GitOptions {
  readonly input?: string | undefined;
  /** Stops git once it has printed this much. */
  readonly maxBytes?: number | undefined;
}

interface GitResult {
  readonly ok: boolean;
  readonly bytes: Buffer;
  /** The output, without its last line break. */
  readonly text: string;
  /** What git said was wrong, as one line. */
  readonly fault: string;
}

export interface Repository {
  /** The real path of the working tree's top folder. */
  readonly root: string;
  /** `sha1` or `sha256`. */
  readonly objectFormat: string;
  /** Runs git in `root`, with no shell. It does not throw when git fails. */
  git(args: readonly string[], options?: GitOptions): GitResult;
}

interface Location {
  readonly root: string;
  readonly gitFolder: string;
  readonly objectFormat: string;
}

const NO_GIT = "git is not installed, or is not on the PATH";

function run(cwd: string, env: NodeJS.ProcessEnv, args: readonly string[], options: GitOptions = {}): GitResult {
  const { input, maxBytes = Number.POSITIVE_INFINITY } = options;
  const result = spawnSync("git", args, { cwd, env, input, maxBuffer: maxBytes, windowsHide: true });
  const code = systemCodeOf(result.error);
  const bytes = result.stdout ?? Buffer.alloc(0);
  const said = result.stderr
    ?.toString()
    .trim()
    .replace(/^(fatal|error): /, "")
    .replace(/\s*\n\s*/g, " ");
  return {
    ok: result.status === 0 || code === "ENOBUFS",
    bytes,
    get text() {
      return bytes.toString().replace(/\n$/, "");
    },
    fault:
      code === "ENOENT"
        ? NO_GIT
        : said?.replace(/\.$/, "") || `git ended with ${code ?? result.signal ?? result.status}`,
  };
}

function locate(folder: string, env: NodeJS.ProcessEnv): Location | string {
  const args = ["rev-parse", "--show-toplevel", "--absolute-git-dir", "--show-object-format"];
  const { ok, text, fault } = run(folder, { ...env, LC_ALL: "C" }, args);
  const [root = "", gitFolder = "", objectFormat = ""] = text.split("\n");
  return ok ? { root: disk.realPath(root), gitFolder: disk.realPath(gitFolder), objectFormat } : fault;
}

function nearestFolderWith(start: string, path: string): string {
  return foldersUpFrom(start).find((folder) => disk.kindOf(resolve(folder, path)) !== undefined) ?? start;
}

/**
 * The repository around a folder, or why there is none. In a hook git sets GIT_DIR and GIT_INDEX_FILE for the
 * top folder, and after a `cd` they would mislead it, so it is asked without them first.
 */
export function findRepository(folder: string): Repository | string {
  const { GIT_DIR, GIT_WORK_TREE, GIT_INDEX_FILE, ...env } = process.env;
  let location = locate(nearestFolderWith(folder, "."), env);
  if (typeof location === "string" && GIT_DIR) {
    const base = nearestFolderWith(process.cwd(), GIT_DIR);
    location = locate(base, { ...env, GIT_DIR, GIT_WORK_TREE });
    if (typeof location !== "string") Object.assign(env, { GIT_DIR: location.gitFolder, GIT_WORK_TREE: location.root });
  }
  if (typeof location === "string") return location;
  const { root, gitFolder, objectFormat } = location;
  if (GIT_INDEX_FILE) {
    const index = resolve(root, GIT_INDEX_FILE);
    const home = disk.realPath(dirname(index));
    const isOfAnotherRepository = home !== gitFolder && disk.kindOf(join(home, "HEAD")) === "file";
    if (!isOfAnotherRepository && disk.kindOf(home) === "folder") env.GIT_INDEX_FILE = index;
  }
  env.GIT_OPTIONAL_LOCKS = "0";
  return { root, objectFormat, git: (args, options) => run(root, env, args, options) };
}

function explainRefusal(reason: string): [message: string, hint: string] {
  if (reason === NO_GIT) return [`This needs git, and ${NO_GIT}.`, "Install git 2.25 or later."];
  if (reason.startsWith("not a git repository"))
    return [
      "This needs a git repository, and the project is not in one.",
      "Run it in a clone, or run `git init` first.",
    ];
  return [`git cannot open the repository: ${reason}.`, "Mend that, so that `git status` works here."];
}

/** The repository around a folder, or nothing once that is reported. */
export function openRepository(folder: string, diagnostics: Diagnostics): Repository | undefined {
  const found = findRepository(folder);
  if (typeof found !== "string") return found;
  const [message, hint] = explainRefusal(found);
  diagnostics.error("usage", { message, at: undefined, hint });
  return undefined;
}
