import { isSameSdl } from "./sdl.js";
import { isSameTypeScript } from "./typescript.js";

function isSameJson(planned: string, found: string): boolean {
  try {
    return JSON.stringify(JSON.parse(planned)) === JSON.stringify(JSON.parse(found));
  } catch {
    return false;
  }
}

/** Whether the file that was found is the planned one as a formatter, an editor or a checkout may leave it. */
export function hasSameMeaning(plannedBytes: Buffer, foundBytes: Uint8Array): boolean {
  const planned = plannedBytes.toString();
  const found = Buffer.from(foundBytes.buffer, foundBytes.byteOffset, foundBytes.length)
    .toString()
    .replace(/^\uFEFF/, "")
    .replaceAll("\r\n", "\n");
  if (planned === found) return true;
  // The config chooses the extensions, so the opening is what tells the language.
  if (planned.startsWith("//")) return isSameTypeScript(planned, found);
  if (planned.startsWith("#")) return isSameSdl(planned, found);
  return planned.startsWith("{") && isSameJson(planned, found);
}
