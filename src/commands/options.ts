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

export interface DiffOptions extends ProjectOptions, ComparisonOptions {
  against: string;
}

export interface ComparisonOptions {
  /** A git ref, whose merge base with HEAD is the old side; or an SDL or introspection JSON file. */
  against?: string | undefined;
  /** Breaks to accept, such as `User.name`. A type covers its members. */
  allow?: readonly string[] | undefined;
  /** Globs of client operations, relative to `cwd`. */
  operations?: readonly string[] | undefined;
}

/** Whether a check has more to judge than the project's own files. */
export function asksForComparison({ against, allow, operations }: ComparisonOptions): boolean {
  return against !== undefined || Boolean(allow?.length) || Boolean(operations?.length);
}
