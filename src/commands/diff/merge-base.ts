import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Repository } from "../../project/files/git/repository.js";

const FULL_HISTORY_HINT = "In GitHub Actions give actions/checkout `fetch-depth: 0`; in GitLab CI set `GIT_DEPTH: 0`.";

function commitOf({ git }: Repository, ref: string): string | undefined {
  if (ref.startsWith("-") || ref.includes("\0")) return undefined;
  // Resolve in two steps, because the suffix `^{commit}` would become part of a ref such as `:/text`.
  const object = git(["rev-parse", "--verify", "--quiet", ref]);
  if (!/^\w+$/.test(object.text)) return undefined;
  const commit = git(["rev-parse", "--verify", "--quiet", `${object.text}^{commit}`]);
  return commit.ok ? commit.text : undefined;
}

function isShallow({ git }: Repository): boolean {
  return git(["rev-parse", "--is-shallow-repository"]).text === "true";
}

function unknownRefHint(repository: Repository, ref: string, diagnostics: Diagnostics): string {
  const { git } = repository;
  const names = git(["for-each-ref", "--format=%(refname:short)"]).text.split("\n").filter(Boolean);
  const remotes = git(["remote"]).text.split("\n").filter(Boolean);
  const tracking = remotes.map((remote) => `${remote}/${ref}`).find((name) => names.includes(name));
  if (tracking) return `Did you mean ${quoted(tracking)}?`;

  const named = remotes.find((remote) => ref.startsWith(`${remote}/`));
  const remote = named ?? remotes[0];
  const branch = named ? ref.slice(named.length + 1) : ref;
  const isBranchName = /^\w[\w./-]*$/.test(branch) && !/^[0-9a-f]{7,}$/.test(branch);
  const refspec = isBranchName && remote ? ` ${remote} ${branch}:refs/remotes/${remote}/${branch}` : "";
  const then = refspec && !named ? `, and compare with ${remote}/${branch}` : "";
  if (isShallow(repository))
    return `The clone is shallow. Run \`git fetch --unshallow${refspec}\`${then}. ${FULL_HISTORY_HINT}`;
  const otherwise = refspec
    ? `Run \`git fetch${refspec}\`${then}.`
    : "Name a branch, a tag, a commit, or an SDL or JSON file.";
  return diagnostics.suggester.hint(ref, names, otherwise);
}

/**
 * Returns the commit where the current branch left `ref`, null before the first commit, or undefined after an error.
 */
export function findMergeBase(
  repository: Repository,
  ref: string,
  diagnostics: Diagnostics,
): string | null | undefined {
  const { git } = repository;
  const [target, head] = [commitOf(repository, ref), commitOf(repository, "HEAD")];
  if (!head && (ref === "HEAD" || ref === git(["symbolic-ref", "--short", "HEAD"]).text)) return null;
  if (!target) {
    const message = `${quoted(ref)} is neither a commit that git knows nor a file.`;
    diagnostics.error("old-schema", { message, at: undefined, hint: unknownRefHint(repository, ref, diagnostics) });
    return undefined;
  }
  // Include MERGE_HEAD, because during a merge the files already contain the other branch's changes.
  const merging = commitOf(repository, "MERGE_HEAD");
  const base = git(["merge-base", target, "HEAD", ...(merging ? [merging] : [])]);
  if (base.ok) return base.text;
  const [reason, hint] = isShallow(repository)
    ? [" in this shallow clone", `Run \`git fetch --unshallow\`. ${FULL_HISTORY_HINT}`]
    : ["", "Name a branch that this one came from, or compare with an SDL file."];
  diagnostics.error("old-schema", {
    message: `${quoted(ref)} and HEAD have no commit in common${reason}.`,
    at: undefined,
    hint,
  });
  return undefined;
}
