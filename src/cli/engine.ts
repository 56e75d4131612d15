import { type Project, sdlLengthOf } from "../project/project.js";

/** From about this many characters of SDL, a run lasts long enough for V8's usual settings to pay. */
const LONG_RUN = 4_000_000;
/** The flags are V8's own and change between versions, so they are set only where they were measured. */
const MEASURED_NODES = /^(20|22|24)\./;

/** A short run ends before optimized code repays its compilation, and a growing young generation only touches new memory. */
export function tuneEngineFor(project: Project): void {
  const size = sdlLengthOf(project);
  if (size < LONG_RUN / 40 || size > LONG_RUN || !MEASURED_NODES.test(process.versions.node)) return;
  process.getBuiltinModule("node:v8").setFlagsFromString("--no-turbofan --no-maglev --semi-space-growth-factor=1");
}
