const MIB = 2 ** 20;

export const MAX_FILE_BYTES = 32 * MIB;
export const MAX_TOTAL_BYTES = 128 * MIB;
/** Of the config, the lock file, a package.json or a tsconfig.json. */
export const MAX_JSON_BYTES = 8 * MIB;
/** Of list types, values, selections and JSON. */
export const MAX_NESTING = 100;
/** An included error is generated again in each catalog that includes it, so a chain grows with its length squared. */
export const MAX_INCLUDED_ERRORS = 200_000;
export const MAX_GLOB_LENGTH = 1000;
/** In one name of a glob. The time to match grows with the name's length to this power. */
export const MAX_GLOB_STARS = 5;

export function inMebibytes(bytes: number): string {
  return `${Math.ceil((bytes / MIB) * 10) / 10} MiB`;
}
