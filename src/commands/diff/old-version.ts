import { join, resolve } from "node:path";
import { Diagnostics } from "../../diagnostics/collector.js";
import { count, quoted } from "../../diagnostics/wording.js";
import type { SchemaVersion } from "../../model/changes/difference.js";
import type { Composition } from "../../model/composition.js";
import { composeProject } from "../../pipeline.js";
import type { Config } from "../../project/config/config.js";
import { disk } from "../../project/files/disk.js";
import { openRepository, type Repository } from "../../project/files/git/repository.js";
import { treeSource } from "../../project/files/git/sources.js";
import { Reader } from "../../project/files/reader.js";
import { relativePath } from "../../util/paths.js";
import { MAX_TOTAL_BYTES } from "../../util/size-limits.js";
import { findMergeBase } from "./merge-base.js";
import { schemaVersionOfFile } from "./schema-file.js";
import { schemaVersionOf } from "./schema-version.js";

const MAX_OLD_ERRORS = 3;

interface OldVersion {
  /** Absent if the project or the audience did not exist yet. */
  readonly version: SchemaVersion | undefined;
  /** A short commit id or a file's name. */
  readonly name: string;
}

/** The config's path at the commit, if git detects that the file has been moved since. */
function formerPath({ git, root }: Repository, commit: string, path: string): string | undefined {
  const { text } = git(["diff-index", "--cached", "-M", "--diff-filter=R", "--name-status", "-z", commit, "--"]);
  const now = relativePath(root, disk.realPath(path));
  const from = [...text.matchAll(/R\d*\0([^\0]+)\0([^\0]+)\0/g)].find(([, , to]) => to === now)?.[1];
  return from && join(root, from);
}

/** The schema that the audience's clients had. Before there were audiences, every client had the whole schema. */
function versionFor(
  audience: string | undefined,
  whole: Composition,
  where: string,
  diagnostics: Diagnostics,
): SchemaVersion | undefined {
  if (audience === undefined || whole.audienceSchemas.size === 0) return schemaVersionOf(whole);
  const composition = whole.audienceSchemas.get(audience);
  if (composition) return schemaVersionOf(composition, whole);
  diagnostics.warn("old-schema", {
    message: `The audience ${quoted(audience)} did not exist at ${where}, so there is nothing to compare with.`,
    at: undefined,
    hint: "If it had another name, compare with the SDL file that it had.",
  });
  return undefined;
}

function fromGit(
  ref: string,
  { cwd, diagnostics }: Reader,
  config: Config,
  audience: string | undefined,
): OldVersion | undefined {
  const repository = openRepository(config.root, diagnostics);
  const commit = repository && findMergeBase(repository, ref, diagnostics);
  if (!repository || commit === undefined) return undefined;
  if (commit === null) return { version: undefined, name: ref };
  const name = commit.slice(0, 7);
  const where = `${name}, the merge base with ${quoted(ref)}`;

  // Collect the old version's diagnostics separately, because its warnings can no longer be fixed.
  const old = new Reader(treeSource(repository, commit), cwd, new Diagnostics());
  const configPath = old.kindOf(config.path) === "file" ? config.path : formerPath(repository, commit, config.path);
  if (configPath === undefined && !old.diagnostics.hasErrors) {
    diagnostics.warn("old-schema", {
      message: `The project did not exist at ${where}, so there is nothing to compare with.`,
      at: undefined,
      hint: "If the schema is older than its gqlx config, compare with its SDL file.",
    });
    return { version: undefined, name };
  }
  const composition = configPath === undefined ? undefined : composeProject(old, configPath);
  if (composition) return { version: versionFor(audience, composition, where, diagnostics), name };

  const errors = old.diagnostics.list().filter(({ severity }) => severity === "error");
  const absent = errors.filter(({ rule }) => rule === "not-checked-out" || rule === "unreadable-file");
  const shown = errors.slice(0, MAX_OLD_ERRORS);
  const withoutLocation = shown.flatMap(({ message, location }) => (location ? [] : ` ${message}`)).join("");
  diagnostics.error("old-schema", {
    message: `The schema does not compose at ${where}: it has ${count(errors.length, "error")}.${withoutLocation}`,
    at: undefined,
    related: shown.flatMap(({ message, location }) =>
      location ? [[`At ${name}: ${message}`, location] as const] : [],
    ),
    hint:
      absent.length > 0
        ? `${[...new Set(absent.map(({ hint }) => hint))].join(" ")} Or compare with a published SDL file.`
        : "Compare with an earlier commit that builds, or with a published SDL file.",
  });
  return undefined;
}

/** Reads the old schema from a file, or else from the merge base with a ref. Returns undefined after an error. */
export function readOldVersion(
  against: string,
  reader: Reader,
  config: Config,
  audience: string | undefined,
): OldVersion | undefined {
  const { cwd, diagnostics } = reader;
  // Read from disk even with --staged, because a downloaded schema is not in git's index.
  const files = new Reader(disk, cwd, diagnostics);
  const path = resolve(cwd, against);
  const isFileName = /\.(graphqls?|gql|sdl|json)$/i.test(against);
  if (!isFileName && !(/^\.\.?[\\/]/.test(against) || path === against))
    return fromGit(against, reader, config, audience);
  if (files.kindOf(path) !== "file") {
    const hint = "Give the path of a schema file relative to the current directory, or a branch, a tag or a commit.";
    diagnostics.error("old-schema", { message: `There is no file ${quoted(against)}.`, at: undefined, hint });
    return undefined;
  }
  const source = files.text(path, "old-schema", MAX_TOTAL_BYTES);
  const version = source && schemaVersionOfFile(source, diagnostics);
  return version && { version, name: files.display(path) };
}
