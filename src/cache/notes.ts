import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";
import { disk } from "../project/disk.js";
import { holds, type Note } from "../project/recording.js";

const isOfContent = ({ ask, maxBytes }: Note): boolean => ask === "read" && maxBytes === undefined;

/** A file's content settles its size and its first bytes too. */
export function withoutImplied(notes: readonly Note[]): Note[] {
  const contents = new Set(notes.filter(isOfContent).map(({ path }) => path));
  return notes.filter(
    (note) => isOfContent(note) || !contents.has(note.path) || (note.ask !== "read" && note.ask !== "sizeOf"),
  );
}

let window: Buffer | undefined;

/** As `holds` on the disk, but files pass through one small buffer: new memory costs more than reading does. */
export function stillHolds(note: Note): boolean {
  if (!isOfContent(note) || disk.kindOf(note.path) !== "file") return holds(disk, note);
  window ??= Buffer.allocUnsafe(2 ** 17);
  const hash = createHash("sha256");
  const descriptor = openSync(note.path, "r");
  try {
    for (let length = readSync(descriptor, window); length > 0; length = readSync(descriptor, window))
      hash.update(window.subarray(0, length));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest("base64") === note.digest;
}
