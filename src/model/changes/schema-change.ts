// The public form of a change. This file imports nothing, so that the API's type declarations do not pull in gqlx's
// internal types.

/** Ordered from the most severe to the least. */
export const LEVELS = ["breaking", "dangerous", "safe"] as const;
export type Level = (typeof LEVELS)[number];

/** What happened. The names are public: users filter on them. */
export type ChangeKind =
  | "added"
  | "removed"
  | "required"
  | "kind"
  | "type"
  | "default"
  | "one-of"
  | "root"
  | "locations"
  | "repeatable"
  | "description"
  | "deprecation"
  | "directives"
  | "error-code"
  | "error-number"
  | "error-status"
  | "error-recovery"
  | "error-module"
  | "error-message"
  | "error-details"
  | "audience-taken"
  | "audience-given"
  | "page-limit"
  | "page-default"
  | "auth-added"
  | "auth-removed"
  | "key-removed"
  | "route-added"
  | "route-removed"
  | "route-moved"
  | "route-field"
  | "route-status"
  | "route-parameter"
  | "route-selection"
  | "route-format"
  | "throws-added"
  | "throws-removed";

interface Position {
  /** Relative to the current directory, with `/`. It is `null` for a removal from an introspection file. */
  file: string | null;
  line: number | null;
  column: number | null;
}

/** A change as the API returns it and `--format json` prints it. */
export interface SchemaChange extends Position {
  level: Level;
  kind: ChangeKind;
  /** What `--allow` takes, such as `User.name`. */
  coordinate: string;
  message: string;
  module: string | null;
  /** True if the module and the position refer to the old schema. */
  old: boolean;
  allowed: boolean;
  /** The operations that a breaking change affects. It is `null` for other changes, and if no operations were given. */
  operations: (Position & { name: string | null })[] | null;
}
