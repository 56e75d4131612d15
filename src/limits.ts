const MIB = 2 ** 20;

export const MAX_FILE_BYTES = 32 * MIB;
export const MAX_TOTAL_BYTES = 128 * MIB;
/** Of the config, the lock file, a package.json or a tsconfig.json. */
export const MAX_JSON_BYTES = 8 * MIB;
/** Of list types, values, selections and JSON. */
export const MAX_NESTING = 100;

export function inMebibytes(bytes: number): string {
  return `${Math.ceil((bytes / MIB) * 10) / 10} MiB`;
}
