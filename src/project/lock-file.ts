import { join } from "node:path";
import * as z from "zod/mini";
import type { Span } from "../diagnostics/location.js";
import { quoted } from "../diagnostics/wording.js";
import { compareText } from "../util/collections.js";
import { isRecord, type JsonFile, parseJsonFile } from "./files/json-file.js";
import { findConflicts, sideOf } from "./files/merge-conflicts.js";
import type { Reader } from "./files/reader.js";

const LOCK_NAME = "gqlx.lock.json";
const FORMAT = 1;
const RESTORE = `Restore it from version control, for instance with \`git checkout HEAD -- ${LOCK_NAME}\`. Deleting it would renumber errors that clients rely on.`;

/** `Catalog.VALUE`, or `Catalog.VALUE#1001` for a number that the value once had. */
const entrySchema = z.tuple([z.string().check(z.regex(/^\w+\.\w+(#-?\d+)?$/)), z.int32()]);

export interface LockEntry {
  readonly key: string;
  readonly number: number;
  readonly span: Span;
}

export interface Lock {
  readonly path: string;
  /** Absent if there is no file. */
  readonly text: string | undefined;
  /** As written. After a merge, a key or a number may stand twice. */
  readonly entries: readonly LockEntry[];
  /** Where git left its first conflict marker. */
  readonly conflict: Span | undefined;
}

function readEntries(reader: Reader, file: JsonFile): LockEntry[] {
  const damaged = (message: string, at: Span): [] => {
    reader.diagnostics.error("damaged-lock", { message, at, hint: RESTORE });
    return [];
  };
  if (!isRecord(file.value)) return damaged("The lock file is damaged: it is not a JSON object.", file.valueAt([]));
  const { version } = file.value;
  if (Number.isInteger(version) && Number(version) > FORMAT) {
    reader.diagnostics.error("damaged-lock", {
      message: `The lock file has format ${version}, and this gqlx reads only format ${FORMAT}.`,
      at: file.valueAt(["version"]),
      hint: "A newer gqlx wrote it. Upgrade gqlx.",
    });
    return [];
  }
  if (version !== FORMAT) {
    const fault =
      version === undefined
        ? `it lacks "version": ${FORMAT}`
        : `"version" must be the number ${FORMAT}${version === String(FORMAT) ? ", without quotes" : ""}`;
    return damaged(`The lock file is damaged: ${fault}.`, file.valueAt(["version"]));
  }
  return file.entries().flatMap(({ key, value, span }) => {
    if (key === "version") return [];
    const entry = entrySchema.safeParse([key, value]);
    if (entry.success) return { key, number: entry.data[1], span };
    return damaged(`The lock file is damaged: ${quoted(key)} is not an error with a whole number.`, span);
  });
}

export function readLock(reader: Reader, root: string): Lock {
  const path = join(root, LOCK_NAME);
  const source = reader.text(path, "damaged-lock");
  if (!source) return { path, text: undefined, entries: [], conflict: undefined };
  const conflicts = findConflicts(source);
  const first = conflicts[0]?.start;
  const sides = first ? [sideOf(source, conflicts, "ours"), sideOf(source, conflicts, "theirs")] : [source];
  const entries = sides.flatMap((side) => {
    const file = parseJsonFile(side, "damaged-lock", reader.diagnostics, RESTORE);
    return file ? readEntries(reader, file) : [];
  });
  return { path, text: source.body, entries, conflict: first && { ...first, end: first.start + 7 } };
}

/** It takes a reader that has no problems yet. */
export function isLockUnchanged(reader: Reader, { path, text }: Lock): boolean {
  return reader.text(path)?.body === text && !reader.diagnostics.hasErrors;
}

/**
 * Made for merging: each line stands alone, the version comes last so that every entry ends in a comma,
 * and an empty line keeps additions to neighbouring catalogs apart.
 */
export function printLock(numbers: ReadonlyMap<string, number>): string {
  const keys = [...numbers.keys()].sort(compareText);
  const catalogOf = (key: string | undefined): string | undefined => key?.split(".")[0];
  const lines = keys.map(
    (key, index) => `  "${key}": ${numbers.get(key)},\n${catalogOf(key) === catalogOf(keys[index + 1]) ? "" : "\n"}`,
  );
  return `{\n${lines.join("")}  "version": ${FORMAT}\n}\n`;
}
