import { type Project, sdlLengthOf } from "../project/project.js";

/** Above about this many characters of SDL, a run is long enough that V8's default settings are faster. */
const MAX_SDL_LENGTH = 4_000_000;
const MIN_SDL_LENGTH = 100_000;
/** V8's flags change between versions, so they are set only on the Node versions where their effect was measured. */
const MEASURED_NODE_VERSIONS = /^(20|22|24)\./;

let isTunedForShortRun = false;

/**
 * Speeds up a short run. It would end before optimized code makes up for the time spent compiling it, and growing the
 * young generation would only add the cost of touching new memory.
 */
export function tuneV8For(project: Project): void {
  if (!MEASURED_NODE_VERSIONS.test(process.versions.node)) return;
  if (project.config.clients.length > 0) {
    // A large client needs optimized code, but inlining would double the time spent compiling it.
    process.getBuiltinModule("node:v8").setFlagsFromString("--no-turbo-inlining --semi-space-growth-factor=16");
    return;
  }
  const size = sdlLengthOf(project);
  if (size < MIN_SDL_LENGTH || size > MAX_SDL_LENGTH) return;
  process.getBuiltinModule("node:v8").setFlagsFromString("--no-turbofan --no-maglev --semi-space-growth-factor=1");
  isTunedForShortRun = true;
}

/** Parsing reformatted files turns a short run into a long one that allocates a lot, so this reverses `tuneV8For`. */
export function tuneV8ForParsing(): void {
  if (!isTunedForShortRun) return;
  process.getBuiltinModule("node:v8").setFlagsFromString("--turbofan --semi-space-growth-factor=16");
  isTunedForShortRun = false;
}
