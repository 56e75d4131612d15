const MIB = 2 ** 20;

export const MAX_FILE_BYTES = 32 * MIB;
export const MAX_TOTAL_BYTES = 128 * MIB;
/** Applies to the config, the lock file, a tags file, a package.json and a tsconfig.json. */
export const MAX_JSON_BYTES = 8 * MIB;
/** Applies to one message to the language server. JSON's escapes can double the size of a file's text. */
export const MAX_MESSAGE_BYTES = 2 * MAX_FILE_BYTES;
/** Applies to list types, values, selections, JSON and TypeScript types. */
export const MAX_NESTING = 100;
/**
 * An included error is generated again in each catalog that includes it, so a chain of includes grows quadratically.
 */
export const MAX_INCLUDED_ERRORS = 200_000;
/** Applies to a TypeScript type in the config or in `@model`. */
export const MAX_TYPE_LENGTH = 100_000;
/** Both apply to one operation or fragment, with its fragments filled in. */
export const MAX_SELECTION_STEPS = 1_000_000;
export const MAX_RESULT_TYPE_LENGTH = 10_000_000;
/** Applies to the `fields` of `@key`, `@requires` and `@provides`. */
export const MAX_FIELD_SET_LENGTH = 10_000;
/** Applies to the file, and to its value once constants and aliases are filled in. */
export const MAX_CODEGEN_CONFIG_LENGTH = 1_000_000;
/** The generated types and documents of one client. */
export const MAX_CLIENT_BYTES = 128 * MIB;
/** The fragments that one operation or fragment spreads, at any depth. */
export const MAX_FRAGMENTS = 2000;
/** Validation stops after this many errors in one client. */
export const MAX_OPERATION_ERRORS = 1000;
export const MAX_GLOB_LENGTH = 1000;
/** Applies to each path segment of a glob. Matching time grows as the segment's length raised to this power. */
export const MAX_GLOB_STARS = 5;

export function inMebibytes(bytes: number): string {
  return `${Math.ceil((bytes / MIB) * 10) / 10} MiB`;
}
