import type { Project } from "./project.js";

/** In characters. */
export function sdlLengthOf({ modules }: Project): number {
  return modules.flatMap(({ sources }) => sources).reduce((sum, { body }) => sum + body.length, 0);
}
