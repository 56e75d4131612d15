/**
 * Generated files state this number, and a runtime refuses a higher one than its own. Raise it whenever generated code
 * starts to pass something that the previous release's runtime would ignore or misread.
 */
export const WIRING_VERSION = 2;

export function checkWiringVersion(needed = 1): void {
  if (needed <= WIRING_VERSION) return;
  throw new Error(
    "The generated code needs a newer runtime than the installed one. Install the same version of gqlx-runtime, or of gqlx, as the gqlx that generated it.",
  );
}
