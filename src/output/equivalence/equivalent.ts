import { asBuffer } from "../../project/files/decode.js";
import { obviouslyDiffers } from "./quick-check.js";
import { isSameSdl } from "./sdl.js";
import { isSameTypeScript } from "./typescript.js";

function isSameJson(planned: string, found: string): boolean {
  try {
    return JSON.stringify(JSON.parse(planned)) === JSON.stringify(JSON.parse(found));
  } catch {
    return false;
  }
}

/**
 * Whether the found file differs from the planned one only by what a formatter, an editor or a git checkout changes.
 * `onSlowComparison` is called before two TypeScript files are parsed.
 */
export function isEquivalent(plannedBytes: Buffer, foundView: Uint8Array, onSlowComparison?: () => void): boolean {
  const foundBytes = asBuffer(foundView);
  // The config chooses the file extensions, so the language is detected from the first character.
  const firstCharacter = plannedBytes.toString("latin1", 0, 1);
  if (firstCharacter !== "{" && obviouslyDiffers(plannedBytes, foundBytes)) return false;
  const planned = plannedBytes.toString();
  const found = foundBytes
    .toString()
    .replace(/^\uFEFF/, "")
    .replaceAll("\r\n", "\n");
  if (planned === found) return true;
  if (firstCharacter === "/") {
    onSlowComparison?.();
    return isSameTypeScript(planned, found);
  }
  if (firstCharacter === "#") return isSameSdl(planned, found);
  return firstCharacter === "{" && isSameJson(planned, found);
}
