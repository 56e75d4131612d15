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
  /** Why git failed, as one line. */
  readonly reason: string;
}

export interface Repository {
  /** The real path of the working tree's top folder. */
  readonly root: string;
  /** The working tree's `.git` folder. */
  readonly gitFolder: string;
  /** The `.git` folder that all linked worktrees share. */
  readonly commonFolder: string;
  /** `sha1` or `sha256`. */
  readonly objectFormat: string;
  /** Runs git in `root`, with no shell. It does not throw when git fails. */
  git(args: readonly string[], options?: GitOptions): GitResult;
}

type RepositoryInfo = Omit<Repository, "git">;

const NO_GIT = "git is not installed, or is not on the PATH";

function runGit(cwd: string, env: NodeJS.ProcessEnv, args: readonly string[], options: GitOptions = {}): GitResult {
  const { input, maxBytes = Number.POSITIVE_INFINITY } = options;
  // Most builds never start git, and loading this module takes a few milliseconds.
  const result = process
    .getBuiltinModule("node:child_process")
    .spawnSync("git", args, { cwd, env, input, maxBuffer: maxBytes, windowsHide: true });
  const code = systemCodeOf(result.error);
  const bytes = result.stdout ?? Buffer.alloc(0);
  const stderr = result.stderr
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
    reason:
      code === "ENOENT"
        ? NO_GIT
        : stderr?.replace(/\.$/, "") || `git ended with ${code ?? result.signal ?? result.status}`,
  };
}

function locate(folder: string, env: NodeJS.ProcessEnv): RepositoryInfo | string {
  const args = ["rev-parse", "--show-toplevel", "--absolute-git-dir", "--show-object-format", "--git-common-dir"];
  const { ok, text, reason } = runGit(folder, { ...env, LC_ALL: "C" }, args);
  const [root = "", gitFolder = "", objectFormat = "", common = ""] = text.split("\n");
  if (!ok) return reason;
  const commonFolder = disk.realPath(resolve(disk.realPath(folder), common));
  return { root: disk.realPath(root), gitFolder: disk.realPath(gitFolder), commonFolder, objectFormat };
}

function nearestFolderWith(start: string, path: string): string {
  return foldersUpFrom(start).find((folder) => disk.kindOf(resolve(folder, path)) !== undefined) ?? start;
}

/**
 * The repository that contains a folder, or the reason why there is none. In a hook, git sets GIT_DIR and
 * GIT_INDEX_FILE relative to the repository's root. They are wrong after a `cd`, so the first attempt runs git without
 * them.
 */
export function findRepository(folder: string): Repository | string {
  const { GIT_DIR, GIT_WORK_TREE, GIT_INDEX_FILE, ...env } = process.env;
  let info = locate(nearestFolderWith(folder, "."), env);
  if (typeof info === "string" && GIT_DIR) {
    const base = nearestFolderWith(process.cwd(), GIT_DIR);
    info = locate(base, { ...env, GIT_DIR, GIT_WORK_TREE });
    if (typeof info !== "string") Object.assign(env, { GIT_DIR: info.gitFolder, GIT_WORK_TREE: info.root });
  }
  if (typeof info === "string") return info;
  const { root, gitFolder } = info;
  if (GIT_INDEX_FILE) {
    const index = resolve(root, GIT_INDEX_FILE);
    const indexFolder = disk.realPath(dirname(index));
    const isOfAnotherRepository = indexFolder !== gitFolder && disk.kindOf(join(indexFolder, "HEAD")) === "file";
    if (!isOfAnotherRepository && disk.kindOf(indexFolder) === "folder") env.GIT_INDEX_FILE = index;
  }
  env.GIT_OPTIONAL_LOCKS = "0";
  return { ...info, git: (args, options) => runGit(root, env, args, options) };
}

/** A submodule's repository in `.git/modules`, for reading its commits. Its own working tree may be gone. */
export function repositoryIn(gitFolder: string, { root, objectFormat }: Repository): Repository {
  const { GIT_INDEX_FILE, GIT_COMMON_DIR, ...inherited } = process.env;
  const env = { ...inherited, GIT_DIR: gitFolder, GIT_WORK_TREE: root, GIT_OPTIONAL_LOCKS: "0" };
  const git: Repository["git"] = (args, options) => runGit(root, env, args, options);
  return { root, gitFolder, commonFolder: gitFolder, objectFormat, git };
}

function describeOpenFailure(reason: string): [message: string, hint: string] {
  if (reason === NO_GIT) return [`This needs git, and ${NO_GIT}.`, "Install git 2.25 or later."];
  if (reason.startsWith("not a git repository"))
    return [
      "This needs a git repository, and the project is not in one.",
      "Run it in a clone, or run `git init` first.",
    ];
  return [`git cannot open the repository: ${reason}.`, "Fix that, so that `git status` works in this folder."];
}

/** The repository that contains a folder. If there is none, it reports an error and returns undefined. */
export function openRepository(folder: string, diagnostics: Diagnostics): Repository | undefined {
  const found = findRepository(folder);
  if (typeof found !== "string") return found;
  const [message, hint] = describeOpenFailure(found);
  diagnostics.error("usage", { message, at: undefined, hint });
  return undefined;
}
