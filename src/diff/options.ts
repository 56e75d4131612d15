export interface ReviewOptions {
  /** A git ref, whose merge base with HEAD is the old side; or an SDL or introspection JSON file. */
  against?: string | undefined;
  /** Breaks to accept, such as `User.name`. A type covers its members. */
  allow?: readonly string[] | undefined;
  /** Globs of client operations, relative to `cwd`. */
  operations?: readonly string[] | undefined;
}

/** Whether a check has more to judge than the project's own files. */
export function asksForReview({ against, allow, operations }: ReviewOptions): boolean {
  return against !== undefined || Boolean(allow?.length) || Boolean(operations?.length);
}
