import { resolve } from "node:path";
import { compose } from "../compose/compose.js";
import { type Problem, Problems } from "../diagnostics/problems.js";
import { type Comparison, listChanges } from "../diff/review.js";
import { disk } from "../project/disk.js";
import { findConfig } from "../project/find-config.js";
import { readProject } from "../project/project.js";
import { Reader } from "../project/reader.js";
import type { DiffOptions } from "./options.js";

export interface DiffReport {
  readonly problems: readonly Problem[];
  /** Absent if an error stood in the way. */
  readonly comparison: Comparison | undefined;
}

export async function runDiff({ cwd = ".", config, ...options }: DiffOptions): Promise<DiffReport> {
  const problems = new Problems();
  const reader = new Reader(disk, disk.realPath(resolve(cwd)), problems);
  const configPath = findConfig(reader, config);
  const project = configPath === undefined ? undefined : readProject(reader, configPath);
  const composition = project && compose(project, {}, problems);
  const comparison = composition && !problems.hasErrors ? await listChanges(reader, composition, options) : undefined;
  return { problems: problems.list(), comparison: problems.hasErrors ? undefined : comparison };
}
