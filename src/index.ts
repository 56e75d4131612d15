// The API for build tools.

import { cachedBuild } from "./commands/build/cached.js";
import { cachedCheck } from "./commands/check/cached.js";
import { toSchemaChange } from "./commands/diff/to-schema-change.js";
import type { CacheOptions, ComparisonOptions, DiffOptions, ProjectOptions } from "./commands/options.js";
import { exitStatusOf } from "./diagnostics/collector.js";
import { type Diagnostic, toDiagnostic } from "./diagnostics/diagnostic.js";
import type { SchemaChange } from "./model/changes/schema-change.js";

export type { Diagnostic, DiffOptions, SchemaChange };

export interface BuildOptions extends ProjectOptions, CacheOptions {}

export interface BuildResult {
  /** False if any diagnostic is an error. */
  ok: boolean;
  diagnostics: Diagnostic[];
  /** The files that changed, relative to `cwd`. */
  written: string[];
  removed: string[];
}

/** Does what `gqlx build` does, and prints nothing. Mistakes in the project are diagnostics, never exceptions. */
export async function build({ cwd, config, cache }: BuildOptions = {}): Promise<BuildResult> {
  const { diagnostics, written, removed } = await cachedBuild({ cwd, config, cache });
  return { ok: exitStatusOf(diagnostics) === 0, diagnostics: diagnostics.map(toDiagnostic), written, removed };
}

export interface CheckOptions extends BuildOptions, ComparisonOptions {
  /** Check what is in git's index, not the working tree. */
  staged?: boolean | undefined;
}

export interface CheckResult {
  /** False if any diagnostic is an error. */
  ok: boolean;
  diagnostics: Diagnostic[];
}

/** Does what `gqlx check` does: it changes no file, and prints nothing. */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  const { diagnostics } = await cachedCheck(options);
  return { ok: exitStatusOf(diagnostics) === 0, diagnostics: diagnostics.map(toDiagnostic) };
}

export interface DiffResult {
  /** Whether the two schemas could be compared. It is true even if there are breaking changes. */
  ok: boolean;
  diagnostics: Diagnostic[];
  /** The most severe changes come first. */
  changes: SchemaChange[];
}

/** Does what `gqlx diff` does: it changes no file, and prints nothing. */
export async function diff(options: DiffOptions): Promise<DiffResult> {
  const { diagnostics, comparison } = await (await import("./commands/diff/run.js")).runDiff(options);
  const changes = comparison?.changes.map(toSchemaChange) ?? [];
  return { ok: comparison !== undefined, diagnostics: diagnostics.map(toDiagnostic), changes };
}
