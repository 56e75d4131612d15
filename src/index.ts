// The API for build tools.
import { type Diagnostic, toDiagnostic } from "./diagnostics/diagnostic.js";
import { exitStatusOf } from "./diagnostics/problems.js";
import { runBuild } from "./tasks/build.js";
import { runCheck } from "./tasks/check.js";
import type { ProjectOptions } from "./tasks/options.js";

export type { Diagnostic, ProjectOptions as BuildOptions };

export interface BuildResult {
  /** False if any diagnostic is an error. */
  ok: boolean;
  diagnostics: Diagnostic[];
  /** The files that changed, relative to `cwd`. */
  written: string[];
  removed: string[];
}

/** Does what `gqlx build` does, and prints nothing. Mistakes in the project are diagnostics, never exceptions. */
export async function build(options: ProjectOptions = {}): Promise<BuildResult> {
  const { problems, written, removed } = runBuild({ cwd: options.cwd, config: options.config });
  return { ok: exitStatusOf(problems) === 0, diagnostics: problems.map(toDiagnostic), written, removed };
}

export interface CheckOptions extends ProjectOptions {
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
  const { problems } = await runCheck(options);
  return { ok: exitStatusOf(problems) === 0, diagnostics: problems.map(toDiagnostic) };
}
