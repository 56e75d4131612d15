import type { ReviewOptions } from "../diff/options.js";

export interface ProjectOptions {
  /** Where the search for the config starts, and what paths in results are relative to. By default the process's. */
  cwd?: string | undefined;
  /** The config's path, in place of the search. */
  config?: string | undefined;
}

export interface CacheOptions {
  /** False neither reads nor writes the cache. The result is the same either way. */
  cache?: boolean | undefined;
}

export interface DiffOptions extends ProjectOptions, ReviewOptions {
  against: string;
}
