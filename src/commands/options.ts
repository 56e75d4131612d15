export interface ProjectOptions {
  /** Where the search for the config starts. Paths in results are relative to it. Defaults to `process.cwd()`. */
  cwd?: string | undefined;
  /** The path of the config file. Without it, gqlx searches for one. */
  config?: string | undefined;
}

export interface CacheOptions {
  /** Set to false to neither read nor write the cache. The result is the same either way. */
  cache?: boolean | undefined;
}

export interface DiffOptions extends ProjectOptions, ComparisonOptions {
  against: string;
}

export interface ComparisonOptions {
  /** The old schema: a git ref, whose merge base with HEAD is used, or an SDL or introspection JSON file. */
  against?: string | undefined;
  /** Breaking changes to accept, such as `User.name`. A type's name also covers its members. */
  allow?: readonly string[] | undefined;
  /** Globs of client operations, relative to `cwd`. */
  operations?: readonly string[] | undefined;
  /** Compares this audience's schema, and validates the operations against it, instead of the whole schema. */
  audience?: string | undefined;
}

/**
 * Whether `check` has to compare with an old schema or with client operations, besides checking the project's files.
 */
export function asksForComparison({ against, allow, operations, audience }: ComparisonOptions): boolean {
  return against !== undefined || audience !== undefined || Boolean(allow?.length) || Boolean(operations?.length);
}
