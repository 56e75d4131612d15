import { resolve } from "node:path";
import { compose } from "../compose/compose.js";
import type { Composition } from "../compose/model.js";
import { Problems } from "../diagnostics/problems.js";
import { disk } from "../project/disk.js";
import { findConfig } from "../project/find-config.js";
import { readProject } from "../project/project.js";
import { Reader } from "../project/reader.js";
import type { ProjectOptions } from "./options.js";

export interface Inspection {
  readonly reader: Reader;
  /** Absent after an error. */
  readonly composition: Composition | undefined;
}

/** The pipeline as far as the schema, for the commands that only look at it. */
export function inspect({ cwd = ".", config }: ProjectOptions): Inspection {
  const problems = new Problems();
  const reader = new Reader(disk, disk.realPath(resolve(cwd)), problems);
  const configPath = findConfig(reader, config);
  const project = configPath === undefined ? undefined : readProject(reader, configPath);
  const composition = project && compose(project, {}, problems);
  return { reader, composition: problems.hasErrors ? undefined : composition };
}
