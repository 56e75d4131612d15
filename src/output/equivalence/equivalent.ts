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

/** Whether the file that was found is the planned one as a formatter, an editor or a checkout may leave it. */
export function isEquivalent(plannedBytes: Buffer, foundView: Uint8Array): boolean {
  const foundBytes = asBuffer(foundView);
  // The config chooses the extensions, so the opening is what tells the language.
  const opening = plannedBytes.toString("latin1", 0, 1);
  if (opening !== "{" && obviouslyDiffers(plannedBytes, foundBytes)) return false;
  const planned = plannedBytes.toString();
  const found = foundBytes
    .toString()
    .replace(/^\uFEFF/, "")
    .replaceAll("\r\n", "\n");
  if (planned === found) return true;
  if (opening === "/") return isSameTypeScript(planned, found);
  if (opening === "#") return isSameSdl(planned, found);
  return opening === "{" && isSameJson(planned, found);
}
