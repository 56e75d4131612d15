const MIB = 2 ** 20;

export const MAX_FILE_BYTES = 32 * MIB;
export const MAX_TOTAL_BYTES = 128 * MIB;
/** Of list types, values and selections. */
export const MAX_NESTING = 100;

export function inMebibytes(bytes: number): string {
  return `${Math.ceil((bytes / MIB) * 10) / 10} MiB`;
}
